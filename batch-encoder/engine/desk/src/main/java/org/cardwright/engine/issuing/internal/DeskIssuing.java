package org.cardwright.engine.issuing.internal;

import org.cardwright.common.Actor;
import org.cardwright.common.Progress;
import org.cardwright.engine.desk.FactoryDesk;
import org.cardwright.engine.encoding.Encoder;
import org.cardwright.engine.issuing.IssueColumns;
import org.cardwright.engine.issuing.IssuingEncoder;
import org.cardwright.engine.line.internal.Issuing;
import org.cardwright.engine.order.Order;
import org.cardwright.engine.order.OrderRules;
import org.cardwright.engine.station.Station;
import org.cardwright.profiles.BoundProfile;

/** Issuing on the line, under the desk's rules. */
public final class DeskIssuing implements Issuing {
    /** Named in {@code META-INF/services}. */
    public static final class Registration implements Issuing.Provider {
        @Override
        public Issuing of(Station station) {
            return new DeskIssuing(station);
        }
    }

    private final Station station;

    private DeskIssuing(Station station) {
        this.station = station;
    }

    @Override
    public OrderRules rules(BoundProfile profile) {
        return IssueColumns.rules(profile, 0);
    }

    @Override
    public boolean appliesTo(Order order) {
        return IssueColumns.areIn(order);
    }

    @Override
    public void check(Actor actor, BoundProfile profile, Order order, Progress progress) {
        IssuingEncoder.check(station, actor, profile, order, progress);
    }

    @Override
    public Encoder after(Encoder chip, Actor actor, BoundProfile profile) {
        return new IssuingEncoder(chip, new FactoryDesk(station, actor, profile));
    }
}
