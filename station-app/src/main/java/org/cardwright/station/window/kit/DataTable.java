package org.cardwright.station.window.kit;

import atlantafx.base.theme.Styles;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.TableCell;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableView;
import javafx.scene.input.KeyCode;
import org.cardwright.common.Message;
import org.jspecify.annotations.Nullable;

/** A read-only table whose columns share its width. Fill it with {@code getItems().setAll(rows)}. */
public final class DataTable<T> extends TableView<T> {
    public DataTable(Message whenEmpty) {
        getStyleClass().addAll(Styles.DENSE, "data-table");
        setPlaceholder(Ui.muted(whenEmpty));
        setColumnResizePolicy(CONSTRAINED_RESIZE_POLICY_ALL_COLUMNS);
    }

    /**
     * Adds a column.
     *
     * @param width in pixels, before the columns are stretched to fit
     * @param cell gives a new node, such as {@link Ui#badge}, or anything that {@link Language#text} can write
     */
    public DataTable<T> column(Message title, double width, Function<T, @Nullable Object> cell) {
        TableColumn<T, T> column = new TableColumn<>(Language.text(title));
        column.setPrefWidth(width);
        column.setSortable(false);
        column.setReorderable(false);
        column.setCellValueFactory(row -> new ReadOnlyObjectWrapper<>(row.getValue()));
        column.setCellFactory(unused -> new TableCell<>() {
            @Override
            protected void updateItem(@Nullable T row, boolean empty) {
                super.updateItem(row, empty);
                Object value = empty || row == null ? null : cell.apply(row);
                setGraphic(value instanceof Node node ? node : null);
                setText(value instanceof Node ? null : Language.text(value));
            }
        });
        getColumns().add(column);
        return this;
    }

    /** A monospaced column. */
    public DataTable<T> codeColumn(Message title, double width, Function<T, @Nullable Object> cell) {
        return column(title, width, row -> Ui.styled(new Label(Language.text(cell.apply(row))), "code"));
    }

    /** What Enter or a double click does with a row. */
    public DataTable<T> onOpen(Consumer<T> action) {
        setOnKeyPressed(
                key -> selected().filter(row -> key.getCode() == KeyCode.ENTER).ifPresent(action));
        setOnMouseClicked(
                click -> selected().filter(row -> click.getClickCount() == 2).ifPresent(action));
        return this;
    }

    public Optional<T> selected() {
        return Optional.ofNullable(getSelectionModel().getSelectedItem());
    }

    /** Disables the button while no row is selected. */
    public Button needsSelection(Button button) {
        button.disableProperty().bind(getSelectionModel().selectedItemProperty().isNull());
        return button;
    }
}
