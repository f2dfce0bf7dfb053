package org.cardwright.ceremony.record;

import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.cardwright.ceremony.record.RecordEntry.Event;
import org.cardwright.ceremony.record.RecordEntry.Fact;
import org.cardwright.common.Texts;
import org.cardwright.documents.pdf.Pdf;

/** The record that the participants sign. It says nothing that the transcript does not. */
final class RecordPdf {
    private static final Texts TEXTS = Texts.of(RecordPdf.class);
    private static final DateTimeFormatter MOMENT = DateTimeFormatter.ofPattern(
                    "uuuu-MM-dd HH:mm:ss 'UTC'", Locale.ROOT)
            .withZone(ZoneOffset.UTC);
    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("HH:mm:ss", Locale.ROOT).withZone(ZoneOffset.UTC);

    private final CeremonyRecord record;
    private final Pdf pdf;

    RecordPdf(CeremonyRecord record) {
        this.record = record;
        this.pdf = new Pdf(
                        TEXTS.get("pdf.title", record.id()),
                        Locale.forLanguageTag(record.opening().fact(Fact.LANGUAGE)))
                .rehearsal(record.rehearsal());
    }

    Pdf draw() {
        summary();
        table(
                "pdf.participants",
                record.all(Event.SEATED),
                List.of("pdf.seat", "pdf.person", "pdf.time"),
                entry -> List.of(entry.text(), entry.person(), TIME.format(entry.time())));
        keys();
        table(
                "pdf.envelopes",
                record.all(Event.ENVELOPE),
                List.of("pdf.envelope", "pdf.person", "pdf.content"),
                entry -> List.of(entry.fact(Fact.ENVELOPE), entry.person(), entry.text()));
        timeline("pdf.exceptions", Event.EXCEPTION, Event.SLIP);
        timeline("pdf.memory", Event.MEMORY);
        timeline("pdf.steps", Event.STEP, Event.NOTE);
        return pdf.heading(TEXTS.get("pdf.signatures"))
                .paragraph(TEXTS.get("pdf.attest"))
                .code(TEXTS.get("pdf.digest"), grouped(record.digest().toString()))
                .code(Fact.SIGNER.title(), grouped(record.signer().toString()))
                .note(TEXTS.get("pdf.howToVerify"))
                .signatures(record.all(Event.SEATED).stream()
                        .map(entry -> entry.person() + " (" + entry.text() + ")")
                        .toList());
    }

    private void summary() {
        RecordEntry opening = record.opening();
        pdf.fact(Fact.CEREMONY.title(), opening.text())
                .fact(Fact.OUTCOME.title(), record.closing().text())
                .fact(TEXTS.get("pdf.began"), MOMENT.format(opening.time()))
                .fact(TEXTS.get("pdf.ended"), MOMENT.format(record.closing().time()));
        for (Fact fact : List.of(Fact.STATION, Fact.VAULT, Fact.SOFTWARE)) {
            pdf.fact(fact.title(), opening.fact(fact));
        }
        pdf.code(Fact.SOFTWARE_DIGEST.title(), grouped(opening.fact(Fact.SOFTWARE_DIGEST)));
    }

    private void keys() {
        table(
                "pdf.keys",
                record.all(Event.KEY),
                List.of("fact.KEY", "pdf.what", "fact.CHECK_VALUES", "fact.ATTRIBUTES"),
                entry -> List.of(
                        entry.fact(Fact.KEY) + "\n" + entry.fact(Fact.ALGORITHM) + ", " + entry.fact(Fact.POLICY),
                        entry.text(),
                        entry.fact(Fact.CHECK_VALUES).replace(", ", "\n"),
                        entry.fact(Fact.ATTRIBUTES)));
        if (!record.all(Event.KEY).isEmpty()) {
            pdf.note(TEXTS.get("pdf.keysNote"));
        }
    }

    private void timeline(String heading, Event... events) {
        table(
                heading,
                // A step is written down once it is done, after what it found; a reader wants it first.
                record.all(events).stream()
                        .sorted(Comparator.comparing((RecordEntry entry) -> entry.step() == 0)
                                .thenComparingInt(RecordEntry::step)
                                .thenComparing(entry -> entry.event() != Event.STEP))
                        .toList(),
                List.of("pdf.step", "pdf.time", "pdf.person", "pdf.what"),
                entry -> List.of(
                        entry.step() == 0 ? "" : Integer.toString(entry.step()),
                        TIME.format(entry.time()),
                        entry.person(),
                        entry.text()));
    }

    private void table(
            String heading, List<RecordEntry> entries, List<String> columns, Function<RecordEntry, List<String>> row) {
        pdf.heading(TEXTS.get(heading));
        if (entries.isEmpty()) {
            pdf.paragraph(TEXTS.get("pdf.none"));
        } else {
            pdf.table(
                    columns.stream().map(TEXTS::get).toList(),
                    entries.stream().map(row).toList());
        }
    }

    private static String grouped(String hex) {
        return hex.replaceAll("(.{8})(?!$)", "$1 ").replaceFirst("^(.{35}) ", "$1\n");
    }
}
