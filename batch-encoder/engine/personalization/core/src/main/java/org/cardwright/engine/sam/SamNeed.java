package org.cardwright.engine.sam;

import java.util.Optional;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.common.Message;
import org.cardwright.common.Outage;
import org.cardwright.common.Uid;
import org.cardwright.engine.sam.internal.SamRequirement;
import org.cardwright.engine.station.Station;
import org.cardwright.profiles.Chip;
import org.cardwright.simulator.card.SimulatedCard;

/**
 * What some work needs of a SAM. A SAM stays open for as long as equal needs borrow it, so make a need a record or
 * keep one instance.
 *
 * @param <S> the SAM's driver, ready for work
 * @deprecated It names the simulator. The engine's chips use {@link SamRequirement}.
 */
@Deprecated
public interface SamNeed<S> extends SamRequirement<S> {
    SamFamily family();

    @Override
    default Chip chip() {
        return family().chip();
    }

    @Override
    default Optional<Uid> identify(CardLink link) throws CardException {
        return family().identify(link);
    }

    /** Names the SAM that would do, for "no attached SAM is ...", such as {@code a SAM-CPX}. */
    @Override
    Message title();

    /** Master SAMs serve only other SAMs, and no other SAM does. */
    @Override
    default boolean master() {
        return false;
    }

    /** Unlocks or authenticates. Empty if the SAM lacks the keys; it is then not asked again until it is put back in. */
    @Override
    Optional<S> open(CardLink link) throws CardException;

    /** A SAM that {@link #open} accepts, holding rehearsal keys ({@link Station#rehearsalValue}). */
    SimulatedCard simulate(Uid serial);

    /**
     * Called before each loan.
     *
     * @return a warning for the operator, such as that a ceiling is near
     * @throws Outage to have this SAM passed over
     */
    @Override
    default Optional<Message> check(S sam) throws CardException {
        return Optional.empty();
    }
}
