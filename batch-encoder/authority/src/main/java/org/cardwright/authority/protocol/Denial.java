package org.cardwright.authority.protocol;

import java.util.Locale;
import java.util.stream.Stream;

/** Why an authority says no. */
public enum Denial {
    WITHDRAWN(1),
    UNKNOWN_GRANT(1),
    UNKNOWN_PROFILE(1),
    PROFILE_DIFFERS(2),
    BAD_REQUEST(1),
    SERIAL_TAKEN(2),
    PENDING(2),
    REFUSED(2),
    REVOKED(2),
    EXPIRED(1),
    CLOSED(1),
    OUTSIDE_GRANT(2),
    TOO_MANY_KEYS(1),
    STALE(1),
    /** Its vault or its ledger is away; the station tries again. */
    UNAVAILABLE(0),
    FAILED(1);

    private final int details;

    Denial(int details) {
        this.details = details;
    }

    public String id() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public Denied with(Object... details) {
        return new Denied(this, Stream.of(details).map(String::valueOf).toList());
    }

    int details() {
        return details;
    }
}
