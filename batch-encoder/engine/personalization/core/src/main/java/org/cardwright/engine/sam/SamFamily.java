package org.cardwright.engine.sam;

import java.util.Optional;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.common.Secret;
import org.cardwright.common.Uid;
import org.cardwright.engine.sam.internal.SamIdentifier;
import org.cardwright.engine.station.Station;
import org.cardwright.profiles.Chip;

/** One make of SAM, as the station's services see it. */
public interface SamFamily extends SamIdentifier {
    @Override
    Chip chip();

    /** The SAM's serial or CSN; empty if this is another kind of chip. Changes nothing. */
    @Override
    Optional<Uid> identify(CardLink link) throws CardException;

    /** As much as the SAM tells this station. Called only for one that {@link #identify} knows. */
    SamReading read(Station station, CardLink link) throws CardException;

    /**
     * Proves a SAM's own secret before it is attached, and readies a SAM for its {@link #ceilings}. It refuses a wrong
     * secret, and tries it only once.
     *
     * @param given as a person typed it just now; if absent, whatever the station holds for this SAM
     */
    default void unlock(Station station, CardLink link, Optional<Secret> given) throws CardException {}

    /** What sets this family's ceilings; empty if they cannot be raised here. */
    default Optional<Ceilings> ceilings() {
        return Optional.empty();
    }

    /** Changes the limits of a SAM at hand. */
    interface Ceilings {
        /** The most that a ceiling can be. */
        long highest();

        /** Sets one ceiling to an absolute value, and touches no other. */
        void write(Station station, CardLink link, int counter, long ceiling) throws CardException;
    }
}
