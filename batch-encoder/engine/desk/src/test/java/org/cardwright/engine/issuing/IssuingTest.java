package org.cardwright.engine.issuing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import org.cardwright.common.Uid;
import org.cardwright.engine.desk.Counter;
import org.cardwright.engine.desk.DeskView;
import org.cardwright.engine.desk.model.Action;
import org.cardwright.engine.desk.model.Holder;
import org.cardwright.engine.desk.model.Quantity;
import org.cardwright.engine.line.BatchRequest;
import org.cardwright.engine.order.Order;
import org.cardwright.engine.order.OrderRefusal;
import org.cardwright.engine.order.Problem;
import org.cardwright.journal.ledger.CardQuery;
import org.cardwright.simulator.field.Fault;
import org.cardwright.testing.Project;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IssuingTest {
    @TempDir
    Path folder;

    private BatchRequest order(Counter counter, int cards, IntFunction<Map<String, String>> columns) {
        Order fresh = counter.line().sample(counter.bound().name(), cards).order();
        return BatchRequest.of(
                counter.bound().profile(),
                Order.generate(
                        "sample",
                        fresh.row(0).serial(),
                        cards,
                        IssueColumns.rules(counter.bound(), 2500),
                        index -> fresh.row(index).uid(),
                        columns));
    }

    @ParameterizedTest
    @ValueSource(strings = {"jalisco", "quito"})
    void cardsLeaveTheLineIssuedOnceWhereverTheyArePulled(String profile) {
        try (Counter counter = new Counter(folder, profile)) {
            int stride = Project.longRun() ? 1 : 29;
            BatchRequest batch = order(counter, 320 / stride, index -> Map.of("name", "Muestra " + index));
            Set<Uid> pulled = ConcurrentHashMap.newKeySet();
            counter.line().run(batch, card -> {
                Uid uid = Uid.of(card.uid());
                return pulled.add(uid)
                        ? Fault.pulledAfter(1
                                + stride * batch.order().find(uid).orElseThrow().index())
                        : Fault.NONE;
            });
            assertThat(batch.order().rows()).allSatisfy(row -> {
                DeskView view = counter.look(row.uid().orElseThrow());
                assertThat(view.receipts()).isEmpty();
                assertThat(view.card().holder().name()).isEqualTo("Muestra " + row.index());
                assertThat(view.card().balance()).contains(Quantity.cents(2500));
                assertThat(view.card().events()).hasSize(4);
            });
            assertThat(counter.cash()).isZero();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"jalisco", "quito"})
    void aRowThatTheRulesRefuseStopsTheOrderBeforeAnyCard(String profile) {
        try (Counter counter = new Counter(folder, profile)) {
            List<Map<String, String>> rows =
                    List.of(Map.of("balance", "12.50"), Map.of("name", "x".repeat(40)), Map.of("load", "9000000"));
            assertThatThrownBy(() -> counter.line().start(order(counter, 3, rows::get)))
                    .isInstanceOfSatisfying(
                            OrderRefusal.class,
                            refusal -> assertThat(refusal.problems())
                                    .extracting(Problem::row)
                                    .containsExactly(2, 3));
            assertThat(counter.station().ledger().queries().count(CardQuery.ALL))
                    .isZero();
        }
    }

    @Test
    void aStaffCardIsIssuedWithNoProduct() {
        try (Counter counter = new Counter(folder, "quito")) {
            BatchRequest batch = order(
                    counter,
                    1,
                    index -> Map.of("staff", "true", "name", "Titular de Muestra", "staff-data", "CAFE", "load", "0"));
            counter.line().run(batch);
            DeskView view = counter.look(batch.order().row(0).uid().orElseThrow());
            assertThat(view.card().holder().category()).isEqualTo(Holder.STAFF);
            assertThat(view.card().holder().staffData().toString()).startsWith("CAFE00");
            assertThat(view.actions()).containsExactly(Action.HOLDER, Action.BLOCK, Action.DEACTIVATE);
        }
    }
}
