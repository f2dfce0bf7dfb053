package org.cardwright.profiles;

import java.time.Instant;
import java.util.Map;
import org.cardwright.common.Serial;
import org.cardwright.common.Uid;

/**
 * What makes one card differ from the next.
 *
 * @param columns the clean values of the profile's columns, by name; an absent one takes its default
 * @param time when the card was first begun, so that a resumed card gets the same image
 */
public record CardData(Uid uid, Serial serial, Map<String, String> columns, Instant time) {
    public CardData {
        columns = Map.copyOf(columns);
    }

    /** Leaves out the columns, which may be a holder's. */
    @Override
    public String toString() {
        return "CardData[" + uid + ", " + serial + "]";
    }
}
