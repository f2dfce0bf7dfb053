package org.cardwright.engine.personalization.internal;

import java.util.List;
import java.util.Optional;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.common.Message;
import org.cardwright.common.Uid;

/**
 * The checks of one chip on one card. Whatever they write is public and recognisable, so a later run can clear up after
 * one that was cut off. The text of each check is {@code check.ID} among the messages of the trial's package.
 */
public interface ChipTrial extends AutoCloseable {
    /** Begins the trial of one chip. */
    @FunctionalInterface
    interface Factory {
        /** Empty for another chip. {@code simulated} says that the card is the simulator's. Writes nothing. */
        Optional<ChipTrial> on(ChipContext context, CardLink link, boolean simulated) throws CardException;
    }

    /** How the card was left. */
    enum CardState {
        AS_DELIVERED,
        PERMANENTLY_CHANGED,
        NOT_RESTORED
    }

    String chip();

    Uid uid();

    /** Whether the card is blank, but for what an earlier run left. Writes nothing. */
    boolean isSpare() throws CardException;

    /** What the irreversible checks would do to the card; empty if there are none. */
    Optional<Message> irreversible();

    List<Check> checks();

    /** Undoes what can be undone, from any point, and says how the card is then. */
    CardState restore() throws CardException;

    /** The name of a command of the chip's own, for the table of times. Empty for a frame that continues the last one. */
    default Optional<String> commandName(byte[] apdu) {
        return Optional.empty();
    }

    @Override
    default void close() {}
}
