package org.cardwright.common;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;

/** The signed-in person on whose behalf the engine acts. */
public record Actor(String name, Set<Role> roles) {
    private static final Texts TEXTS = Texts.of(Actor.class);

    public Actor {
        roles = Set.copyOf(roles);
    }

    /** A rehearsal needs no sign-in: any name stands for a person who may do everything. */
    public static Actor rehearsing(String name) {
        return new Actor(name, EnumSet.allOf(Role.class));
    }

    /** No account may hold every role, so only a rehearsal's stand-in does. */
    public boolean isRehearsing() {
        return roles.size() == Role.values().length;
    }

    public boolean hasAny(Role... wanted) {
        return Arrays.stream(wanted).anyMatch(roles::contains);
    }

    /** Refuses unless this person holds at least one of the roles. */
    public void require(Role... anyOf) {
        if (!hasAny(anyOf)) {
            throw TEXTS.notReady(
                    "actor.lacksRole",
                    name,
                    Arrays.stream(anyOf).map(Role::title).toList());
        }
    }

    /** Refuses if the two places of a dual control would be filled by one person. */
    public void requireOtherThan(String otherName) {
        if (name.equalsIgnoreCase(otherName)) {
            throw TEXTS.notReady("actor.samePerson", name);
        }
    }
}
