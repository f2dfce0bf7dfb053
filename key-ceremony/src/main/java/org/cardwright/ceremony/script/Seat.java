package org.cardwright.ceremony.script;

import org.cardwright.common.Message;
import org.cardwright.common.Role;
import org.cardwright.common.Texts;

/** A place in a ceremony. Whoever signs in for it first keeps it, and can take no other. */
public record Seat(Part part, int number) {
    public static final Seat LEADER = new Seat(Part.LEADER, 0);
    public static final Seat WITNESS = new Seat(Part.WITNESS, 0);

    /** What the person is there for, and the role that they must hold. */
    public enum Part {
        LEADER(Role.OFFICER),
        WITNESS(Role.AUDITOR),
        CUSTODIAN(Role.CUSTODIAN),
        /** Brings a share of the old set, and gets none of the new. */
        OUTGOING(Role.CUSTODIAN),
        /** Brings or takes a component, and has no share. */
        HOLDER(Role.CUSTODIAN);

        private final Role role;

        Part(Role role) {
            this.role = role;
        }
    }

    public static Seat custodian(int number) {
        return new Seat(Part.CUSTODIAN, number);
    }

    public Role role() {
        return part.role;
    }

    public Message title() {
        return Texts.of(Seat.class).get("seat." + part, number);
    }
}
