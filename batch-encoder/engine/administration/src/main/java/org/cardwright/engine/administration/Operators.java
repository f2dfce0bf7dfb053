package org.cardwright.engine.administration;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.cardwright.common.Actor;
import org.cardwright.common.Role;
import org.cardwright.common.Secret;
import org.cardwright.common.Texts;
import org.cardwright.engine.access.Account;
import org.cardwright.engine.access.Accounts;
import org.cardwright.engine.access.Enrolment;
import org.cardwright.engine.access.PasswordHash;
import org.cardwright.engine.guard.AccountGuard;
import org.cardwright.engine.guard.Guarded;
import org.cardwright.engine.guard.SettingsGuard;
import org.cardwright.engine.station.Station;
import org.cardwright.journal.Journal;

/** Changes to who may use the station. Only a change of one's own password is made alone. */
public final class Operators {
    private static final Texts TEXTS = Texts.of(Operators.class);

    private final Station station;
    private final Accounts accounts;
    private final AccountGuard accountGuard;
    private final SettingsGuard settingsGuard;
    private final ApprovedChanges changes;

    public Operators(Station station) {
        this.station = station;
        this.accounts = new Accounts(station.home().folder());
        this.accountGuard = AccountGuard.of(station);
        this.settingsGuard = new SettingsGuard(station);
        this.changes = ApprovedChanges.of(station);
    }

    public List<Account> list(Actor actor) {
        actor.require(Role.ADMINISTRATOR, Role.OFFICER, Role.AUDITOR);
        return accounts.all();
    }

    public void add(Agreement agreement, Enrolment newcomer) {
        station.home().exclusively(() -> {
            requireFree(newcomer.account().name());
            store(agreement, "operator.added", newcomer, Guarded.whole(newcomer));
        });
    }

    /** Refuses a name that is taken, by a person or by the journal itself. */
    public void requireFree(String name) {
        if (accounts.find(name).isPresent() || name.equals(Journal.SYSTEM)) {
            throw TEXTS.badInput("operator.exists", name);
        }
    }

    /** Sets the roles of an account, and whether it is enabled. */
    public void change(Agreement agreement, Account changed) {
        station.home().exclusively(() -> {
            store(
                    agreement,
                    "operator.changed",
                    new Enrolment(changed, accounts.enrolment(changed.name()).password()),
                    Guarded.roles(changed));
        });
    }

    /** For a forgotten password. It takes two, because whoever sets a password could act as its owner. */
    public void resetPassword(Agreement agreement, String name, PasswordHash password) {
        station.home().exclusively(() -> {
            Enrolment changed = new Enrolment(accounts.named(name), password);
            store(agreement, "operator.password-reset", changed, Guarded.password(changed));
        });
    }

    public void changeOwnPassword(Actor actor, Secret replacement) {
        accountGuard.requireCurrent(actor);
        PasswordHash password = PasswordHash.of(actor.name(), replacement);
        station.home().exclusively(() -> {
            Enrolment changed = new Enrolment(accounts.named(actor.name()), password);
            station.journal().append("operator.password-changed", actor.name(), describe(changed.account()));
            write(changed, Guarded.password(changed));
        });
    }

    static Map<String, String> describe(Account account) {
        String roles = account.roles().stream().map(Role::id).collect(Collectors.joining(","));
        return Map.of("name", account.name(), "roles", roles, "enabled", Boolean.toString(account.enabled()));
    }

    private void store(Agreement agreement, String type, Enrolment enrolment, Map<String, String> approved) {
        accounts.check(List.of(enrolment));
        changes.carryOut(agreement.control(), type, describe(enrolment.account()), () -> write(enrolment, approved));
    }

    private void write(Enrolment enrolment, Map<String, String> approved) {
        settingsGuard.change(approved, () -> accounts.store(List.of(enrolment)));
    }
}
