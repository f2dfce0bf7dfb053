package org.cardwright.engine.desk.model;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.cardwright.common.Message;
import org.cardwright.common.Serial;

/**
 * A card as the agent sees it.
 *
 * @param balance the money on it, less its debt
 * @param events newest first
 * @param actions those that the card's own state allows
 */
public record Summary(
        Optional<Serial> serial,
        CardState state,
        Optional<LocalDate> until,
        Holder holder,
        Optional<Quantity> balance,
        List<Product> products,
        List<Event> events,
        Set<Action> actions) {
    /** An event that the card itself holds. */
    public record Event(Optional<LocalDateTime> time, Message what, Message product, Quantity amount) {}

    public Optional<Product> product(String name) {
        return products.stream().filter(product -> product.name().equals(name)).findFirst();
    }

    /** For a scheme whose cards do not carry their serial. */
    public Summary withSerial(Optional<Serial> known) {
        return new Summary(known, state, until, holder, balance, products, events, actions);
    }
}
