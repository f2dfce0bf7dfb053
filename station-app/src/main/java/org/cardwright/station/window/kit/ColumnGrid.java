package org.cardwright.station.window.kit;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javafx.scene.control.ComboBox;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.GridPane;
import org.cardwright.common.Texts;
import org.cardwright.documents.table.ColumnChoices;
import org.cardwright.documents.table.Excerpt;
import org.cardwright.documents.table.TablePreview;

/** A table's first rows, with a choice above each column of what it holds. */
public final class ColumnGrid extends ScrollPane {
    private static final Texts TEXTS = Texts.of(ColumnGrid.class);
    private static final String UNDECIDED = "";
    private static final int COLUMN_WIDTH = 150;
    private static final int HEADER_HEIGHT = 80;
    private static final int ROW_HEIGHT = 24;

    private final Map<TablePreview.Column, ComboBox<String>> boxes = new LinkedHashMap<>();

    public ColumnGrid(TablePreview table, List<String> fields, ColumnChoices earlier) {
        GridPane grid = new GridPane();
        grid.setHgap(10);
        grid.setVgap(6);
        List<String> offered = Stream.concat(Stream.of(UNDECIDED, ColumnChoices.IGNORE), fields.stream())
                .toList();
        for (TablePreview.Column column : table.columns()) {
            int position = boxes.size();
            ComboBox<String> box = Ui.choice(offered, ColumnGrid::wording);
            box.setValue(earlier.fields()
                    .getOrDefault(column.name(), offered.contains(column.field()) ? column.field() : UNDECIDED));
            box.setId("column-" + position);
            box.setAccessibleText(column.name());
            box.setMinWidth(COLUMN_WIDTH);
            boxes.put(column, box);
            grid.addColumn(position, Ui.label(Excerpt.of(column.name())), box);
            table.rows()
                    .forEach(row -> grid.addColumn(
                            position, Ui.code(Excerpt.of(row.cell(position).text()))));
        }
        setContent(grid);
        setMinHeight(HEADER_HEIGHT + ROW_HEIGHT * table.rows().size());
        setPrefHeight(getMinHeight());
    }

    /** Only what differs from the titles' own meaning, so that the checks stay on for the other columns. */
    public ColumnChoices choices() {
        Map<String, String> fields = new HashMap<>();
        boxes.forEach((column, box) -> {
            String field = box.getValue();
            if (field.equals(UNDECIDED) && box.getItems().contains(column.field())) {
                field = column.field().isEmpty() ? UNDECIDED : ColumnChoices.IGNORE;
            }
            if (!field.equals(UNDECIDED) && !field.equals(column.field())) {
                fields.put(column.name(), field);
            }
        });
        return new ColumnChoices(fields);
    }

    private static Object wording(String field) {
        return switch (field) {
            case UNDECIDED -> TEXTS.get("columns.undecided");
            case ColumnChoices.IGNORE -> TEXTS.get("columns.ignore");
            default -> field;
        };
    }
}
