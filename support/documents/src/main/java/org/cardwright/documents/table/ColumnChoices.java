package org.cardwright.documents.table;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.cardwright.common.Texts;

/**
 * What a person has said about a table's columns.
 *
 * @param fields for a column's title, or else its letter: the field that it holds, or {@value #IGNORE}
 */
public record ColumnChoices(Map<String, String> fields) {
    public static final String IGNORE = "ignore";
    public static final ColumnChoices NONE = new ColumnChoices(Map.of());

    public ColumnChoices {
        fields = Collections.unmodifiableMap(new TreeMap<>(fields));
    }

    /** From texts of the form {@code FIELD=HEADER}. */
    public static ColumnChoices parse(List<String> choices) {
        Map<String, String> fields = new HashMap<>();
        for (String choice : choices) {
            String[] sides = choice.split("=", 2);
            if (sides.length < 2
                    || sides[0].isBlank()
                    || sides[1].isBlank()
                    || fields.put(sides[1].strip(), sides[0].strip()) != null) {
                throw Texts.of(ColumnChoices.class).badInput("choice.form", Excerpt.of(choice));
            }
        }
        return new ColumnChoices(fields);
    }
}
