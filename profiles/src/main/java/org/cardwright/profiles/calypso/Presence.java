package org.cardwright.profiles.calypso;

import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Which cards have an application or a file: all, those with a flag column set, or those without. */
public record Presence(Optional<String> when, Optional<String> unless) {
    boolean holdsFor(Set<String> flags) {
        return when.map(flags::contains).orElse(true)
                && !unless.map(flags::contains).orElse(false);
    }

    Stream<String> flags() {
        return Stream.concat(when.stream(), unless.stream());
    }
}
