package org.cardwright.engine.desk;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import org.cardwright.common.Refusal;
import org.cardwright.common.Uid;
import org.cardwright.engine.desk.model.Action;
import org.cardwright.engine.desk.model.CardState;
import org.cardwright.engine.desk.model.Holder;
import org.cardwright.engine.desk.model.Receipt;
import org.cardwright.engine.desk.model.Request;
import org.cardwright.simulator.field.Fault;
import org.cardwright.testing.Project;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Seeded sequences of actions, some with a pulled card, against a model that knows only a state and a sum. */
class RandomVisitsTest {
    private static final int LIMIT = 20_000;
    private static final List<Action> ACTIONS = List.of(
            Action.LOAD,
            Action.LOAD,
            Action.LOAD,
            Action.LOAD,
            Action.UNDO,
            Action.UNDO,
            Action.REFUND,
            Action.BLOCK,
            Action.UNBLOCK,
            Action.UNBLOCK,
            Action.SUSPEND,
            Action.REACTIVATE,
            Action.HOLDER,
            Action.REPLACE);

    private boolean quito;
    private long balance = 1000;
    private long cash = 1000;
    private long undoable;
    private boolean blocked;
    private boolean suspended;

    @ParameterizedTest
    @ValueSource(strings = {"jalisco", "quito"})
    void cardAndJournalFollowTheModel(String profile, @TempDir Path folder) {
        quito = profile.equals("quito");
        Random random = new Random(profile.hashCode());
        try (Counter counter = new Counter(folder, profile)) {
            counter.set(quito ? "purse-max" : "monedero-max", LIMIT);
            Uid uid = counter.issued(Holder.NONE, balance);
            for (int step = 0; step < (Project.longRun() ? 3000 : 60); step++) {
                Action action = ACTIONS.get(random.nextInt(ACTIONS.size()));
                long amount = action == Action.LOAD ? 1 + random.nextInt(8000) : 0;
                Fault fault =
                        random.nextInt(3) == 0 ? Fault.pulledAfter(1 + random.nextInt(quito ? 45 : 110)) : Fault.NONE;
                Uid target = action == Action.REPLACE ? counter.fresh() : uid;
                boolean done = attempt(counter, uid, target, request(action, amount, step), fault);
                if (done || fault.equals(Fault.NONE)) {
                    assertThat(done).as("step %d: %s", step, action).isEqualTo(allows(action, amount));
                }
                if (done) {
                    apply(action, amount);
                    uid = target;
                }
                DeskView view = counter.look(uid);
                assertThat(view.card().balance().orElseThrow().amount())
                        .as("step %d: %s", step, action)
                        .isEqualTo(balance);
                assertThat(view.card().state()).isEqualTo(blocked ? CardState.BLOCKED : CardState.ACTIVE);
            }
            assertThat(counter.cash()).isEqualTo(cash);
        }
    }

    private Request request(Action action, long amount, int step) {
        return Request.of(action)
                .withAmount(amount)
                .withProduct(quito ? "general" : "monedero")
                .withHolder(action == Action.HOLDER ? Holder.named("Muestra " + step) : Holder.NONE);
    }

    private static boolean attempt(Counter counter, Uid old, Uid target, Request request, Fault fault) {
        try {
            counter.at(
                    target,
                    fault,
                    card -> request.action() == Action.REPLACE
                            ? counter.desk()
                                    .replace(Counter.AGENT, Counter.OFFICER, card, "0x" + old, OptionalLong.empty())
                            : counter.desk().perform(Counter.AGENT, card, request));
            return true;
        } catch (InDoubt pulled) {
            return counter.look(target).receipts().get(0).outcome() == Receipt.Outcome.DONE;
        } catch (Refusal refused) {
            return false;
        }
    }

    private boolean allows(Action action, long amount) {
        return switch (action) {
            case REPLACE -> true;
            case UNBLOCK -> blocked;
            case LOAD -> !blocked && balance + amount <= LIMIT && (!quito || balance + amount >= 30);
            case UNDO -> !blocked && undoable > 0;
            case REFUND -> quito && !blocked && !suspended && balance > 0;
            case SUSPEND -> !blocked && !suspended;
            case REACTIVATE -> !blocked && suspended && (!quito || balance >= 30);
            default -> !blocked;
        };
    }

    private void apply(Action action, long amount) {
        long paid =
                switch (action) {
                    case LOAD -> amount;
                    case UNDO -> -undoable;
                    case REFUND -> -balance;
                    case REPLACE -> quito ? Math.max(0, 30 - balance) : 0;
                    default -> 0;
                };
        balance += paid;
        cash += paid;
        undoable = amount;
        blocked = action == Action.BLOCK;
        suspended = action == Action.SUSPEND || (suspended && action != Action.REACTIVATE);
    }
}
