package org.cardwright.journal.ledger;

import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.HexFormat;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.cardwright.common.Progress;
import org.cardwright.common.Serial;
import org.cardwright.common.Uid;
import org.cardwright.journal.Journal;
import org.cardwright.journal.TestSealer;

/** Prints the journal's figures in docs/performance.md. Arguments: an empty folder, the number of cards, the number of threads. */
public final class LedgerBenchmark {
    private static final int LAP = 50_000;
    private static final String ACTOR = "sample-operator";

    private LedgerBenchmark() {}

    public static void main(String[] arguments) throws InterruptedException {
        Path folder = Path.of(arguments[0]);
        int cards = Integer.parseInt(arguments[1]);
        TestSealer sealer = new TestSealer("key");
        long start = System.nanoTime();
        try (Journal journal = Journal.open(folder, sealer, Clock.systemUTC());
                Ledger ledger = Ledger.open(journal, folder, Progress.NONE)) {
            print("open", start);
            Queries queries = ledger.queries();
            for (long done = queries.count(CardQuery.ALL); done < cards; done += LAP) {
                lap(ledger, done, Integer.parseInt(arguments[2]));
            }
            System.out.println("seal calls: " + sealer.calls);
            time("first search by UID", () -> queries.search(CardQuery.ALL.withUid(uid(5)), Queries.NEWEST, 200));
            time("search by UID", () -> queries.search(CardQuery.ALL.withUid(uid(cards / 2)), Queries.NEWEST, 200));
            time("newest page", () -> queries.search(CardQuery.ALL, Queries.NEWEST, 200));
            time("page of a batch", () -> queries.search(CardQuery.ALL.withBatch("batch-0"), Queries.NEWEST, 200));
            time("page of encoded", () -> queries.search(CardQuery.ALL.withStatus(CardStatus.ENCODED), cards, 200));
            time(
                    "page of rejects",
                    () -> queries.search(CardQuery.ALL.withStatus(CardStatus.REJECTED), Queries.NEWEST, 200));
            time("count by date", () -> queries.count(CardQuery.ALL.between(Instant.EPOCH, null)));
            time("read all", () -> queries.forEach(CardQuery.ALL, card -> {}));
            time("verify", () -> journal.verify(Progress.NONE));
        }
    }

    private static void lap(Ledger ledger, long first, int threads) throws InterruptedException {
        long start = System.nanoTime();
        AtomicLong next = new AtomicLong(first);
        ExecutorService readers = Executors.newFixedThreadPool(threads);
        for (int i = 0; i < threads; i++) {
            readers.execute(() -> {
                for (long card = next.getAndIncrement(); card < first + LAP; card = next.getAndIncrement()) {
                    Visit visit = new Visit("jalisco", uid(card), "batch-" + first, "reader", Instant.now());
                    ledger.intend(ACTOR, visit, new Serial(card), Map.of());
                    ledger.encoded(ACTOR, visit, Map.of());
                }
            });
        }
        readers.shutdown();
        readers.awaitTermination(1, TimeUnit.HOURS);
        System.out.printf("to %d: %.0f cards a second%n", first + LAP, LAP * 1e9 / (System.nanoTime() - start));
    }

    /** Scattered, as a maker's are, which is the index's worst case. */
    private static Uid uid(long card) {
        return Uid.fromHex("04" + HexFormat.of().toHexDigits(card * 0x9E3779B97F4A7C15L, 12));
    }

    private static void time(String what, Runnable work) {
        long start = System.nanoTime();
        work.run();
        print(what, start);
    }

    private static void print(String what, long start) {
        System.out.printf("%s: %.1f ms%n", what, (System.nanoTime() - start) / 1e6);
    }
}
