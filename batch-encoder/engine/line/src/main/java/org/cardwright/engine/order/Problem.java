package org.cardwright.engine.order;

import org.cardwright.common.Message;
import org.cardwright.common.Texts;

/**
 * One fault of an order.
 *
 * @param column as a person finds it, such as {@code B (Folio)}; empty if the row as a whole is at fault
 */
public record Problem(int row, String column, Message cause) {
    public Message message() {
        Texts texts = Texts.of(Problem.class);
        return column.isEmpty() ? texts.get("problem.row", row, cause) : texts.get("problem", row, column, cause);
    }
}
