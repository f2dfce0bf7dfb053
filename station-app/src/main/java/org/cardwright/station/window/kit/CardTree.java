package org.cardwright.station.window.kit;

import atlantafx.base.theme.Styles;
import java.util.function.Function;
import javafx.css.PseudoClass;
import javafx.scene.control.Tooltip;
import javafx.scene.control.TreeItem;
import javafx.scene.control.TreeTableCell;
import javafx.scene.control.TreeTableColumn;
import javafx.scene.control.TreeTableView;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;
import org.cardwright.profiles.CardView;
import org.jspecify.annotations.Nullable;

/** A card's files and fields as a tree, decoded and in hex. */
public final class CardTree extends TreeTableView<CardTree.Line> {
    private static final Texts TEXTS = Texts.of(CardTree.class);

    record Line(String name, String value, String hex, boolean section) {
        @Override
        public String toString() {
            return name;
        }
    }

    public CardTree(Message whenEmpty) {
        setId("card-tree");
        getStyleClass().add(Styles.DENSE);
        setShowRoot(false);
        setPlaceholder(Ui.muted(whenEmpty));
        setColumnResizePolicy(CONSTRAINED_RESIZE_POLICY_ALL_COLUMNS);
        column(TEXTS.get("card.field"), 300, Line::name, "field-name");
        column(TEXTS.get("card.value"), 320, Line::value, "field-value");
        column(TEXTS.get("card.hex"), 170, Line::hex, "code");
    }

    /** Sections that hold only zeros start closed, so that what was written stands out. A SAM shows no bytes, and starts open. */
    public void show(CardView view) {
        TreeItem<Line> root = new TreeItem<>();
        boolean noBytes = view.sections().stream()
                .flatMap(section -> section.fields().stream())
                .allMatch(field -> field.hex().isEmpty());
        for (CardView.Section section : view.sections()) {
            TreeItem<Line> branch = new TreeItem<>(new Line(section.name(), section.detail(), "", true));
            for (CardView.Field field : section.fields()) {
                branch.getChildren().add(new TreeItem<>(new Line(field.name(), field.text(), field.hex(), false)));
            }
            branch.setExpanded(noBytes
                    || section.fields().stream().anyMatch(field -> !field.hex().matches("0*")));
            root.getChildren().add(branch);
        }
        setRoot(root);
    }

    private void column(Message title, double width, Function<Line, String> text, String styleClass) {
        TreeTableColumn<Line, Line> column = new TreeTableColumn<>(Language.text(title));
        column.setPrefWidth(width);
        column.setSortable(false);
        column.setReorderable(false);
        column.setCellValueFactory(cell -> cell.getValue().valueProperty());
        column.setCellFactory(unused -> Ui.styled(new LineCell(text), styleClass));
        getColumns().add(column);
    }

    private static final class LineCell extends TreeTableCell<Line, Line> {
        private static final PseudoClass SECTION = PseudoClass.getPseudoClass("section");
        private static final int SURELY_FITS = 20;

        private final Function<Line, String> text;

        LineCell(Function<Line, String> text) {
            this.text = text;
        }

        @Override
        protected void updateItem(@Nullable Line line, boolean empty) {
            super.updateItem(line, empty);
            String shown = empty || line == null ? "" : text.apply(line);
            setText(shown);
            setTooltip(shown.length() > SURELY_FITS ? new Tooltip(shown) : null);
            pseudoClassStateChanged(SECTION, line != null && line.section());
        }
    }
}
