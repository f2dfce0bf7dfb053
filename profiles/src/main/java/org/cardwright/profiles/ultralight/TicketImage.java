package org.cardwright.profiles.ultralight;

import java.math.BigDecimal;
import java.util.List;
import org.cardwright.common.Bytes;
import org.cardwright.profiles.CardImage;
import org.cardwright.profiles.CardView;
import org.cardwright.profiles.field.RecordData;

/**
 * The end state of one ticket, but for its signature, which only a SAM knows; also what was read from one.
 *
 * @param counter the one-way counter's value
 */
public record TicketImage(TicketLayout layout, RecordData data, int counter, Bytes locks) implements CardImage {
    /** In cents. */
    public int balance() {
        return TicketLayout.FULL_COUNTER - counter;
    }

    @Override
    public CardView view() {
        // A counter at zero has never been raised: that is a blank ticket, not one worth the most.
        String amount = counter == 0 ? "" : BigDecimal.valueOf(balance(), 2).toPlainString();
        return new CardView(List.of(
                new CardView.Section("Data", "pages 04 to 0E", data.view()),
                new CardView.Section(
                        "Counter " + layout.counter(),
                        "FFFFFF less the balance",
                        List.of(new CardView.Field("balance", amount, "%06X".formatted(counter), false))),
                new CardView.Section("Locks", "page 02", List.of(CardView.Field.of("lock bytes", locks.toString())))));
    }
}
