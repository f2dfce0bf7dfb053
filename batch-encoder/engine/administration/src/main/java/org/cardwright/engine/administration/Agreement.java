package org.cardwright.engine.administration;

import java.util.Map;
import java.util.Optional;
import org.cardwright.common.Actor;
import org.cardwright.common.Texts;
import org.cardwright.common.internal.DualControl;
import org.cardwright.engine.access.Account;
import org.cardwright.engine.access.Accounts;
import org.cardwright.engine.guard.SettingsGuard;
import org.cardwright.engine.station.Station;

/** An administrator who asks for a change, and another administrator or an officer who approves it. */
public record Agreement(Actor asker, Actor approver) {
    private static final Texts TEXTS = Texts.of(Agreement.class);

    public Agreement {
        DualControl.Rule.STATION_CHANGE.require(asker, approver);
    }

    DualControl control() {
        return DualControl.Rule.STATION_CHANGE.require(asker, approver);
    }

    /** Journals the change and then makes it, so that a crash can leave an entry with no change, never the reverse. */
    void carryOut(Station station, String type, Map<String, String> fields, Runnable change) {
        requireCurrent(station, asker);
        requireCurrent(station, approver);
        station.journal().append(type, asker.name(), control().fields(fields));
        change.run();
    }

    /** Someone who is still signed in may have lost a role since, and an account may have been made by hand. */
    public static void requireCurrent(Station station, Actor actor) {
        Accounts accounts = new Accounts(station.home().folder());
        Optional<Account> stored = accounts.find(actor.name());
        boolean current = stored.map(
                        account -> account.enabled() && account.roles().containsAll(actor.roles()))
                .orElse(station.isRehearsal());
        if (!current) {
            throw TEXTS.notReady("signIn.stale", actor.name());
        }
        if (stored.isPresent()) {
            new SettingsGuard(station).requireGenuine(accounts.enrolment(actor.name()));
        }
    }
}
