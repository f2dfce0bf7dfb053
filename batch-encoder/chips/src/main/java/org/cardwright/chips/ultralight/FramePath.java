package org.cardwright.chips.ultralight;

import java.util.Optional;
import org.cardwright.chips.reader.CardException;

/** A reader's way of passing raw ISO 14443-3 frames. The reader adds the CRC. */
interface FramePath {
    /**
     * Sends a frame.
     *
     * @return the ticket's data; empty if the reader reported none, as it may for a 4-bit ACK or NAK
     */
    Optional<byte[]> exchange(String command, byte[] frame) throws CardException;

    /** Gives the reader back to its storage-card commands, after a run of frames. */
    default void rest() throws CardException {}
}
