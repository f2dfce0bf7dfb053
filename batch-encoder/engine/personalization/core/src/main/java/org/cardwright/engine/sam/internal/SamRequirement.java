package org.cardwright.engine.sam.internal;

import java.util.Optional;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.common.Message;
import org.cardwright.common.Outage;

/**
 * What some work needs of a SAM. A SAM stays open for as long as equal requirements borrow it, so make a requirement a
 * record or keep one instance.
 *
 * @param <S> the SAM's driver, ready for work
 */
public interface SamRequirement<S> extends SamIdentifier {
    /** Names the SAM that would do, for "no attached SAM is ...", such as {@code a SAM-CPX}. */
    Message title();

    /** Master SAMs serve only other SAMs, and no other SAM does. */
    default boolean master() {
        return false;
    }

    /** Unlocks or authenticates. Empty if the SAM lacks the keys; it is then not asked again until it is put back in. */
    Optional<S> open(CardLink link) throws CardException;

    /**
     * Called before each loan.
     *
     * @return a warning for the operator, such as that a ceiling is near
     * @throws Outage to have this SAM passed over
     */
    default Optional<Message> check(S sam) throws CardException {
        return Optional.empty();
    }
}
