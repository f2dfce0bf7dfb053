package org.cardwright.engine.administration;

import java.util.List;
import java.util.Map;
import org.cardwright.common.Actor;
import org.cardwright.common.Role;
import org.cardwright.common.Texts;
import org.cardwright.common.internal.DualControl;
import org.cardwright.engine.access.Account;
import org.cardwright.engine.access.Accounts;
import org.cardwright.engine.access.Enrolment;
import org.cardwright.engine.access.PasswordHash;
import org.cardwright.engine.guard.AccountGuard;
import org.cardwright.engine.guard.Guarded;
import org.cardwright.engine.guard.SettingsGuard;
import org.cardwright.engine.home.Home;
import org.cardwright.engine.station.Station;

/**
 * Replaces an administrator's forgotten password when no administrator can ask for it. It takes two officers and an
 * auditor, and changes nobody's roles.
 */
public final class AdministratorRecovery {
    private static final Texts TEXTS = Texts.of(AdministratorRecovery.class);

    private final Home home;
    private final Accounts accounts;
    private final AccountGuard accountGuard;
    private final SettingsGuard settingsGuard;
    private final ApprovedChanges changes;

    private AdministratorRecovery(
            Home home, AccountGuard accountGuard, SettingsGuard settingsGuard, ApprovedChanges changes) {
        this.home = home;
        this.accounts = new Accounts(home.folder());
        this.accountGuard = accountGuard;
        this.settingsGuard = settingsGuard;
        this.changes = changes;
    }

    public static AdministratorRecovery of(Station station) {
        return new AdministratorRecovery(
                station.home(), AccountGuard.of(station), new SettingsGuard(station), ApprovedChanges.of(station));
    }

    /** Refuses a person who cannot sign as an officer beside these others, before anyone else is asked. */
    public static void checkOfficer(Actor officer, List<Actor> others) {
        DualControl.requireAnother(officer, others.stream().map(Actor::name).toList(), Role.OFFICER);
    }

    /** Refuses what {@link #recover} would refuse, changes nothing, and returns the administrator's account. */
    public Account check(Actor officer, Actor second, Actor auditor, String administrator) {
        DualControl.Rule.TWO_OFFICERS.require(officer, second);
        DualControl.requireAnother(auditor, List.of(officer.name(), second.name()), Role.AUDITOR);
        accountGuard.requireCurrent(officer, second, auditor);
        Account account = accounts.named(administrator);
        auditor.requireOtherThan(account.name());
        if (!account.enabled() || !account.roles().contains(Role.ADMINISTRATOR)) {
            throw TEXTS.badInput("recovery.noAdministrator", account.name());
        }
        accountGuard.requireJournalled(account);
        return account;
    }

    /** It also ends the delay that the wrong passwords have caused. */
    public void recover(Actor officer, Actor second, Actor auditor, String administrator, PasswordHash password) {
        home.exclusively(() -> {
            Account account = check(officer, second, auditor, administrator);
            Enrolment changed = new Enrolment(account, password);
            changes.carryOut(
                    DualControl.Rule.TWO_OFFICERS.require(officer, second),
                    "operator.recovered",
                    Map.of("name", account.name(), "auditor", auditor.name()),
                    () -> settingsGuard.change(Guarded.password(changed), () -> accounts.store(List.of(changed))));
            accounts.forgetFailures(account.name());
        });
    }
}
