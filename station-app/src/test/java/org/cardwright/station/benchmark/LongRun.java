package org.cardwright.station.benchmark;

import static org.cardwright.station.benchmark.Table.decimal;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cardwright.common.Uid;
import org.cardwright.engine.station.Station;
import org.cardwright.journal.Position;
import org.cardwright.journal.ledger.CardQuery;
import org.cardwright.journal.ledger.Queries;

/** Two batches of half a million cards in one home, and then how quick that home is to open and search. */
final class LongRun {
    private static final int CARDS = 500_000;
    private static final int STRETCH = 10_000;
    private static final int SEARCHES = 21;

    private final Rig rig;

    LongRun(Rig rig) {
        this.rig = rig;
    }

    void measure(Table table) throws Exception {
        rig.demo("jalisco", CARDS, 4, "none");
        List<Instant> results = new ArrayList<>();
        List<Uid> sample = new ArrayList<>();
        try (Station station = rig.open()) {
            station.journal().forEach(Position.START, entry -> {
                if (entry.type().equals("card.encoded")) {
                    results.add(entry.time());
                    if (results.size() % (CARDS / SEARCHES) == 0) {
                        sample.add(Uid.fromHex(entry.field("uid")));
                    }
                }
            });
        }
        double[] rates = IntStream.range(0, CARDS / STRETCH)
                .mapToDouble(stretch -> rate(results, stretch * STRETCH))
                .toArray();
        // The first is slowed by Java's warming up, so the median says more of whether a long run slows down.
        table.row(
                "Cards a second in the first, the median and the last 10,000 of 500,000",
                Stream.of(rates[0], Arrays.stream(rates).sorted().toArray()[rates.length / 2], rates[rates.length - 1])
                        .map(rate -> decimal(rate, 0))
                        .collect(Collectors.joining("; ")),
                "the last no more than 10% below the first");

        rig.demo("quito-ticket", CARDS, 4, "none");
        table.row(
                "Start to a passed self-test, 1 million results",
                decimal(rig.secondsFor("self-test"), 1) + " s",
                "3 s");
        table.row("Finding one UID among them, median and slowest", search(sample), "50 ms");
    }

    private static double rate(List<Instant> results, int from) {
        return (STRETCH - 1)
                * 1e9
                / (double) Duration.between(results.get(from), results.get(from + STRETCH - 1))
                        .toNanos();
    }

    private String search(List<Uid> uids) {
        List<Double> millis = new ArrayList<>();
        try (Station station = rig.open()) {
            for (Uid uid : uids) {
                long start = System.nanoTime();
                if (station.ledger()
                        .queries()
                        .search(CardQuery.ALL.withUid(uid), Queries.NEWEST, 10)
                        .isEmpty()) {
                    throw new IllegalStateException(uid + " was not found");
                }
                millis.add((System.nanoTime() - start) / 1e6);
            }
        }
        Collections.sort(millis);
        return decimal(millis.get(millis.size() / 2), 1) + " ms; " + decimal(millis.get(millis.size() - 1), 0) + " ms";
    }
}
