package org.cardwright.engine.line;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.cardwright.common.Outage;
import org.cardwright.common.Refusal;
import org.cardwright.common.Uid;
import org.cardwright.engine.encoding.Clearance.Seat;
import org.cardwright.engine.encoding.Clearance.Supply;
import org.cardwright.engine.order.Order;
import org.cardwright.engine.order.OrderRow;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Fetches cards' keys a block at a time, ahead of the readers, and wipes those that are not used. Thread-safe. */
final class KeyPrefetcher implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(KeyPrefetcher.class);
    private static final int BLOCK = 256;

    /** Cards seldom stray further than this from the order's sequence; one that does is fetched by itself. */
    private static final int BLOCKS_KEPT = 8;

    private final Order order;
    private final SerialAllocator allocator;
    private final Function<List<Seat>, List<Supply>> source;
    private final ExecutorService fetcher = Executors.newSingleThreadExecutor(task -> {
        Thread thread = new Thread(task, "key-fetcher");
        thread.setDaemon(true);
        return thread;
    });
    private final Map<Integer, CompletableFuture<Map<Integer, Supply>>> blocks = new LinkedHashMap<>();
    private final BitSet requested = new BitSet();

    KeyPrefetcher(Order order, SerialAllocator allocator, Function<List<Seat>, List<Supply>> source) {
        this.order = order;
        this.allocator = allocator;
        this.source = source;
    }

    /** Has the first block at hand before the first card comes. A source that is only unavailable is left to the readers. */
    void fetchFirstBlock() {
        if (order.hasUids()) {
            try {
                var unused = await(block(allocator.firstUnfinished() / BLOCK));
            } catch (Outage outage) {
                LOG.info("The first keys must wait: {}", outage.getMessage());
            }
        }
    }

    /** The caller wipes the keys. */
    Supply take(OrderRow row, Uid uid) {
        Supply ready = order.hasUids() ? fromBlock(row.index()) : null;
        return ready != null
                ? ready
                : source.apply(List.of(new Seat(uid, row.serial()))).get(0);
    }

    @Override
    public synchronized void close() {
        fetcher.shutdown();
        blocks.values().forEach(KeyPrefetcher::wipe);
        blocks.clear();
    }

    private @Nullable Supply fromBlock(int index) {
        CompletableFuture<Map<Integer, Supply>> block = block(index / BLOCK);
        if (index % BLOCK >= BLOCK / 2) {
            var unused = block(index / BLOCK + 1);
        }
        return await(block).remove(index);
    }

    private static Map<Integer, Supply> await(CompletableFuture<Map<Integer, Supply>> block) {
        try {
            return block.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof Refusal refusal ? refusal : e;
        }
    }

    private synchronized CompletableFuture<Map<Integer, Supply>> block(int number) {
        CompletableFuture<Map<Integer, Supply>> block = blocks.get(number);
        if (block == null && requested.get(number)) {
            return CompletableFuture.completedFuture(new HashMap<>());
        }
        if (block == null || block.isCompletedExceptionally()) {
            requested.set(number);
            block = CompletableFuture.supplyAsync(() -> fetch(number), fetcher);
            blocks.put(number, block);
            if (blocks.size() > BLOCKS_KEPT) {
                Iterator<CompletableFuture<Map<Integer, Supply>>> oldest =
                        blocks.values().iterator();
                wipe(oldest.next());
                oldest.remove();
            }
        }
        return block;
    }

    private Map<Integer, Supply> fetch(int number) {
        List<OrderRow> rows = IntStream.range(number * BLOCK, Math.min(order.size(), (number + 1) * BLOCK))
                .filter(index -> !allocator.isEncoded(index))
                .mapToObj(order::row)
                .toList();
        Map<Integer, Supply> byRow = new ConcurrentHashMap<>();
        if (!rows.isEmpty()) {
            Iterator<Supply> keys = source.apply(rows.stream()
                            .map(row -> new Seat(row.uid().orElseThrow(), row.serial()))
                            .toList())
                    .iterator();
            rows.forEach(row -> byRow.put(row.index(), keys.next()));
        }
        return byRow;
    }

    private static void wipe(CompletableFuture<Map<Integer, Supply>> block) {
        var unused = block.thenAccept(keys -> keys.keySet().forEach(index -> {
            Supply left = keys.remove(index);
            if (left != null) {
                left.keys().close();
            }
        }));
    }
}
