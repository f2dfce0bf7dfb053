package org.cardwright.chips.calypso;

import java.util.OptionalInt;
import org.cardwright.common.Bytes;

/**
 * A key's name and rights in a SAM.
 *
 * @param parameters PAR1 to PAR10; but for PAR4, their meaning is not public
 */
public record SamKey(KeyRef ref, Bytes parameters) {
    static final int PARAMETERS_LENGTH = 10;

    public SamKey {
        if (parameters.length() != PARAMETERS_LENGTH) {
            throw new IllegalArgumentException("A key has 10 bytes of parameters, not " + parameters.length());
        }
    }

    /** The counter that each use of this key advances, which PAR4 names. */
    public OptionalInt counter() {
        int counter = parameters.toArray()[3] & 0xFF;
        return counter == 0 || counter >= SamC1.COUNTERS ? OptionalInt.empty() : OptionalInt.of(counter);
    }
}
