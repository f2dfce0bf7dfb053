package org.cardwright.ceremony.run;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.cardwright.ceremony.script.Seat;
import org.cardwright.common.Actor;
import org.cardwright.common.Texts;
import org.cardwright.common.internal.DualControl;

/** Who sits where. One person cannot fill two seats, and nobody can take over another's. */
final class Seating {
    private static final Texts TEXTS = Texts.of(Seating.class);

    private final Map<Seat, String> names = new ConcurrentHashMap<>();

    Optional<String> nameAt(Seat seat) {
        return Optional.ofNullable(names.get(seat));
    }

    /** True if the person has just taken the seat; false if it was already theirs. */
    boolean seat(Seat seat, Actor person) {
        String seated = names.get(seat);
        if (seated != null) {
            person.require(seat.role());
            if (!seated.equalsIgnoreCase(person.name())) {
                throw TEXTS.notReady("seat.another", seat.title(), seated, person.name());
            }
            return false;
        }
        DualControl.requireAnother(person, names.values(), seat.role());
        names.put(seat, person.name());
        return true;
    }
}
