package org.cardwright.engine.personalization.internal;

import java.util.Optional;
import java.util.function.UnaryOperator;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.common.Outage;
import org.cardwright.common.Secret;
import org.cardwright.common.Uid;
import org.cardwright.engine.sam.SamReading;
import org.cardwright.profiles.BoundProfile;

/** Reads, unlocks and maintains one make of SAM. It holds no state. */
public interface SamHandler {
    /** Changes the limits of a SAM. */
    interface Ceilings {
        /** The most that a ceiling can be. */
        long highest();

        /** Sets one ceiling to an absolute value, and touches no other. */
        void write(ChipContext context, CardLink link, int counter, long ceiling) throws CardException;
    }

    /** Has a SAM encrypt for the station's link to an authority. */
    interface Messaging {
        /** AES-256-CBC with a zero IV, by an attached SAM of that profile. It throws {@link Outage} while there is none. */
        UnaryOperator<byte[]> cipher(ChipContext context, BoundProfile sam);
    }

    /** The SAM's serial or CSN; empty if this is another kind of chip. Changes nothing. */
    Optional<Uid> identify(ChipContext context, CardLink link) throws CardException;

    /** As much as the SAM tells this station. Called only for one that {@link #identify} knows. */
    SamReading read(ChipContext context, CardLink link) throws CardException;

    /**
     * Proves a SAM's own secret before it is attached, and prepares a SAM for its {@link #ceilings}. It refuses a wrong
     * secret, and tries it only once.
     *
     * @param given as a person typed it just now; if absent, whatever the station holds for this SAM
     */
    void unlock(ChipContext context, CardLink link, Optional<Secret> given) throws CardException;

    /** Empty if this make's ceilings cannot be raised here. */
    default Optional<Ceilings> ceilings() {
        return Optional.empty();
    }

    /** Empty if this make holds no messaging key. */
    default Optional<Messaging> messaging() {
        return Optional.empty();
    }
}
