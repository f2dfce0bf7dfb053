package org.cardwright.station.window.kit;

import java.util.List;
import javafx.geometry.VPos;
import javafx.scene.Node;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.layout.ColumnConstraints;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.Priority;
import org.cardwright.common.Message;
import org.jspecify.annotations.Nullable;

/** Labelled rows that line up: fields to fill in, or facts to read. */
public final class Form extends GridPane {
    private static final double LABEL_WIDTH = 150;

    public Form() {
        getStyleClass().add("form");
        ColumnConstraints values = new ColumnConstraints(0, 100, Double.MAX_VALUE);
        values.setHgrow(Priority.ALWAYS);
        getColumnConstraints().addAll(List.of(new ColumnConstraints(LABEL_WIDTH), values));
    }

    /** The control gets its id from the label's key, as a button does from its text's. */
    public Form field(Message label, Node control) {
        if (control instanceof ComboBox<?> choice) {
            choice.setMaxWidth(Double.MAX_VALUE);
        }
        Label caption = Ui.muted(label);
        caption.setLabelFor(Ui.named(control, label));
        addRow(getRowCount(), caption, control);
        return this;
    }

    /** Small print under the last field. */
    public Form hint(Object text) {
        add(Ui.styled(Ui.muted(text), "hint"), 1, getRowCount());
        return this;
    }

    /** The value is a node, or anything that {@link Language#text} can write. */
    public Form fact(Object label, @Nullable Object value) {
        Label caption = Ui.muted(label);
        setValignment(caption, VPos.TOP);
        addRow(getRowCount(), caption, value instanceof Node node ? node : Ui.label(value));
        return this;
    }

    public void clear() {
        getChildren().clear();
    }
}
