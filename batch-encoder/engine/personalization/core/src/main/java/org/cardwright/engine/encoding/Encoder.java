package org.cardwright.engine.encoding;

import java.util.List;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.common.Message;

/** Makes the cards of one profile for one batch. All readers' threads share it. */
public interface Encoder extends AutoCloseable {
    /** Identifies the card and refuses the wrong chip. Writes nothing. */
    Candidate meet(CardLink card) throws CardException, Rejection;

    /** False where a SAM does the cryptography, so that no card key enters the station. */
    default boolean needsCardKeys() {
        return true;
    }

    /** What the operator should know before it stops the line, such as a SAM near its ceiling. Does no I/O. */
    default List<Message> warnings() {
        return List.of();
    }

    @Override
    default void close() {}
}
