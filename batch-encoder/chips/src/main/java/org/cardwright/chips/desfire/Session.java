package org.cardwright.chips.desfire;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Secure messaging after an authentication. Every command and every answer must pass through it, in order. */
public interface Session extends AutoCloseable {
    /**
     * Returns the command as it goes on the wire.
     *
     * @param command the native command, from its code on
     * @param clearLength how many leading bytes are never enciphered
     */
    byte[] protect(byte[] command, int clearLength, CommMode mode);

    /**
     * Returns the data of a successful answer, or empty if its MAC, checksum or padding is wrong.
     *
     * @param length of the data; only an enciphered answer needs it
     */
    Optional<byte[]> open(byte[] answer, CommMode mode, int length);

    /**
     * Returns what follows the key number in ChangeKey.
     *
     * @param header the command code and the key number, as they are sent
     * @param old the key being replaced; null when that is the key of this session
     * @param cardMaster whether this is the card's own master key
     */
    byte[] keyCryptogram(byte[] header, @Nullable CardKey old, CardKey next, boolean cardMaster);

    @Override
    void close();
}
