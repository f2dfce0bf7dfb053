package org.cardwright.engine.line;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.cardwright.common.Message;
import org.cardwright.common.Outage;
import org.cardwright.common.Secret;
import org.cardwright.common.Serial;
import org.cardwright.common.Uid;
import org.cardwright.common.keys.CardKeys;
import org.cardwright.engine.encoding.Clearance.Seat;
import org.cardwright.engine.encoding.Clearance.Supply;
import org.cardwright.engine.order.Order;
import org.cardwright.engine.order.OrderRow;
import org.cardwright.engine.order.OrderRules;
import org.cardwright.engine.rehearsal.Rehearsal;
import org.cardwright.profiles.library.Profiles;
import org.junit.jupiter.api.Test;

class KeyPrefetcherTest {
    private static final int ROWS = 5000;

    private final Order order = Order.generate(
            "sample",
            new Serial(1),
            ROWS,
            OrderRules.of(Profiles.builtIn("jalisco")),
            row -> Optional.of(Uid.fromHex("04%012X".formatted(row))),
            row -> Map.of());
    private final List<Secret> handedOut = new CopyOnWriteArrayList<>();
    private final AtomicInteger requests = new AtomicInteger();
    private final AtomicBoolean away = new AtomicBoolean();
    private final KeyPrefetcher prefetcher = new KeyPrefetcher(order, new SerialAllocator(order, false), this::supply);

    private List<Supply> supply(List<Seat> seats) {
        if (away.get()) {
            throw new Outage(Message.verbatim("away"));
        }
        requests.incrementAndGet();
        List<Secret> keys =
                seats.stream().map(seat -> Secret.owning(seat.uid().bytes())).toList();
        handedOut.addAll(keys);
        return keys.stream()
                .map(key -> new Supply(new CardKeys(Map.of("key", key)), Map.of()))
                .toList();
    }

    private void takeAndCheck(OrderRow row) {
        try (CardKeys keys = prefetcher.take(row, row.uid().orElseThrow()).keys()) {
            assertThat(Uid.of(keys.get("key").expose())).isEqualTo(row.uid().orElseThrow());
        }
    }

    @Test
    void cardsInSequenceCostARequestABlock() {
        order.rows().forEach(this::takeAndCheck);

        assertThat(requests).hasValue(20);
    }

    @Test
    void shuffledCardsGetTheirOwnKeysAndNoKeyOutlivesTheBatch() {
        List<OrderRow> rows = new ArrayList<>(order.rows().toList());
        Collections.shuffle(rows, new Random(7));
        rows.subList(0, 500).forEach(this::takeAndCheck);
        prefetcher.close();

        await().atMost(Rehearsal.TIMEOUT)
                .untilAsserted(() -> assertThat(handedOut)
                        .hasSizeBetween(ROWS / 2, ROWS + 500)
                        .allSatisfy(key -> assertThatThrownBy(key::expose).hasMessageContaining("wiped")));
    }

    @Test
    void aBlockThatFailedIsAskedForAgain() {
        away.set(true);
        prefetcher.fetchFirstBlock();
        assertThatThrownBy(() -> takeAndCheck(order.row(0))).isInstanceOf(Outage.class);

        away.set(false);
        takeAndCheck(order.row(0));
        takeAndCheck(order.row(1));

        assertThat(requests).hasValue(1);
    }
}
