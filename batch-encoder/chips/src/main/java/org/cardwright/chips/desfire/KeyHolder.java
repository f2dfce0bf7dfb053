package org.cardwright.chips.desfire;

import java.util.Optional;

/**
 * Does a card's cryptography with keys that the driver only names: {@link ClearKeys} in memory, or a SAM. It serves one
 * card, on that card's thread, and throws {@link org.cardwright.common.Outage} when its SAM is away.
 */
public interface KeyHolder {
    /** Whether this holder can use the key at all. */
    boolean holds(CardKey key);

    /** Starts an authentication. Any earlier session of this holder has been closed. */
    Handshake handshake(CardKey key);

    /** The station's side of one three-pass authentication. */
    interface Handshake extends AutoCloseable {
        /** True to authenticate a DES or 2K3DES key the legacy way, with legacy messaging afterwards. */
        boolean legacy();

        /** The reply to the card's enciphered random number. */
        byte[] answer(byte[] challenge);

        /** Empty if the card's proof is wrong. */
        Optional<Session> finish(byte[] proof);

        /** Called whether or not it finished; a session that it gave lives on. */
        @Override
        void close();
    }
}
