package org.cardwright.engine.desfire;

import java.util.List;
import org.cardwright.chips.desfire.KeyHolder;
import org.cardwright.common.Message;
import org.cardwright.engine.encoding.CardJob;
import org.cardwright.profiles.desfire.DesfireImage;

/** Where each card of a batch gets its key holder. Thread-safe. */
public interface KeyHolders extends AutoCloseable {
    /** The keys that the line derived for the card. */
    KeyHolders IN_MEMORY = job ->
            new Loan(ChipTerms.holder(job.image(DesfireImage.class).layout().messaging(), job.keys()), () -> {});

    /** A key holder for one attempt; {@code giveBack} is run once, when the attempt ends. */
    record Loan(KeyHolder holder, Runnable giveBack) {}

    /** Waits for its turn where readers share a holder. */
    Loan borrow(CardJob job);

    default boolean needsCardKeys() {
        return true;
    }

    default List<Message> warnings() {
        return List.of();
    }

    @Override
    default void close() {}
}
