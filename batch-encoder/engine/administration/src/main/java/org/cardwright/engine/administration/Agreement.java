package org.cardwright.engine.administration;

import org.cardwright.common.Actor;
import org.cardwright.common.internal.DualControl;
import org.cardwright.engine.guard.AccountGuard;
import org.cardwright.engine.station.Station;

/** An administrator who asks for a change, and another administrator or an officer who approves it. */
public record Agreement(Actor asker, Actor approver) {
    public Agreement {
        DualControl.Rule.STATION_CHANGE.require(asker, approver);
    }

    DualControl control() {
        return DualControl.Rule.STATION_CHANGE.require(asker, approver);
    }

    /** @deprecated use {@link AccountGuard#requireCurrent} */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester")
    public static void requireCurrent(Station station, Actor actor) {
        AccountGuard.of(station).requireCurrent(actor);
    }
}
