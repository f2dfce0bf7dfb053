package org.cardwright.engine.authority;

import org.cardwright.authority.protocol.CardList;
import org.cardwright.engine.order.Order;

/** Orders as an authority knows them. */
public final class CardLists {
    private CardLists() {}

    /** The serials and UIDs. No other column of an order leaves the station. */
    public static CardList of(Order order) {
        CardList.Builder cards = new CardList.Builder();
        order.rows().forEach(row -> cards.add(row.serial(), row.uid().orElse(null)));
        return cards.build();
    }
}
