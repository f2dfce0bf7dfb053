package org.cardwright.simulator.samav2;

import java.nio.ByteBuffer;
import org.cardwright.simulator.card.Apdu;
import org.cardwright.simulator.card.StatusWord;
import org.jspecify.annotations.Nullable;

/**
 * What a command answers.
 *
 * @param next what takes the following part, where the command has more
 */
record Outcome(ByteBuffer data, @Nullable Part next) {
    /** A later part of a command, which must come next and under the same instruction. */
    interface Part {
        Outcome take(Apdu apdu) throws Refused;
    }

    static Outcome done() {
        return done(Octets.NONE);
    }

    static Outcome done(byte[] data) {
        return new Outcome(ByteBuffer.wrap(data), null);
    }

    static Outcome more(byte[] data, Part next) {
        return new Outcome(ByteBuffer.wrap(data), next);
    }

    /** The data of a later part, which has no parameters and just this length. */
    static byte[] partData(Apdu apdu, int length) throws Refused {
        Refused.unless(apdu.data().length == length, StatusWord.WRONG_LENGTH);
        Refused.unless(apdu.p1() == 0 && apdu.p2() == 0, StatusWord.WRONG_PARAMETERS);
        return apdu.data();
    }
}
