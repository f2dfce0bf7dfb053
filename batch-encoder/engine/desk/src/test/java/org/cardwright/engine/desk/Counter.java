package org.cardwright.engine.desk;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;
import org.cardwright.chips.reader.CardException;
import org.cardwright.common.Actor;
import org.cardwright.common.Progress;
import org.cardwright.common.Uid;
import org.cardwright.engine.desk.internal.Schemes;
import org.cardwright.engine.desk.model.Action;
import org.cardwright.engine.desk.model.CardAccess;
import org.cardwright.engine.desk.model.ClearingEvent;
import org.cardwright.engine.desk.model.Holder;
import org.cardwright.engine.desk.model.ListKind;
import org.cardwright.engine.desk.model.Request;
import org.cardwright.engine.desk.model.Snapshot;
import org.cardwright.engine.desk.model.Step;
import org.cardwright.engine.desk.shift.Shifts;
import org.cardwright.engine.home.Home;
import org.cardwright.engine.line.BatchRequest;
import org.cardwright.engine.rehearsal.Rehearsal;
import org.cardwright.engine.simulation.SimulatedLink;
import org.cardwright.engine.station.Station;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.simulator.field.Fault;
import org.cardwright.simulator.field.Slot;
import org.cardwright.simulator.field.Timing;

/** A rehearsal's desk, with cards fresh from the line and the means to use them elsewhere. */
public final class Counter implements AutoCloseable {
    public static final Actor AGENT = Actor.rehearsing("sample-agent");
    public static final Actor OFFICER = Actor.rehearsing("sample-officer");
    public static final Holder HOLDER = Holder.named("Titular de Muestra").withDocument("MUESTRA-0001");

    private final Path folder;
    private final String profile;
    private final Deque<Uid> stock = new ArrayDeque<>();
    private Rehearsal rehearsal;
    private int exchanges;

    public Counter(Path folder, String profile) {
        this.folder = folder;
        this.profile = profile;
        rehearsal = new Rehearsal(folder.resolve("home"));
    }

    public Station station() {
        return rehearsal.station();
    }

    public Rehearsal line() {
        return rehearsal;
    }

    public Desk desk() {
        return Desk.of(station());
    }

    public BoundProfile bound() {
        return station().bind(station().profiles().named(profile));
    }

    public LocalDate today() {
        return LocalDate.now(bound().timeZone());
    }

    public void restart() {
        restart(Duration.ZERO);
    }

    /** Opens the station again, that much later. */
    public void restart(Duration later) {
        Home home = station().home();
        rehearsal.close();
        rehearsal = new Rehearsal(Station.open(home, Clock.offset(Clock.systemUTC(), later), Progress.NONE));
    }

    public void set(String parameter, Object value) {
        station().home().changeSettings(settings -> settings.withParameter(profile, parameter, value.toString()));
    }

    public Uid fresh() {
        if (stock.isEmpty()) {
            stock(3);
        }
        return stock.remove();
    }

    public void stock(int cards) {
        BatchRequest batch = rehearsal.sample(profile, cards);
        rehearsal.run(batch);
        batch.order().rows().forEach(row -> stock.add(row.uid().orElseThrow()));
    }

    public Uid issued(Holder holder, long amount) {
        Uid uid = fresh();
        perform(uid, Request.of(Action.ISSUE).withHolder(holder).withAmount(amount));
        return uid;
    }

    public DeskView look(Uid uid) {
        return at(uid, Fault.NONE, card -> desk().look(AGENT, card));
    }

    public DeskView perform(Uid uid, Request request) {
        return at(uid, Fault.NONE, card -> desk().perform(AGENT, card, request));
    }

    public DeskView perform(Uid uid, Action action) {
        return perform(uid, Request.of(action));
    }

    public DeskView load(Uid uid, long amount) {
        return perform(uid, Request.of(Action.LOAD).withAmount(amount));
    }

    public DeskView replace(Uid old, Uid with) {
        return at(with, Fault.NONE, card -> desk().replace(AGENT, OFFICER, card, "0x" + old, OptionalLong.empty()));
    }

    public <T> T at(Uid uid, Fault fault, Function<Presented, T> work) {
        try (Slot slot = new Slot(station().simulatedCards(), Timing.NONE)) {
            slot.insert(rehearsal.card(uid), fault);
            try {
                return work.apply(new Presented(new SimulatedLink(slot), Optional.of(profile), Optional.empty()));
            } finally {
                exchanges = slot.exchanges();
            }
        }
    }

    /** How many the last visit took. */
    public int exchanges() {
        return exchanges;
    }

    public void importList(ListKind kind, String rows) {
        try {
            desk().importList(
                            OFFICER, profile, kind, Files.writeString(folder.resolve("list.csv"), rows), Progress.NONE);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Reads the card, and writes steps to it, as another device would: the desk learns nothing of it. */
    public Snapshot elsewhere(Uid uid, Function<Snapshot, List<Step>> steps) {
        return at(uid, Fault.NONE, card -> {
            try (CardAccess access = Schemes.builtIn(profile)
                    .orElseThrow()
                    .meet(station(), this::bound, card.link())
                    .orElseThrow()) {
                Snapshot now = access.read();
                for (Step step : steps.apply(now)) {
                    access.write(now, step);
                    now = now.after(step);
                }
                return now;
            } catch (CardException e) {
                throw new AssertionError(e);
            }
        });
    }

    public Snapshot raw(Uid uid) {
        return elsewhere(uid, card -> List.of());
    }

    public long balance(Uid uid) {
        return look(uid).card().balance().orElseThrow().amount();
    }

    /** The shift's cash, by the journal. */
    public long cash() {
        return new Shifts(station()).current(AGENT).cash().getOrDefault(profile, 0L);
    }

    public static List<String> reported(DeskView view) {
        return view.receipts().stream()
                .flatMap(receipt -> receipt.operation().events().stream())
                .map(ClearingEvent::name)
                .toList();
    }

    @Override
    public void close() {
        rehearsal.close();
    }
}
