package org.cardwright.engine.line;

import java.util.Optional;
import org.cardwright.common.Message;

/**
 * One reader, now.
 *
 * @param last the outcome of its latest visit
 * @param visits how many have ended here, so that a poller can tell a new outcome from the last
 * @param trouble why it is {@link Phase#HELD} or {@link Phase#OFFLINE}
 */
public record HeadStatus(String reader, Phase phase, Optional<Outcome> last, long visits, Optional<Message> trouble) {
    /** What the reader is doing. */
    public enum Phase {
        WAITING,
        WRITING,
        /** It has a card, and waits for the vault, a SAM, the authority or the disk. */
        HELD,
        /** It is unplugged, or its service is down. */
        OFFLINE
    }
}
