package org.cardwright.engine.order;

import java.util.Optional;
import org.cardwright.common.Serial;
import org.cardwright.documents.table.ColumnChoices;

/**
 * What a person has said about an order's file, where the file alone leaves doubt.
 *
 * @param uids empty for hex that nobody has confirmed, which is refused if it looks decimal or reversed
 * @param firstSerial numbers a file of UIDs alone, in the order of its rows
 */
public record OrderReading(ColumnChoices columns, Optional<UidForm> uids, Optional<Serial> firstSerial) {
    public static final OrderReading PLAIN = new OrderReading(ColumnChoices.NONE, Optional.empty(), Optional.empty());
}
