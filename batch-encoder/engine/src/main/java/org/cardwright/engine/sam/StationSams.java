package org.cardwright.engine.sam;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.cardwright.chips.pcsc.PcscReaders;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.chips.reader.CardReader;
import org.cardwright.common.Message;
import org.cardwright.common.Outage;
import org.cardwright.common.Texts;
import org.cardwright.common.Uid;
import org.cardwright.engine.home.Home;
import org.cardwright.engine.simulation.SimulatedReader;
import org.cardwright.engine.station.Station;
import org.cardwright.profiles.Chip;
import org.cardwright.simulator.catalog.SimulatedChips;
import org.cardwright.simulator.field.Feeder;
import org.cardwright.simulator.field.Slot;
import org.cardwright.simulator.field.Timing;
import org.cardwright.simulator.store.CardStore;

/**
 * Lends the station's SAMs to whoever needs one, in the order of asking. A rehearsal that has no SAM for a need makes
 * a simulated one, which keeps its counters from then on, and makes more while readers would have to wait. Thread-safe.
 */
public final class StationSams implements AutoCloseable {
    private static final Texts TEXTS = Texts.of(StationSams.class);
    private static final int MOST_SIMULATED_PER_NEED = 4;
    private static final long FIRST_SIMULATED_SERIAL = 0xF00001;

    /** Work on a bare SAM. */
    @FunctionalInterface
    public interface Visit<R> {
        R on(CardLink link) throws CardException;
    }

    private final Home home;
    private final Supplier<CardStore> simulatedCards;
    private final Function<String, CardReader> readers;
    private final FairQueue<Seat> seats = new FairQueue<>();
    private volatile Timing timing = Timing.NONE;

    /** For a process that runs beside the station; all others use {@link #of}. */
    public StationSams(Home home, Supplier<CardStore> simulatedCards, Function<String, CardReader> readers) {
        this.home = home;
        this.simulatedCards = simulatedCards;
        this.readers = readers;
        AttachedSam.allIn(home).forEach(this::seat);
    }

    public static StationSams of(Station station) {
        return station.service(
                StationSams.class,
                unused -> new StationSams(station.home(), station::simulatedCards, PcscReaders::open));
    }

    /** Talks to no SAM. */
    public List<AttachedSam> attached() {
        return seats.all().stream().map(seat -> seat.sam).toList();
    }

    /** What the latest loans found, such as a SAM near its ceiling. Talks to no SAM. */
    public List<Message> warnings() {
        return seats.all().stream().flatMap(seat -> seat.warning.stream()).toList();
    }

    /** Gives simulated SAMs that are connected from now on the same timing model as the cards. */
    public void useTiming(Timing timing) {
        this.timing = timing;
    }

    /** Waits its turn. Throws {@link Outage} if no SAM can serve, with the reason of the last one that was tried. */
    public <S> SamLoan<S> borrow(SamNeed<S> need) {
        Set<Seat> tried = ConcurrentHashMap.newKeySet();
        Outage reason = null;
        boolean mayMake = home.isRehearsal();
        while (true) {
            if (mayMake && reason == null) {
                mayMake = !simulateIfShort(need);
            }
            Optional<Seat> next = take(seat -> seat.mayServe(need) && !tried.contains(seat));
            if (next.isEmpty() && !(mayMake && reason == null)) {
                throw reason != null ? reason : new Outage(TEXTS.get("none", need.title()));
            }
            try {
                Optional<SamLoan<S>> loan = next.flatMap(seat -> lend(seat, need));
                if (loan.isPresent()) {
                    return loan.get();
                }
            } catch (Outage passedOver) {
                reason = passedOver;
                next.ifPresent(tried::add);
            }
        }
    }

    /** Takes its turn with one SAM, after checking that it is the one that was attached. */
    public <R> R visit(Uid serial, SamFamily family, Visit<R> work) throws CardException {
        Seat seat = takeBySerial(serial);
        try {
            return work.on(seat.bare(family));
        } finally {
            seat.disconnect();
            seats.giveBack(seat);
        }
    }

    /** Lets go of a SAM's reader until the SAM is next needed. */
    public void release(Uid serial) {
        Seat seat = takeBySerial(serial);
        seat.disconnect();
        seats.giveBack(seat);
    }

    /** Replaces whatever was attached under that serial or in that reader. The caller checks roles and journals. */
    public void attach(AttachedSam sam) {
        attached().stream()
                .filter(old -> old.serial().equals(sam.serial())
                        || (!sam.simulated() && Objects.equals(old.reader(), sam.reader())))
                .forEach(old -> detach(old.serial()));
        sam.storeIn(home);
        seat(sam);
    }

    /** Waits until the SAM is given back. The caller checks roles and journals. */
    public void detach(Uid serial) {
        Seat seat = takeBySerial(serial);
        seats.remove(seat);
        seat.disconnect();
        seat.sam.removeFrom(home);
    }

    @Override
    public void close() {
        seats.all().forEach(Seat::disconnect);
    }

    private <S> Optional<SamLoan<S>> lend(Seat seat, SamNeed<S> need) {
        Optional<SamLoan<S>> loan = Optional.empty();
        try {
            loan = seat.prepare(need).map(sam -> new SamLoan<>(seat, sam, () -> seats.giveBack(seat)));
            return loan;
        } finally {
            if (loan.isEmpty()) {
                seats.giveBack(seat);
            }
        }
    }

    private synchronized boolean simulateIfShort(SamNeed<?> need) {
        List<Seat> serving =
                seats.all().stream().filter(seat -> seat.mayServe(need)).toList();
        if (serving.size() >= (need.master() ? 1 : MOST_SIMULATED_PER_NEED)
                || !serving.stream().allMatch(seat -> seat.sam.simulated())
                || !seats.allBusy(serving::contains)) {
            return false;
        }
        CardStore store = simulatedCards.get();
        Chip chip = need.family().chip();
        Uid serial = LongStream.iterate(FIRST_SIMULATED_SERIAL, number -> number + 1)
                .mapToObj(SimulatedChips.byId(chip.id())::sampleUid)
                .filter(uid -> store.find(uid).isEmpty())
                .map(Uid::of)
                .findFirst()
                .orElseThrow();
        store.put(need.simulate(serial));
        AttachedSam sam = AttachedSam.of(serial, chip, null, need.master());
        sam.storeIn(home);
        seat(sam);
        return true;
    }

    private void seat(AttachedSam sam) {
        String reader = sam.reader();
        seats.add(new Seat(sam, reader == null ? () -> simulatedReader(sam) : () -> readers.apply(reader)));
    }

    private CardReader simulatedReader(AttachedSam sam) {
        CardStore store = simulatedCards.get();
        Feeder feeder = new Feeder(store.find(sam.serial().bytes()).stream().iterator());
        return new SimulatedReader("SAM " + sam.serial(), new Slot(store, timing), feeder);
    }

    private Seat takeBySerial(Uid serial) {
        return take(seat -> seat.sam.serial().equals(serial)).orElseThrow(() -> TEXTS.badInput("notAttached", serial));
    }

    private Optional<Seat> take(Predicate<Seat> wants) {
        try {
            return seats.take(wants);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new Outage(TEXTS.get("interrupted")).because(e);
        }
    }
}
