package org.cardwright.engine.results;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.cardwright.common.Actor;
import org.cardwright.common.DurableFiles;
import org.cardwright.common.Progress;
import org.cardwright.common.Role;
import org.cardwright.common.Serial;
import org.cardwright.common.Texts;
import org.cardwright.documents.table.TableFormat;
import org.cardwright.documents.table.TableWriter;
import org.cardwright.engine.home.Home;
import org.cardwright.engine.station.Station;
import org.cardwright.journal.ledger.Batch;
import org.cardwright.journal.ledger.CardQuery;
import org.cardwright.journal.ledger.CardRecord;
import org.cardwright.journal.ledger.Ledger;
import org.cardwright.journal.ledger.Queries;
import org.jspecify.annotations.Nullable;

/** The cards and batches in the journal, for those who may see them. Results hold no holder's data. */
public final class Results {
    static final List<String> COLUMNS = List.of(
            "uid",
            "serial",
            "profile",
            "status",
            "time",
            "batch",
            "reader",
            "operator",
            "reason",
            "detail",
            "station",
            "mode");

    private final Home home;
    private final Ledger ledger;

    public Results(Station station) {
        this.home = station.home();
        this.ledger = station.ledger();
    }

    /** The days from {@code first} to {@code last}, both included and either open, as a query. */
    public static CardQuery days(CardQuery query, @Nullable LocalDate first, @Nullable LocalDate last, ZoneId zone) {
        if (first != null && last != null && last.isBefore(first)) {
            throw Texts.of(Results.class).badInput("days.reversed", first, last);
        }
        return query.between(
                first == null ? null : first.atStartOfDay(zone).toInstant(),
                last == null ? null : last.plusDays(1).atStartOfDay(zone).toInstant());
    }

    /** Searches, tallies and histories. */
    public Queries queries(Actor actor) {
        requireReader(actor);
        return ledger.queries();
    }

    /** Refuses an id that is no batch's, naming the latest ones. */
    public Batch batch(Actor actor, String id) {
        Queries queries = queries(actor);
        return queries.batch(id)
                .orElseThrow(() -> Texts.of(Results.class)
                        .badInput(
                                "batch.unknown",
                                id,
                                queries.batches().stream()
                                        .limit(5)
                                        .map(Batch::id)
                                        .toList()));
    }

    /** Replaces the file, whole or not at all, and returns how many cards it holds. */
    public long export(Actor actor, CardQuery query, TableFormat format, Path file, Progress progress) {
        requireReader(actor);
        AtomicLong cards = new AtomicLong();
        DurableFiles.replace(file, out -> cards.set(export(actor, query, format, out, progress)));
        return cards.get();
    }

    /** A row for each card, oldest first. */
    public long export(Actor actor, CardQuery query, TableFormat format, OutputStream out, Progress progress)
            throws IOException {
        Queries queries = queries(actor);
        long atMost = queries.count(CardQuery.ALL.withBatch(query.batch()).withStatus(query.status()));
        TableWriter writer = format.writer(out, COLUMNS);
        AtomicLong cards = new AtomicLong();
        try {
            queries.forEach(query, card -> {
                progress.report(cards.getAndIncrement(), atMost);
                try {
                    writer.row(row(card));
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            });
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
        writer.finish();
        return cards.get();
    }

    private static void requireReader(Actor actor) {
        actor.require(Role.OPERATOR, Role.DESK_AGENT, Role.OFFICER, Role.AUDITOR);
    }

    private List<String> row(CardRecord card) {
        return List.of(
                card.uid().toString(),
                card.serial().map(Serial::toString).orElse(""),
                card.profile(),
                card.status().id(),
                card.time().toString(),
                card.batch(),
                card.reader(),
                card.actor(),
                card.reason(),
                card.detail(),
                home.identity().stationId(),
                home.identity().mode().id());
    }
}
