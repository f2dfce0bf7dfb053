package org.cardwright.engine.access;

import java.util.Collections;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.cardwright.common.Actor;
import org.cardwright.common.Role;
import org.cardwright.common.Texts;

/** A person known to the station. A disabled account keeps its name, so the journal's names stay unambiguous. */
public record Account(String name, Set<Role> roles, boolean enabled) {
    private static final Texts TEXTS = Texts.of(Account.class);
    private static final int LONGEST_NAME = 40;
    // One alphabet and one case, so that no two accounts look alike.
    private static final Pattern NAME = Pattern.compile("[a-z0-9][a-z0-9._-]{1," + (LONGEST_NAME - 1) + "}");
    private static final Set<Role> OPEN_TO_ADMINISTRATORS = Set.of(Role.ADMINISTRATOR, Role.AUDITOR);

    public Account {
        name = normalized(name);
        if (!NAME.matcher(name).matches()) {
            throw TEXTS.badInput("account.badName", LONGEST_NAME);
        }
        if (roles.isEmpty()) {
            throw TEXTS.badInput("account.noRole", name);
        }
        if (roles.contains(Role.ADMINISTRATOR) && !OPEN_TO_ADMINISTRATORS.containsAll(roles)) {
            throw TEXTS.badInput("account.administratorWithKeys", name);
        }
        roles = Collections.unmodifiableSet(EnumSet.copyOf(roles));
    }

    public Actor actor() {
        return new Actor(name, roles);
    }

    /** Whether this person can be the second of the two who agree to a change. */
    boolean canApprove() {
        return enabled && actor().hasAny(Role.ADMINISTRATOR, Role.OFFICER);
    }

    static String normalized(String typed) {
        return typed.strip().toLowerCase(Locale.ROOT);
    }
}
