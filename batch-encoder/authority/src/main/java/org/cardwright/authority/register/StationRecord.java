package org.cardwright.authority.register;

import org.cardwright.authority.register.RegisterEntry.Enrolled;

/** A station as the authority knows it. */
public record StationRecord(Enrolled enrolment, Standing standing, long lastClaim) {
    /** Whether the enrolment holds. */
    public enum Standing {
        ENROLLED,
        /** By an officer. */
        WITHDRAWN,
        /** With the authority's lost keys. */
        LAPSED
    }

    public String id() {
        return enrolment.station();
    }

    public boolean withdrawn() {
        return standing != Standing.ENROLLED;
    }

    StationRecord end(Standing how) {
        return standing == Standing.WITHDRAWN ? this : new StationRecord(enrolment, how, lastClaim);
    }

    StationRecord claimed(long number) {
        return new StationRecord(enrolment, standing, Math.max(lastClaim, number));
    }
}
