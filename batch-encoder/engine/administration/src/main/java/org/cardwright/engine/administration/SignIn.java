package org.cardwright.engine.administration;

import java.util.Map;
import java.util.regex.Pattern;
import org.cardwright.common.Actor;
import org.cardwright.common.Refusal;
import org.cardwright.common.Secret;
import org.cardwright.common.Texts;
import org.cardwright.engine.access.Account;
import org.cardwright.engine.access.Accounts;
import org.cardwright.engine.guard.AccountGuard;
import org.cardwright.engine.home.Home;
import org.cardwright.engine.station.Station;
import org.cardwright.journal.Journal;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Signs people in at an open station and unlocks its vault, and journals both. */
public final class SignIn {
    private static final Logger LOG = LoggerFactory.getLogger(SignIn.class);
    private static final Texts TEXTS = Texts.of(SignIn.class);
    private static final Pattern REHEARSAL_NAME = Pattern.compile("[^\\p{C}]{1,40}");

    private final Station station;
    private final AccountGuard accounts;

    public SignIn(Station station) {
        this.station = station;
        this.accounts = AccountGuard.of(station);
    }

    /**
     * Signs in without writing to the journal, for a process that does not own the home. In a rehearsal, a name that has no
     * account stands for a person with every role.
     */
    public static Actor at(Home home, String name, Secret password) {
        return signIn(home, AccountGuard.beside(home), name, password);
    }

    private static Actor signIn(Home home, AccountGuard accounts, String name, Secret password) {
        if (needsPassword(home, name)) {
            return accounts.signIn(name, password);
        }
        if (!REHEARSAL_NAME.matcher(name.strip()).matches()) {
            throw TEXTS.badInput("signIn.noName");
        }
        return Actor.rehearsing(name.strip());
    }

    public static boolean needsPassword(Home home, String name) {
        return !home.isRehearsal() || new Accounts(home.folder()).find(name).isPresent();
    }

    /** The password is in UTF-8, and stays the caller's to wipe. */
    public Actor as(String name, Secret password) {
        try {
            Actor actor = signIn(station.home(), accounts, name, password);
            note("operator.signed-in", actor.name(), Map.of());
            return actor;
        } catch (Refusal refused) {
            String known = new Accounts(station.home().folder())
                    .find(name)
                    .map(Account::name)
                    .orElse("?");
            note(
                    "operator.sign-in-refused",
                    Journal.SYSTEM,
                    Map.of("name", known, "reason", refused.message().key()));
            throw refused;
        }
    }

    /** Tries the PIN once. Knowing it gives no role: each use of a key is checked by itself. */
    public void unlockVault(Actor actor, Secret pin) {
        pin.lendChars(characters -> {
            station.unlock(characters);
            return station;
        });
        note("vault.unlocked", actor.name(), Map.of());
    }

    /** A damaged journal or a full disk must not shut out the very people who have to look into it. */
    private void note(String type, String actor, Map<String, String> fields) {
        try {
            station.journal().append(type, actor, fields);
        } catch (Refusal e) {
            LOG.warn("{} by {} is not journalled: {}", type, actor, e.getMessage());
        }
    }
}
