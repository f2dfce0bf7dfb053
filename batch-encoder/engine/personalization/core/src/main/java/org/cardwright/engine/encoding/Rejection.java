package org.cardwright.engine.encoding;

import org.cardwright.common.Message;

/** This card cannot be made. The line records it and goes on with the next. */
public final class Rejection extends Exception {
    private final RejectReason reason;
    private final transient Message detail;

    /** The detail goes into the journal, so it holds no secret and no holder's data. */
    public Rejection(RejectReason reason, Message detail) {
        super(detail.toString());
        this.reason = reason;
        this.detail = detail;
    }

    public RejectReason reason() {
        return reason;
    }

    public Message detail() {
        return detail;
    }
}
