package org.cardwright.engine.line.internal;

import java.util.Optional;
import java.util.ServiceLoader;
import org.cardwright.common.Actor;
import org.cardwright.common.Progress;
import org.cardwright.engine.encoding.Encoder;
import org.cardwright.engine.order.Order;
import org.cardwright.engine.order.OrderRules;
import org.cardwright.engine.station.Station;
import org.cardwright.profiles.BoundProfile;

/** Issues cards as they leave the line. The desk module provides it, so that the line does not import the desk. */
public interface Issuing {
    /** What the desk module registers in {@code META-INF/services}. */
    interface Provider {
        Issuing of(Station station);
    }

    /** Empty in a program that has the line without the desk. */
    static Optional<Issuing> of(Station station) {
        return ServiceLoader.load(Provider.class, Provider.class.getClassLoader())
                .findFirst()
                .map(provider -> provider.of(station));
    }

    /** The rules of an order whose cards are to be issued. */
    OrderRules rules(BoundProfile profile);

    /** Whether the order was read under those rules. */
    boolean appliesTo(Order order);

    /** Refuses the order, before any card is touched, if the scheme's rules would refuse a row. */
    void check(Actor actor, BoundProfile profile, Order order, Progress progress);

    /** Closing {@code chip} is left to whoever made it. */
    Encoder after(Encoder chip, Actor actor, BoundProfile profile);
}
