package org.cardwright.engine.desk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cardwright.common.Refusal;
import org.cardwright.common.Uid;
import org.cardwright.engine.desk.model.Action;
import org.cardwright.engine.desk.model.Holder;
import org.cardwright.engine.desk.model.ListKind;
import org.cardwright.engine.desk.model.Receipt;
import org.cardwright.engine.desk.model.Receipt.Outcome;
import org.cardwright.engine.desk.model.Request;
import org.cardwright.engine.desk.model.Snapshot;
import org.cardwright.simulator.field.Fault;
import org.cardwright.testing.Project;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every action that moves money, with the card pulled at its exchanges. */
class PulledCardTest {
    @TempDir
    Path folder;

    /** Sets a card up, and gives the action under test. */
    private interface Visit {
        Uid card();

        DeskView act(Presented card);
    }

    /**
     * A pull before an exchange leaves the card as a pull after the one before it does, so the short run pulls after
     * each exchange of a load from its first write on, and after a spread of the other actions'. The long run takes every fault at every exchange.
     */
    @ParameterizedTest
    @CsvSource({
        "jalisco,issue", "jalisco,load", "jalisco,undo", "jalisco,renew", "jalisco,remote", "jalisco,replace",
        "quito,issue", "quito,load", "quito,undo", "quito,refund", "quito,remote", "quito,replace",
        "apolopay,load", "apolopay,replace"
    })
    void theActionIsWholeOrNotAtAll(String profile, String action) {
        try (Counter counter = new Counter(folder, profile)) {
            Visit sample = prepare(counter, profile, action);
            Snapshot start = counter.raw(sample.card());
            int reading = counter.exchanges();
            long cashBefore = counter.cash();
            counter.at(sample.card(), Fault.NONE, sample::act);
            int exchanges = counter.exchanges();
            long price = counter.cash() - cashBefore;
            Snapshot goal = counter.raw(sample.card());
            int readingBack = counter.exchanges();
            assertThat(goal.values()).isNotEqualTo(start.values());

            List<Fault> faults = Project.longRun()
                    ? IntStream.rangeClosed(1, exchanges)
                            .boxed()
                            .flatMap(at ->
                                    Stream.of(Fault.pulledBefore(at), Fault.pulledAfter(at), Fault.answerLost(at)))
                            .toList()
                    : IntStream.rangeClosed(reading + 1, Math.min(exchanges, exchanges - readingBack + 9))
                            .filter(at -> action.equals("load")
                                    || (at - reading) % stride(exchanges - reading - readingBack) == 1)
                            .mapToObj(Fault::pulledAfter)
                            .toList();
            Set<Outcome> seen = EnumSet.noneOf(Outcome.class);
            for (Fault fault : faults) {
                Visit visit = prepare(counter, profile, action);
                Snapshot before = counter.raw(visit.card());
                long cash = counter.cash();
                assertThatThrownBy(() -> counter.at(visit.card(), fault, visit::act))
                        .as("%s", fault)
                        .isInstanceOf(Refusal.class);
                List<Receipt> receipts = counter.look(visit.card()).receipts();
                receipts.forEach(receipt -> seen.add(receipt.outcome()));
                boolean done = receipts.stream().anyMatch(receipt -> receipt.outcome() == Outcome.DONE);
                Snapshot after = counter.raw(visit.card());
                if (done) {
                    assertThat(after.values()).as("%s", fault).isEqualTo(goal.values());
                    assertThat(types(after)).as("%s", fault).isEqualTo(types(goal));
                } else {
                    assertThat(after).as("%s", fault).isEqualTo(before);
                }
                assertThat(counter.cash() - cash).as("%s", fault).isEqualTo(done ? price : 0);
                assertThat(counter.desk().inDoubt(Counter.AGENT)).isEmpty();
            }
            assertThat(seen).containsExactly(Outcome.DONE, Outcome.CANCELLED);
        }
    }

    private static int stride(int writingExchanges) {
        return Math.max(2, (writingExchanges + 9) / 4);
    }

    private static List<Long> types(Snapshot card) {
        return card.log().stream().map(event -> JaliscoBus.number(event, 9, 1)).toList();
    }

    private static Visit prepare(Counter counter, String profile, String action) {
        Uid uid = profile.equals("apolopay") || action.equals("issue") || action.equals("replace")
                ? counter.fresh()
                : counter.issued(Holder.NONE, 500);
        if (profile.equals("jalisco") && Set.of("load", "undo", "remote").contains(action)) {
            JaliscoBus.ride(counter, uid, 950);
        }
        Request load = Request.of(Action.LOAD).withAmount(2000);
        switch (action) {
            case "undo" -> counter.perform(uid, load);
            case "renew" ->
                counter.perform(
                        uid,
                        Request.of(Action.DISTRIBUTE)
                                .withProduct("bpd")
                                .withAmount(7)
                                .withHolder(Holder.named("Titular de Muestra")
                                        .withCategory(
                                                "3", Optional.of(counter.today().plusYears(1)))));
            case "remote" -> counter.importList(ListKind.LOADS, "0x" + uid + ",1,1,2000");
            default -> {}
        }
        Uid old = !action.equals("replace")
                ? null
                : profile.equals("apolopay")
                        ? counter.load(counter.fresh(), 700).uid()
                        : counter.issued(Counter.HOLDER, 700);
        Desk desk = counter.desk();
        return new Visit() {
            @Override
            public Uid card() {
                return uid;
            }

            @Override
            public DeskView act(Presented card) {
                return switch (action) {
                    case "issue" ->
                        desk.perform(
                                Counter.AGENT,
                                card,
                                Request.of(Action.ISSUE)
                                        .withHolder(Counter.HOLDER)
                                        .withAmount(2000));
                    case "load" -> desk.perform(Counter.AGENT, card, load);
                    case "renew" ->
                        desk.perform(
                                Counter.AGENT,
                                card,
                                Request.of(Action.RENEW).withProduct("bpd").withAmount(40));
                    case "remote" -> desk.look(Counter.AGENT, card);
                    case "replace" ->
                        desk.replace(Counter.AGENT, Counter.OFFICER, card, "0x" + old, OptionalLong.empty());
                    default ->
                        desk.perform(Counter.AGENT, card, Request.of(Action.valueOf(action.toUpperCase(Locale.ROOT))));
                };
            }
        };
    }
}
