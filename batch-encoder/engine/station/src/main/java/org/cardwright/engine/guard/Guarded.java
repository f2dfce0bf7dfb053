package org.cardwright.engine.guard;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.cardwright.common.Json;
import org.cardwright.common.Message;
import org.cardwright.common.Role;
import org.cardwright.common.Texts;
import org.cardwright.engine.access.Account;
import org.cardwright.engine.access.Accounts;
import org.cardwright.engine.access.Enrolment;
import org.cardwright.engine.access.LockDown;
import org.cardwright.engine.home.Home;
import org.cardwright.engine.home.TokenChoice;
import org.cardwright.engine.installation.UpdateKey;

/** The settings that the journal vouches for, each as a name and a value. The names and values are a stored format. */
public final class Guarded {
    /** The value of a setting that is not there. */
    static final String NONE = "none";

    private static final Texts TEXTS = Texts.of(Guarded.class);
    private static final String ACCOUNT = "account.";
    private static final String DISABLED = " disabled";
    private static final String PASSWORD = "password.";
    private static final String LOCK_DOWN = "lock-down";
    private static final String TOKEN = "token";
    private static final String REJECTS = "rejects-before-stop";
    private static final String ORIGINALITY = "originality";
    private static final String UPDATE_KEY = "update-key";

    private Guarded() {}

    /** Apart from the password, so that approving the one never approves the other. */
    public static Map<String, String> roles(Account account) {
        String roles = account.roles().stream().map(Role::id).sorted().collect(Collectors.joining(","));
        return Map.of(accountOf(account.name()), roles + (account.enabled() ? "" : DISABLED));
    }

    public static Map<String, String> password(Enrolment enrolment) {
        return Map.of(
                PASSWORD + enrolment.account().name(), enrolment.password().fingerprint());
    }

    /** The roles and the password. */
    public static Map<String, String> whole(Enrolment enrolment) {
        Map<String, String> both = new TreeMap<>(roles(enrolment.account()));
        both.putAll(password(enrolment));
        return both;
    }

    public static Map<String, String> lockDown(LockDown lockDown) {
        LockDown.Folders folders = lockDown.folders();
        String idle = Integer.toString(lockDown.idleMinutes());
        String mode = lockDown.kiosk() ? "kiosk" : "window";
        return Map.of(
                LOCK_DOWN,
                folders == null ? words(idle, mode) : words(idle, mode, folders.importFrom(), folders.exportTo()));
    }

    public static Map<String, String> token(TokenChoice token) {
        return Map.of(
                TOKEN,
                token.arguments() == null
                        ? words(token.library(), token.label())
                        : words(token.library(), token.label(), token.arguments()));
    }

    public static Map<String, String> rejectsBeforeStop(int count) {
        return Map.of(REJECTS, Integer.toString(count));
    }

    public static Map<String, String> originality(boolean required) {
        return Map.of(ORIGINALITY, required ? "required" : NONE);
    }

    public static Map<String, String> updateKey(UpdateKey key) {
        return Map.of(UPDATE_KEY, key.fingerprint());
    }

    /** All of them as the home has them now, less the passwords of disabled accounts, which open nothing. */
    static Map<String, String> in(Home home) {
        Map<String, String> found =
                new TreeMap<>(rejectsBeforeStop(home.settings().rejectsBeforeStop()));
        for (Enrolment enrolment : new Accounts(home.folder()).enrolments()) {
            found.putAll(enrolment.account().enabled() ? whole(enrolment) : roles(enrolment.account()));
        }
        LockDown.storedIn(home.folder()).map(Guarded::lockDown).ifPresent(found::putAll);
        Optional.ofNullable(home.settings().token()).map(Guarded::token).ifPresent(found::putAll);
        if (home.settings().requiresOriginality()) {
            found.putAll(originality(true));
        }
        UpdateKey.storedIn(home).map(Guarded::updateKey).ifPresent(found::putAll);
        return found;
    }

    /** The name of the setting that holds this person's roles. */
    static String accountOf(String person) {
        return ACCOUNT + person;
    }

    /** Whether a value of {@link #roles} is that of an enabled account with all of these. */
    static boolean gives(String value, Set<Role> roles) {
        return !value.endsWith(DISABLED)
                && List.of(value.split(","))
                        .containsAll(roles.stream().map(Role::id).toList());
    }

    /** The account that a value of {@link #roles} describes. */
    static Account account(String person, String value) {
        List<String> ids = List.of(value.replace(DISABLED, "").split(","));
        Set<Role> roles = Arrays.stream(Role.values())
                .filter(role -> ids.contains(role.id()))
                .collect(Collectors.toSet());
        return new Account(person, roles, !value.endsWith(DISABLED));
    }

    static boolean isPassword(String name) {
        return name.startsWith(PASSWORD);
    }

    static Message title(String name) {
        String person = name.substring(name.indexOf('.') + 1);
        return switch (name) {
            case LOCK_DOWN -> TEXTS.get("lockDown");
            case TOKEN -> TEXTS.get("token");
            case REJECTS -> TEXTS.get("rejects");
            case ORIGINALITY -> TEXTS.get("originality");
            case UPDATE_KEY -> TEXTS.get("updateKey");
            default -> isPassword(name) ? TEXTS.get("password", person) : TEXTS.get("account", person);
        };
    }

    private static String words(String... parts) {
        return Json.MAPPER.valueToTree(parts).toString();
    }
}
