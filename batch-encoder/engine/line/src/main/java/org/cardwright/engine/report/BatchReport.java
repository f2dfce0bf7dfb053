package org.cardwright.engine.report;

import java.nio.file.Path;
import java.text.NumberFormat;
import java.time.Clock;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.cardwright.common.Actor;
import org.cardwright.common.DurableFiles;
import org.cardwright.common.Message;
import org.cardwright.common.Serial;
import org.cardwright.common.Texts;
import org.cardwright.documents.pdf.Pdf;
import org.cardwright.engine.encoding.RejectReason;
import org.cardwright.engine.home.Home;
import org.cardwright.engine.results.Results;
import org.cardwright.engine.station.Station;
import org.cardwright.journal.Journal;
import org.cardwright.journal.Sealed;
import org.cardwright.journal.ledger.Batch;
import org.cardwright.journal.ledger.CardQuery;
import org.cardwright.journal.ledger.CardRecord;
import org.cardwright.journal.ledger.CardStatus;
import org.cardwright.journal.ledger.Queries;
import org.cardwright.journal.ledger.Tally;

/** A batch on paper: its counts, why cards were rejected, and the journal's seal over all of it. */
public final class BatchReport {
    private static final Texts TEXTS = Texts.of(BatchReport.class);
    private static final int MOST_CARDS_LISTED = 500;
    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss xxx", Locale.ROOT).withZone(ZoneId.systemDefault());

    private final Home home;
    private final Results results;
    private final Journal journal;
    private final Clock clock;

    public BatchReport(Station station) {
        this.home = station.home();
        this.results = new Results(station);
        this.journal = station.journal();
        this.clock = station.clock();
    }

    /** Needs the vault, for the seal. Replaces the file, whole or not at all. */
    public void save(Actor actor, String batchId, Locale locale, Path file) {

        Batch batch = results.batch(actor, batchId);
        Queries queries = results.queries(actor);
        Tally tally = queries.tally(batchId);
        Pdf pdf = new Pdf(TEXTS.get("report.title", batchId), locale).rehearsal(home.isRehearsal());
        describe(pdf, batch, actor);
        count(pdf, batch, tally, locale);
        List<CardRecord> unfinished = Stream.of(CardStatus.INTERRUPTED, CardStatus.REJECTED)
                .flatMap(status -> queries
                        .search(CardQuery.ALL.withBatch(batchId).withStatus(status), Queries.NEWEST, MOST_CARDS_LISTED)
                        .stream())
                .limit(MOST_CARDS_LISTED)
                .toList();
        list(pdf, unfinished, tally.rejected() + tally.interrupted());
        // The counts enter the journal before it is sealed, so that the seal vouches for the figures on this paper.
        journal.append(
                "report.made",
                actor.name(),
                Map.of(
                        "batch", batchId,
                        "encoded", Long.toString(tally.encoded()),
                        "rejected", Long.toString(tally.rejected()),
                        "interrupted", Long.toString(tally.interrupted())));
        Sealed seal = journal.seal();
        pdf.heading(TEXTS.get("report.seal"))
                .fact(TEXTS.get("report.sealLine"), seal.line())
                .code(TEXTS.get("report.sealHash"), seal.hash())
                .note(TEXTS.get("report.sealHow"))
                .signatures(List.of(TEXTS.get("report.operator"), TEXTS.get("report.supervisor")));
        DurableFiles.replace(file, pdf::writeTo);
    }

    /** A reject's stored code in words. */
    public static Message reason(String code) {
        return RejectReason.byId(code).map(RejectReason::title).orElse(Message.verbatim(code));
    }

    private void describe(Pdf pdf, Batch batch, Actor actor) {
        pdf.fact(TEXTS.get("report.order"), batch.order())
                .fact(TEXTS.get("report.profile"), batch.profile())
                .fact(TEXTS.get("report.station"), home.identity().stationId())
                .fact(TEXTS.get("report.opened"), TIME.format(batch.opened()))
                .fact(
                        TEXTS.get("report.closed"),
                        batch.closed().<Object>map(TIME::format).orElse(TEXTS.get("report.unfinished")))
                .fact(TEXTS.get("report.made"), TIME.format(clock.instant()) + " · " + actor.name());
    }

    private static void count(Pdf pdf, Batch batch, Tally tally, Locale locale) {
        NumberFormat number = NumberFormat.getIntegerInstance(locale);
        pdf.heading(TEXTS.get("report.counts"))
                .fact(TEXTS.get("report.ordered"), number.format(batch.size()))
                .fact(TEXTS.get("report.encoded"), number.format(tally.encoded()))
                .fact(TEXTS.get("report.rejected"), number.format(tally.rejected()))
                .fact(TEXTS.get("report.interrupted"), number.format(tally.interrupted()))
                .note(TEXTS.get("report.meaning"));
        if (!tally.reasons().isEmpty()) {
            pdf.heading(TEXTS.get("report.reasons"))
                    .table(
                            List.of(TEXTS.get("report.reason"), TEXTS.get("report.cards")),
                            tally.reasons().entrySet().stream()
                                    .sorted(Map.Entry.<String, Long>comparingByValue()
                                            .reversed())
                                    .map(reason ->
                                            List.<Object>of(reason(reason.getKey()), number.format(reason.getValue())))
                                    .toList());
        }
    }

    private static void list(Pdf pdf, List<CardRecord> cards, long inAll) {
        if (cards.isEmpty()) {
            return;
        }
        pdf.heading(TEXTS.get("report.notEncoded"))
                .table(
                        List.of(
                                "UID",
                                TEXTS.get("report.serial"),
                                TEXTS.get("report.status"),
                                TEXTS.get("report.reason"),
                                TEXTS.get("report.reader")),
                        cards.stream()
                                .map(card -> List.<Object>of(
                                        card.uid(),
                                        card.serial().map(Serial::toString).orElse(""),
                                        card.status().title(),
                                        reason(card.reason()),
                                        card.reader()))
                                .toList());
        if (inAll > cards.size()) {
            pdf.note(TEXTS.get("report.more", inAll - cards.size()));
        }
    }
}
