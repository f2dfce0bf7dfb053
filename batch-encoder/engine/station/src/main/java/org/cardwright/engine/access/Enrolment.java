package org.cardwright.engine.access;

import java.util.Set;
import org.cardwright.common.Role;
import org.cardwright.common.Secret;

/** An account with its password's hash, as stored. */
public record Enrolment(Account account, PasswordHash password) {
    /** Checks the name, the roles and the password. Takes a moment, as hashing is meant to. */
    public static Enrolment of(String name, Set<Role> roles, Secret password) {
        Account account = new Account(name, roles, true);
        return new Enrolment(account, PasswordHash.of(account.name(), password));
    }
}
