package org.cardwright.engine.guard;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.cardwright.common.Actor;
import org.cardwright.common.Refusal;
import org.cardwright.common.Role;
import org.cardwright.common.Secret;
import org.cardwright.common.Texts;
import org.cardwright.engine.access.Account;
import org.cardwright.engine.access.Accounts;
import org.cardwright.engine.access.Enrolment;
import org.cardwright.engine.home.Home;
import org.cardwright.engine.station.Station;

/** Checks a production home's accounts against its journal, so that one added or edited by hand cannot be used. */
public final class AccountGuard {
    private static final Texts TEXTS = Texts.of(AccountGuard.class);

    private final Accounts accounts;
    private final boolean rehearsal;
    private final Supplier<JournalledSettings> journal;

    private AccountGuard(Home home, Supplier<JournalledSettings> journal) {
        this.accounts = new Accounts(home.folder());
        this.rehearsal = home.isRehearsal();
        this.journal = journal;
    }

    public static AccountGuard of(Station station) {
        return new AccountGuard(station.home(), () -> {
            try {
                return JournalledSettings.indexedIn(station.ledger());
            } catch (Refusal noIndex) {
                // A damaged journal or a full disk must neither shut everyone out nor switch the check off.
                return JournalledSettings.scannedIn(station.home());
            }
        });
    }

    /** For a process that does not own the home. Each check reads the whole journal. */
    public static AccountGuard beside(Home home) {
        return new AccountGuard(home, () -> JournalledSettings.scannedIn(home));
    }

    /** As {@link Accounts#signIn}, and refuses an account whose roles or password are not those in the journal. */
    public Actor signIn(String name, Secret password) {
        Enrolment enrolment = accounts.authenticate(name, password);
        requireJournalled(enrolment.account(), Guarded.whole(enrolment));
        return enrolment.account().actor();
    }

    /** Refuses an account whose roles or state were set by hand, whatever its password. */
    public void requireJournalled(Account account) {
        requireJournalled(account, Guarded.roles(account));
    }

    void requireJournalled(Account account, Map<String, String> settings) {
        if (!rehearsal && journal.get().contradicts(settings)) {
            throw TEXTS.notReady("account.stranger", account.name());
        }
    }

    /**
     * The account without what was edited by hand, for a change that keeps its roles or its state. It has the journal's
     * roles, and is enabled only if the file and the journal both say so. One that the journal lacks is left as it is.
     */
    public Account withoutEdits(Account stored) {
        return journalled()
                .filter(known -> known.contradicts(Guarded.roles(stored)))
                .flatMap(known -> known.valuesOf(Guarded.accountOf(stored.name())).stream()
                        .filter(value -> !value.equals(Guarded.NONE))
                        .sorted()
                        .findFirst())
                .map(value -> Guarded.account(stored.name(), value))
                .map(known -> new Account(known.name(), known.roles(), known.enabled() && stored.enabled()))
                .orElse(stored);
    }

    /** Refuses anyone who has been disabled, or has lost a role, since signing in. */
    public void requireCurrent(Actor... people) {
        Optional<JournalledSettings> journalled = journalled();
        for (Actor person : people) {
            boolean stored = accounts.find(person.name())
                    .map(account -> holds(account, person.roles()))
                    .orElse(rehearsal);
            if (!stored
                    || journalled
                            .filter(known -> !holds(known, person.name(), person.roles()))
                            .isPresent()) {
                throw TEXTS.notReady("account.stale", person.name());
            }
        }
    }

    /** Whether this home knows the person, who is disabled or lacks the role. False for a person of another home. */
    public boolean hasLost(String name, Role role) {
        Set<Role> roles = Set.of(role);
        return accounts.find(name).filter(account -> !holds(account, roles)).isPresent()
                || journalled()
                        .filter(known ->
                                !known.valuesOf(Guarded.accountOf(name)).isEmpty())
                        .filter(known -> !holds(known, name, roles))
                        .isPresent();
    }

    private Optional<JournalledSettings> journalled() {
        return rehearsal ? Optional.empty() : Optional.of(journal.get()).filter(JournalledSettings::hasBegun);
    }

    private static boolean holds(Account account, Set<Role> roles) {
        return account.enabled() && account.roles().containsAll(roles);
    }

    private static boolean holds(JournalledSettings known, String name, Set<Role> roles) {
        return known.valuesOf(Guarded.accountOf(name)).stream().anyMatch(value -> Guarded.gives(value, roles));
    }
}
