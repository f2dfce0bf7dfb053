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
import org.cardwright.engine.sam.internal.SamIdentifier;
import org.cardwright.engine.sam.internal.SamRequirement;
import org.cardwright.engine.simulation.SimulatedReader;
import org.cardwright.engine.station.Station;
import org.cardwright.profiles.Chip;
import org.cardwright.simulator.card.SimulatedCard;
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
    private final FairQueue<SamSlot> slots = new FairQueue<>();
    private volatile Timing timing = Timing.NONE;

    /** For a process that runs beside the station; all others use {@link #of}. */
    public StationSams(Home home, Supplier<CardStore> simulatedCards, Function<String, CardReader> readers) {
        this.home = home;
        this.simulatedCards = simulatedCards;
        this.readers = readers;
        AttachedSam.allIn(home).forEach(this::slot);
    }

    public static StationSams of(Station station) {
        return station.service(
                StationSams.class,
                unused -> new StationSams(station.home(), station::simulatedCards, PcscReaders::open));
    }

    /** Talks to no SAM. */
    public List<AttachedSam> attached() {
        return slots.all().stream().map(slot -> slot.sam).toList();
    }

    /** What the latest loans found, such as a SAM near its ceiling. Talks to no SAM. */
    public List<Message> warnings() {
        return slots.all().stream().flatMap(slot -> slot.warning.stream()).toList();
    }

    /** Gives simulated SAMs that are connected from now on the same timing model as the cards. */
    public void useTiming(Timing timing) {
        this.timing = timing;
    }

    /** @deprecated Use {@link #borrow(SamRequirement, Function)}. */
    @Deprecated
    public <S> SamLoan<S> borrow(SamNeed<S> need) {
        Function<Uid, SimulatedCard> simulation = need::simulate;
        return borrow(need, simulation);
    }

    /**
     * Waits its turn. Throws {@link Outage} if no SAM can serve, with the reason of the last one that was tried.
     *
     * @param simulation makes a SAM with the given serial that meets the requirement; only a rehearsal calls it
     */
    public <S> SamLoan<S> borrow(SamRequirement<S> need, Function<Uid, SimulatedCard> simulation) {
        Set<SamSlot> tried = ConcurrentHashMap.newKeySet();
        Outage reason = null;
        boolean mayMake = home.isRehearsal();
        while (true) {
            if (mayMake && reason == null) {
                mayMake = !simulateIfShort(need, simulation);
            }
            Optional<SamSlot> next = take(slot -> slot.mayServe(need) && !tried.contains(slot));
            if (next.isEmpty() && !(mayMake && reason == null)) {
                throw reason != null ? reason : new Outage(TEXTS.get("none", need.title()));
            }
            try {
                Optional<SamLoan<S>> loan = next.flatMap(slot -> lend(slot, need));
                if (loan.isPresent()) {
                    return loan.get();
                }
            } catch (Outage passedOver) {
                reason = passedOver;
                next.ifPresent(tried::add);
            }
        }
    }

    /** Waits for one attached SAM, and never simulates another. Empty if it does not meet the requirement. */
    public <S> Optional<SamLoan<S>> borrowAttached(Uid serial, SamRequirement<S> need) {
        return lend(takeBySerial(serial), need);
    }

    /** Takes its turn with one SAM, after checking that it is the one that was attached. */
    public <R> R visit(Uid serial, SamFamily family, Visit<R> work) throws CardException {
        return withSam(serial, family, work);
    }

    /** The same, for a caller that can only recognize the SAM. */
    public <R> R withSam(Uid serial, SamIdentifier family, Visit<R> work) throws CardException {
        SamSlot slot = takeBySerial(serial);
        try {
            return work.on(slot.bare(family));
        } finally {
            slot.disconnect();
            slots.giveBack(slot);
        }
    }

    /** Lets go of a SAM's reader until the SAM is next needed. */
    public void release(Uid serial) {
        SamSlot slot = takeBySerial(serial);
        slot.disconnect();
        slots.giveBack(slot);
    }

    /** Replaces whatever was attached under that serial or in that reader. The caller checks roles and journals. */
    public void attach(AttachedSam sam) {
        attached().stream()
                .filter(old -> old.serial().equals(sam.serial())
                        || (!sam.simulated() && Objects.equals(old.reader(), sam.reader())))
                .forEach(old -> detach(old.serial()));
        sam.storeIn(home);
        slot(sam);
    }

    /** Waits until the SAM is given back. The caller checks roles and journals. */
    public void detach(Uid serial) {
        SamSlot slot = takeBySerial(serial);
        slots.remove(slot);
        slot.disconnect();
        slot.sam.removeFrom(home);
    }

    @Override
    public void close() {
        slots.all().forEach(SamSlot::disconnect);
    }

    private <S> Optional<SamLoan<S>> lend(SamSlot slot, SamRequirement<S> need) {
        Optional<SamLoan<S>> loan = Optional.empty();
        try {
            loan = slot.prepare(need).map(sam -> new SamLoan<>(slot, sam, () -> slots.giveBack(slot)));
            return loan;
        } finally {
            if (loan.isEmpty()) {
                slots.giveBack(slot);
            }
        }
    }

    private synchronized boolean simulateIfShort(SamRequirement<?> need, Function<Uid, SimulatedCard> simulation) {
        List<SamSlot> serving =
                slots.all().stream().filter(slot -> slot.mayServe(need)).toList();
        if (serving.size() >= (need.master() ? 1 : MOST_SIMULATED_PER_NEED)
                || !serving.stream().allMatch(slot -> slot.sam.simulated())
                || !slots.allBusy(serving::contains)) {
            return false;
        }
        CardStore store = simulatedCards.get();
        Chip chip = need.chip();
        Uid serial = LongStream.iterate(FIRST_SIMULATED_SERIAL, number -> number + 1)
                .mapToObj(SimulatedChips.byId(chip.id())::sampleUid)
                .filter(uid -> store.find(uid).isEmpty())
                .map(Uid::of)
                .findFirst()
                .orElseThrow();
        store.put(simulation.apply(serial));
        AttachedSam sam = AttachedSam.of(serial, chip, null, need.master());
        sam.storeIn(home);
        slot(sam);
        return true;
    }

    private void slot(AttachedSam sam) {
        String reader = sam.reader();
        slots.add(new SamSlot(sam, reader == null ? () -> simulatedReader(sam) : () -> readers.apply(reader)));
    }

    private CardReader simulatedReader(AttachedSam sam) {
        CardStore store = simulatedCards.get();
        Feeder feeder = new Feeder(store.find(sam.serial().bytes()).stream().iterator());
        return new SimulatedReader("SAM " + sam.serial(), new Slot(store, timing), feeder);
    }

    private SamSlot takeBySerial(Uid serial) {
        return take(slot -> slot.sam.serial().equals(serial)).orElseThrow(() -> TEXTS.badInput("notAttached", serial));
    }

    private Optional<SamSlot> take(Predicate<SamSlot> wants) {
        try {
            return slots.take(wants);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new Outage(TEXTS.get("interrupted")).because(e);
        }
    }
}
