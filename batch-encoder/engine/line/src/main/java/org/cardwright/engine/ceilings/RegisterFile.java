package org.cardwright.engine.ceilings;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.cardwright.authority.ceilings.SamChange;
import org.cardwright.common.Message;
import org.cardwright.common.Progress;
import org.cardwright.common.Refusal;
import org.cardwright.common.Texts;
import org.cardwright.documents.table.ColumnChoices;
import org.cardwright.documents.table.Header;
import org.cardwright.documents.table.Heading;
import org.cardwright.documents.table.Row;
import org.cardwright.documents.table.TableReader;
import org.cardwright.engine.order.Values;

/** The changes in a CSV or xlsx file, a row for each SAM and counter. */
record RegisterFile(List<SamChange> changes, List<Message> notices) {
    private static final Texts TEXTS = Texts.of(RegisterFile.class);
    private static final int MAX_ROWS = 100_000;
    private static final Set<Integer> SERIAL_LENGTHS = Set.of(4, 7);
    private static final List<Heading> HEADINGS = List.of(
            Heading.of("serial", "sam", "serial sam", "csn", "número de série"),
            Heading.of("state", "status", "enabled", "estado", "habilitado"),
            Heading.of("holder", "tenedor", "titular", "detentor"),
            Heading.of("increase", "available", "aumento", "aumento disponible"),
            Heading.of("counter", "contador"),
            Heading.of("ceiling", "techo", "límite", "teto"),
            Heading.of("kvc"),
            Heading.of("serial", "serial number", "sam serial", "sam csn", "serie", "nº de serie", "uid"),
            Heading.of("state", "situação", "situación"),
            Heading.of("increase", "incremento", "aumento disponível"),
            Heading.of("ceiling", "limit", "tope"));

    static RegisterFile read(Path file, ColumnChoices choices, Progress progress) {
        try (TableReader table = TableReader.open(file, HEADINGS, choices, progress)) {
            Header header = table.header();
            if (header.column("serial") < 0) {
                throw TEXTS.badInput("file.noSerial", file);
            }
            List<SamChange> changes = new ArrayList<>();
            Map<List<Object>, Integer> rowsSeen = new HashMap<>();
            table.forEach(row -> {
                if (changes.size() == MAX_ROWS) {
                    throw TEXTS.badInput("file.tooLong", file, MAX_ROWS);
                }
                requireUnderstood(file, header, row);
                SamChange change = change(file, header, row);
                Integer earlier = rowsSeen.putIfAbsent(List.of(change.serial(), change.counter()), row.number());
                if (earlier != null) {
                    throw TEXTS.badInput("file.twice", file, earlier, row.number(), change.serial());
                }
                changes.add(change);
            });
            List<Message> notices = new ArrayList<>(table.notices());
            header.otherColumns().forEach(column -> notices.add(TEXTS.get("file.ignored", header.label(column))));
            return new RegisterFile(changes, notices);
        }
    }

    /** A state or an increase under an unknown title would leave the SAM with the default, and say little of it. */
    private static void requireUnderstood(Path file, Header header, Row row) {
        boolean noState = header.column("state") < 0;
        boolean noNumbers = header.column("increase") < 0 && header.column("ceiling") < 0;
        for (int column = 0; column < row.width(); column++) {
            String text = row.cell(column).withoutZeroDecimals();
            if (header.field(column).isEmpty()
                    && !header.isChosen(column)
                    && ((noState && ChangeText.isState(text)) || (noState && noNumbers && text.matches("\\d{3,9}")))) {
                throw TEXTS.badInput("file.unknownColumn", file, header.label(column));
            }
        }
    }

    private static SamChange change(Path file, Header header, Row row) {
        UnaryOperator<String> text = heading -> row.cell(header.column(heading)).text();
        try {
            return new ChangeText(
                            text.apply("state"),
                            text.apply("holder"),
                            text.apply("increase"),
                            text.apply("counter"),
                            text.apply("ceiling"),
                            text.apply("kvc"))
                    .of(Values.uid(row.cell(header.column("serial")), SERIAL_LENGTHS));
        } catch (Refusal misfit) {
            throw TEXTS.badInput("file.row", file, row.number(), misfit.message());
        }
    }
}
