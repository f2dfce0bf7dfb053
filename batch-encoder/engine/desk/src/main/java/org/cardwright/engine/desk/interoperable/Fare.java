package org.cardwright.engine.desk.interoperable;

import org.cardwright.common.Message;
import org.cardwright.engine.desk.model.Quantity;

/**
 * A product of the scheme's catalogue.
 *
 * @param id the registrar's
 * @param min below zero for a product that holds a debt
 */
public record Fare(String name, Message title, long id, int priority, Quantity.Unit unit, long min, long max) {
    public Quantity quantity(long amount) {
        return new Quantity(amount, unit);
    }
}
