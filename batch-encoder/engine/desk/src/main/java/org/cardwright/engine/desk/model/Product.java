package org.cardwright.engine.desk.model;

import java.time.LocalDate;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;

/**
 * A product on a card, or one that could be put on it.
 *
 * @param name on the command line, such as {@code monedero}
 * @param actions those that may name this product now
 */
public record Product(
        String name, Message title, Status status, Quantity balance, Optional<LocalDate> until, Set<Action> actions) {
    /** Where a product is in its life. */
    public enum Status {
        ABSENT,
        ACTIVE,
        SUSPENDED,
        EXPIRED;

        public String id() {
            return name().toLowerCase(Locale.ROOT);
        }

        public Message title() {
            return Texts.of(Product.class).get("product." + id());
        }
    }

    public boolean isOnCard() {
        return status != Status.ABSENT;
    }
}
