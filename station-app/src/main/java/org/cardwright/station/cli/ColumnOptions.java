package org.cardwright.station.cli;

import java.util.ArrayList;
import java.util.List;
import org.cardwright.documents.table.ColumnChoices;
import picocli.CommandLine.Option;

/** What a table's columns hold, where its header leaves doubt. Declare it as a {@code @Mixin}. */
public final class ColumnOptions {
    @Option(
            names = "--column",
            paramLabel = "FIELD=HEADER",
            description =
                    "Reads the column with this title or letter as FIELD. The field ignore dismisses it. Repeatable.")
    private List<String> columns = new ArrayList<>();

    public ColumnChoices choices() {
        return ColumnChoices.parse(columns);
    }
}
