package org.cardwright.engine.rehearsal;

import java.util.Optional;
import org.cardwright.common.Serial;
import org.cardwright.engine.order.Order;
import org.cardwright.engine.order.OrderRules;
import org.cardwright.engine.station.Station;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.Profile;

/** Orders for fresh simulated cards. */
public final class SampleOrders {
    private static final String NAME = "sample order";

    private SampleOrders() {}

    /** New UIDs, with the serials that follow the highest that this home has used. */
    public static Order of(Station station, Profile profile, int cards) {
        BoundProfile bound = station.profiles().bind(profile);
        FreshUids fresh = new FreshUids(station, bound);
        OrderRules rules = OrderRules.of(bound);
        Optional<Serial> next =
                station.ledger().queries().highestSerial(profile.name()).map(serial -> serial.plus(1));
        if (profile.serialIsCardsOwn()) {
            Serial first = next.orElseGet(() -> Serial.of(fresh.next()));
            int length = profile.chip().uidLengths().get(0);
            return Order.generate(
                    NAME,
                    first,
                    cards,
                    rules,
                    row -> Optional.of(first.plus(row).asUid(length)),
                    row -> profile.exampleColumns());
        }
        return Order.generate(
                NAME,
                next.orElse(new Serial(1)),
                cards,
                rules,
                row -> Optional.of(fresh.next()),
                row -> profile.exampleColumns());
    }
}
