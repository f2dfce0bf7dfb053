package org.cardwright.engine.encoding;

import org.cardwright.chips.reader.CardException;
import org.cardwright.common.Uid;

/**
 * One card's encoding attempt, used by its reader's thread alone. The line calls {@link #inspect}, puts its intent on disk, and
 * then calls {@link #write} and {@link #verify}. After any failure it closes the candidate and meets the card afresh,
 * so each step starts from what it finds on the card.
 *
 * <p>Any step may throw {@link org.cardwright.common.Outage}, which pauses the line.
 */
public interface Candidate extends AutoCloseable {
    Uid uid();

    /** Finds the card's state and refuses one that cannot be finished. Writes nothing. */
    void inspect(CardJob job) throws CardException, Rejection;

    /** Takes the card from that state to its image, with the irreversible steps last. */
    void write(CardJob job) throws CardException, Rejection;

    /** Proves every key and reads back every file and setting. */
    void verify(CardJob job) throws CardException, Rejection;

    /** Whether two cards may share this UID, so that the journal alone cannot say that this one is finished. */
    default boolean uidMayRepeat() {
        return false;
    }

    /** Called in place of the three steps when the UID may repeat and the journal has it as encoded. Writes nothing. */
    default void confirmFinished(CardJob job) throws CardException, Rejection {
        verify(job);
    }

    /** Gives back whatever the attempt borrowed, such as a SAM, and wipes its session keys. */
    @Override
    default void close() {}
}
