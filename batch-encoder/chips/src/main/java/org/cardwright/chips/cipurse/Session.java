package org.cardwright.chips.cipurse;

import java.nio.ByteBuffer;
import java.util.Optional;

/** The terminal's side of one authentication and of the channel that follows, in memory or in a SAM. */
abstract sealed class Session implements AutoCloseable permits ClearSession, SamSession {
    static final int CHALLENGE_LENGTH = 22;
    static final int TERMINAL_RESPONSE_LENGTH = 38;

    /** cP, RT and rT, for MUTUAL AUTHENTICATE. */
    abstract byte[] terminalResponse();

    /** Whether the card's cT proves that it has the key. */
    abstract boolean confirm(byte[] proof);

    /** The command's MAC or cryptogram. */
    abstract byte[] protect(Command command, Protection protection);

    /** The cryptogram of an UPDATE KEY whose key field, still zeros, is to hold that slot's key and its KVV. */
    abstract byte[] protectKeyUpdate(Command template, String slot);

    /** The same, for a key that is in memory. */
    final byte[] protectKeyUpdate(Command template, byte[] key) {
        ByteBuffer.wrap(template.data)
                .position(template.data.length - key.length - Primitives.KVV_LENGTH)
                .put(key)
                .put(Primitives.kvv(key).toArray());
        try {
            return protect(template, Protection.FULL);
        } finally {
            Primitives.wipe(template.data);
        }
    }

    /** The data and status inside an answer; empty if its protection is wrong. */
    abstract Optional<byte[]> open(byte[] answer, Protection.Mode mode);

    @Override
    public abstract void close();
}
