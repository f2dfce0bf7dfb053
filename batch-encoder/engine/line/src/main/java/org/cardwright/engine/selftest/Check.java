package org.cardwright.engine.selftest;

import java.util.Optional;
import org.cardwright.common.Message;

/** One part of the self-test. */
interface Check {
    /**
     * Says what was found.
     *
     * @throws Refusal saying what is wrong and what to do
     */
    Message run();

    /** Present where there is nothing to look at, which must not be shown as a pass. */
    default Optional<Message> reasonToSkip() {
        return Optional.empty();
    }
}
