package org.cardwright.engine.samc1;

import java.util.Collection;
import java.util.Comparator;
import java.util.Optional;
import java.util.Set;
import org.cardwright.chips.calypso.SamC1;
import org.cardwright.chips.reader.CardException;
import org.cardwright.common.Message;
import org.cardwright.common.Outage;
import org.cardwright.common.Texts;
import org.cardwright.common.Uid;
import org.cardwright.engine.personalization.internal.ChipContext;
import org.cardwright.engine.personalization.internal.registration.StationChipContext;
import org.cardwright.engine.sam.AttachedSam;
import org.cardwright.engine.sam.SamLoan;
import org.cardwright.engine.sam.SamReading;
import org.cardwright.engine.station.Station;
import org.cardwright.profiles.calypso.CalypsoKey;

/** A SAM that has the keys for some card work, with an eye on their counters. */
public final class WorkingSam {
    private static final Texts TEXTS = Texts.of(WorkingSam.class);
    /** More than any one loan uses of a counter, so that counters need reading only when a ceiling may be near. */
    private static final int USES_PER_LOAN = 32;

    private final SamC1 driver;
    private final Set<Integer> counters;
    private long surelyLeft;

    WorkingSam(SamC1 driver, Set<Integer> counters) {
        this.driver = driver;
        this.counters = counters;
    }

    /** @deprecated Use {@link #borrow(ChipContext, Collection)}, with the context from {@code StationChips}. */
    @Deprecated
    public static SamLoan<WorkingSam> borrow(Station station, Collection<CalypsoKey> keys) {
        ChipContext context = StationChipContext.of(station, SamC1Chip.DESCRIPTOR);
        return borrow(context, keys);
    }

    /** Borrows a SAM that holds these keys. Ask only for those that the work uses, since a spent one stops the loan. */
    public static SamLoan<WorkingSam> borrow(ChipContext context, Collection<CalypsoKey> keys) {
        return context.borrow(new WorkKeyRequirement(context, Set.copyOf(keys)));
    }

    /** The SAM's serial for a card's record, and whether its cryptography was the simulator's stand-in. */
    public static String label(SamLoan<?> loan) {
        AttachedSam sam = loan.attached();
        return sam.serial() + (sam.simulated() ? " (simulated, stand-in cryptography)" : "");
    }

    /** The serial in such a label. */
    public static Uid serialIn(String label) {
        return Uid.fromHex(label.split(" ", 2)[0]);
    }

    public SamC1 driver() {
        return driver;
    }

    Optional<Message> checkCounters() throws CardException {
        surelyLeft -= USES_PER_LOAN;
        if (counters.isEmpty() || surelyLeft >= SamReading.FEW_USES) {
            return Optional.empty();
        }
        SamReading.Counter tightest = SamC1Maintenance.counters(driver).stream()
                .filter(counter -> counters.contains(counter.number()))
                .min(Comparator.comparingLong(SamReading.Counter::left))
                .orElseThrow();
        surelyLeft = tightest.left();
        if (surelyLeft == 0) {
            throw new Outage(TEXTS.get("ceiling.reached", driver.serial(), tightest.number(), tightest.ceiling()));
        }
        return surelyLeft < SamReading.FEW_USES
                ? Optional.of(TEXTS.get("ceiling.near", driver.serial(), tightest.number(), surelyLeft))
                : Optional.empty();
    }
}
