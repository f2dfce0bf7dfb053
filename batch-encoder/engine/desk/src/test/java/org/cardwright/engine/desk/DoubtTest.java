package org.cardwright.engine.desk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.cardwright.engine.desk.Counter.AGENT;

import java.nio.file.Path;
import java.util.EnumSet;
import java.util.Set;
import java.util.stream.IntStream;
import org.cardwright.common.Uid;
import org.cardwright.engine.desk.model.Action;
import org.cardwright.engine.desk.model.Holder;
import org.cardwright.engine.desk.model.Operation;
import org.cardwright.engine.desk.model.Receipt.Outcome;
import org.cardwright.engine.desk.model.Request;
import org.cardwright.engine.desk.model.Snapshot;
import org.cardwright.engine.encoding.RejectReason;
import org.cardwright.simulator.card.SimulatedCard;
import org.cardwright.simulator.field.Fault;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What becomes of an action in doubt, when the card is used on a bus before it comes back. */
class DoubtTest {
    private static final Request LOAD = Request.of(Action.LOAD).withAmount(950);

    private Counter counter;

    @BeforeEach
    void open(@TempDir Path folder) {
        counter = new Counter(folder, "jalisco");
    }

    @AfterEach
    void close() {
        counter.close();
    }

    private void pull(Uid uid, int exchangeOfAction) {
        counter.raw(uid);
        Fault fault = Fault.pulledAfter(counter.exchanges() + exchangeOfAction);
        assertThatThrownBy(() -> counter.at(uid, fault, card -> counter.desk().perform(AGENT, card, LOAD)))
                .isInstanceOf(InDoubt.class);
    }

    /** The ride costs what the load adds, so the balance alone cannot tell. */
    @Test
    void aRideInBetweenIsToldApartFromTheLoad() {
        Set<Outcome> seen = EnumSet.noneOf(Outcome.class);
        for (int exchange = 1; exchange <= 17; exchange++) {
            Uid uid = counter.issued(Holder.NONE, 5000);
            pull(uid, exchange);
            JaliscoBus.ride(counter, uid, 950);
            DeskView view = counter.look(uid);
            Outcome outcome = view.receipts().get(0).outcome();
            seen.add(outcome);
            assertThat(view.card().balance().orElseThrow().amount())
                    .as("exchange %d", exchange)
                    .isEqualTo(outcome == Outcome.DONE ? 5000 : 4050);
            Snapshot card = counter.raw(uid);
            assertThat(JaliscoBus.events(card)).filteredOn("6:950"::equals).hasSize(outcome == Outcome.DONE ? 1 : 0);
            assertThat(card.log())
                    .map(event -> JaliscoBus.number(event, 12, 3))
                    .doesNotHaveDuplicates()
                    .allMatch(number -> number <= JaliscoBus.sequence(card));
        }
        assertThat(seen).containsExactly(Outcome.DONE, Outcome.CANCELLED);
    }

    @Test
    void aCardMadeElsewhereIsServedThoughTheLineOnceTurnedItAway(@TempDir Path elsewhere) {
        SimulatedCard stray;
        try (Counter factory = new Counter(elsewhere, "jalisco")) {
            stray = factory.line().card(factory.issued(Holder.NONE, 700));
        }
        counter.station().simulatedCards().put(stray);
        assertThat(counter.line().present(counter.line().sample("jalisco", 1), stray))
                .singleElement()
                .hasFieldOrPropertyWithValue("reason", RejectReason.NOT_IN_ORDER);

        assertThat(counter.balance(Uid.of(stray.uid()))).isEqualTo(700);
    }

    @Test
    void undoingALoadThatNeverHappenedLeavesTheOneBeforeIt() {
        Uid uid = counter.issued(Holder.NONE, 0);
        counter.perform(uid, LOAD);
        pull(uid, 1);

        assertThat(counter.perform(uid, Request.of(Action.UNDO)).notices())
                .singleElement()
                .asString()
                .contains("nothing to undo");
        assertThat(counter.balance(uid)).isEqualTo(950);
    }

    @Test
    void itStaysInDoubtOverARestartAndAskingAgainDoesNotLoadTwice() {
        Uid uid = counter.issued(Holder.NONE, 0);
        pull(uid, 10);
        counter.restart();
        assertThat(counter.desk().inDoubt(AGENT)).extracting(Operation::cash).containsExactly(950L);
        assertThat(counter.cash()).isZero();
        assertThat(counter.perform(uid, LOAD).notices())
                .singleElement()
                .asString()
                .contains("not done again");
        assertThat(counter.balance(uid)).isEqualTo(950);
        assertThat(counter.cash()).isEqualTo(950);
    }

    @Test
    void onceTheCardHasForgottenTwoPeopleDecide() {
        Uid uid = counter.issued(Holder.NONE, 20_000);
        pull(uid, 10);
        IntStream.range(0, 10).forEach(ride -> JaliscoBus.ride(counter, uid, 950));
        DeskView view = counter.look(uid);
        assertThat(view.actions()).isEmpty();
        long number = view.doubt().orElseThrow().number();
        assertThatThrownBy(() -> counter.replace(uid, counter.fresh())).hasMessageContaining("in doubt");
        assertThatThrownBy(() -> counter.desk().settle(AGENT, AGENT, number, true))
                .hasMessageContaining("second, different");
        counter.desk().settle(AGENT, Counter.OFFICER, number, true);
        assertThat(counter.look(uid).actions()).contains(Action.LOAD);
        assertThat(counter.cash()).isEqualTo(20_950);
    }
}
