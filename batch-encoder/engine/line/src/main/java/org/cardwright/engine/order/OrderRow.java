package org.cardwright.engine.order;

import java.util.Map;
import java.util.Optional;
import org.cardwright.common.Serial;
import org.cardwright.common.Uid;

/**
 * One card of an order.
 *
 * @param index its place in the order, from 0
 * @param sourceRow the row of the file that it came from
 * @param uid empty where serials are given to cards as they come
 * @param columns those of the profile's columns that have a value, normalized
 */
public record OrderRow(int index, int sourceRow, Optional<Uid> uid, Serial serial, Map<String, String> columns) {
    /** Leaves out the columns, which may hold a holder's data. */
    @Override
    public String toString() {
        return "Row " + sourceRow + ": serial " + serial;
    }
}
