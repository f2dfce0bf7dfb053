package org.cardwright.engine.access;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.cardwright.common.Actor;
import org.cardwright.common.Json;
import org.cardwright.common.Role;
import org.cardwright.common.Secret;
import org.cardwright.common.Texts;

/**
 * The accounts of a home, in {@code operators.json}. Any process may read them and sign in; only the one that owns the
 * home changes them, and who may ask for a change is the caller's business.
 */
public final class Accounts {
    private static final Texts TEXTS = Texts.of(Accounts.class);
    private static final int FORMAT = 1;
    private static final int MOST_ACCOUNTS = 10_000;

    record Stored(int format, List<Enrolment> operators) {}

    private final Path file;
    private final SignInThrottle throttle;

    public Accounts(Path homeFolder) {
        this(homeFolder, Clock.systemUTC());
    }

    Accounts(Path homeFolder, Clock clock) {
        this.file = homeFolder.resolve("operators.json");
        this.throttle = new SignInThrottle(homeFolder, clock);
    }

    /** In order of name. */
    public List<Account> all() {
        return enrolments().stream().map(Enrolment::account).toList();
    }

    public List<Enrolment> enrolments() {
        return List.copyOf(load().values());
    }

    public Optional<Account> find(String name) {
        return Optional.ofNullable(load().get(Account.normalized(name))).map(Enrolment::account);
    }

    public Account named(String name) {
        return enrolment(name).account();
    }

    public Enrolment enrolment(String name) {
        Enrolment enrolment = load().get(Account.normalized(name));
        if (enrolment == null) {
            throw TEXTS.badInput("account.unknown", name);
        }
        return enrolment;
    }

    /**
     * Takes a moment. The password is in UTF-8, and stays the caller's to wipe.
     *
     * @throws Refusal for a wrong name or password, which it does not tell apart, and while a delay is running
     */
    public Actor signIn(String name, Secret password) {
        return authenticate(name, password).account().actor();
    }

    /** As {@link #signIn}, and gives the very record that the password matched. Neither consults the journal. */
    public Enrolment authenticate(String name, Secret password) {
        Enrolment known = load().get(Account.normalized(name));
        PasswordHash hash = known == null ? PasswordHash.DECOY : known.password();
        // A wrong name is often a password typed in the wrong place, so it is never stored or logged.
        boolean matched = throttle.attempt(known == null ? "?" : known.account().name(), () -> hash.matches(password));
        if (!matched || known == null) {
            throw TEXTS.notReady("signIn.wrong");
        }
        if (!known.account().enabled()) {
            throw TEXTS.notReady("signIn.disabled", known.account().name());
        }
        return known;
    }

    /** Ends the delay that wrong passwords have caused for this account. */
    public void forgetFailures(String name) {
        throttle.forget(Account.normalized(name));
    }

    /** Refuses what {@link #store} would refuse, and changes nothing. */
    public void check(List<Enrolment> changed) {
        with(changed);
    }

    /** Adds these accounts, or replaces those of the same names. */
    public void store(List<Enrolment> changed) {
        Json.store(file, new Stored(FORMAT, List.copyOf(with(changed).values())));
    }

    private Map<String, Enrolment> with(List<Enrolment> changed) {
        Map<String, Enrolment> all = load();
        boolean wasManageable = manageable(all.values());
        changed.forEach(enrolment -> all.put(enrolment.account().name(), enrolment));
        if (all.size() > MOST_ACCOUNTS) {
            throw TEXTS.badInput("account.tooMany", MOST_ACCOUNTS);
        }
        if (wasManageable && !manageable(all.values())) {
            throw TEXTS.badInput("account.lastApprovers");
        }
        return all;
    }

    /** Whether there is an administrator to ask for a change, and someone else to approve it. */
    public static boolean manageable(Collection<Enrolment> enrolments) {
        List<Account> approvers = enrolments.stream()
                .map(Enrolment::account)
                .filter(Account::canApprove)
                .toList();
        return approvers.stream().map(Account::name).distinct().count() >= 2
                && approvers.stream().anyMatch(account -> account.roles().contains(Role.ADMINISTRATOR));
    }

    private Map<String, Enrolment> load() {
        Map<String, Enrolment> byName = new TreeMap<>();
        if (Files.exists(file)) {
            for (Enrolment stored : Json.load(file, Stored.class, FORMAT).operators()) {
                byName.put(stored.account().name(), stored);
            }
        }
        return byName;
    }
}
