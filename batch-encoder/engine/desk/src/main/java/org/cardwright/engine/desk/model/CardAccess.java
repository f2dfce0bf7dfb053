package org.cardwright.engine.desk.model;

import java.util.List;
import org.cardwright.chips.reader.CardException;
import org.cardwright.common.Bytes;
import org.cardwright.common.Message;

/** One card on a reader, in its scheme's terms. */
public interface CardAccess extends AutoCloseable {
    /** Reads all that the desk needs, and refuses a card that does not hold this station's keys. */
    Snapshot read() throws CardException;

    /** Gets hold of what these steps need, before their intent is recorded, and names the SAM if one will make them. */
    default Bytes prepare(List<Step> steps) {
        return Bytes.EMPTY;
    }

    /** Tries the keys that the steps need only after the action can no longer be cancelled. */
    default void proveKeys(List<Step> steps) throws CardException {}

    /** Makes one step on a card that stands as {@code before}. It may throw {@link NotAuthenticated}. */
    void write(Snapshot before, Step step) throws CardException;

    /** What the agent should know before it stops the desk, such as a SAM near its ceiling. */
    default List<Message> warnings() {
        return List.of();
    }

    /** Wipes the card's keys, and gives back a borrowed SAM. */
    @Override
    void close();
}
