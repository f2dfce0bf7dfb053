package org.cardwright.authority.register;

import org.cardwright.authority.register.RegisterEntry.Enrolled;

/** A station as the authority knows it. */
public record StationRecord(Enrolled enrolment, boolean withdrawn, long lastClaim) {
    public String id() {
        return enrolment.station();
    }

    StationRecord withdraw() {
        return new StationRecord(enrolment, true, lastClaim);
    }

    StationRecord claimed(long number) {
        return new StationRecord(enrolment, withdrawn, Math.max(lastClaim, number));
    }
}
