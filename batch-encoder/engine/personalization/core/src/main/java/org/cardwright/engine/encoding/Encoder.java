package org.cardwright.engine.encoding;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.common.Message;
import org.cardwright.common.keys.CardKeys;

/** Makes the cards of one profile for one batch. All readers' threads share it. */
public interface Encoder extends AutoCloseable {
    /** Identifies the card and refuses the wrong chip. Writes nothing. */
    Candidate meet(CardLink card) throws CardException, Rejection;

    /**
     * The same for a chip that may hide its UID, and tells it only under a key that all the batch's cards share.
     *
     * @param keysOfAnother the keys of a card that an earlier run of the batch began, if there is one. Each call fetches
     *     them, and the encoder wipes them
     */
    default Candidate meet(CardLink card, Supplier<Optional<CardKeys>> keysOfAnother) throws CardException, Rejection {
        return meet(card);
    }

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
