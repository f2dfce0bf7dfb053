package org.cardwright.engine.desk;

import java.util.Optional;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.common.Uid;

/**
 * A card on the desk's reader.
 *
 * @param profile the scheme to serve it under; empty for the first that it belongs to
 * @param expected the card that the agent has been shown; any other is refused
 */
public record Presented(CardLink link, Optional<String> profile, Optional<Uid> expected) {
    public static Presented on(CardLink link) {
        return new Presented(link, Optional.empty(), Optional.empty());
    }
}
