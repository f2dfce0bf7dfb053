package org.cardwright.engine.order;

import org.cardwright.common.Message;
import org.cardwright.common.Texts;

/**
 * One fault of an order.
 *
 * @param column as a person finds it, such as {@code B (Folio)}
 */
public record Problem(int row, String column, Message cause) {
    public Message message() {
        return Texts.of(Problem.class).get("problem", row, column, cause);
    }
}
