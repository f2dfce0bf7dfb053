package org.cardwright.engine.desk.model;

import org.cardwright.common.Refusal;

/** A step's key could not be authenticated, so it is certain that nothing of that step reached the card. */
public final class NotAuthenticated extends Refusal {
    private final transient Refusal reason;

    public NotAuthenticated(Refusal reason) {
        super(reason.kind(), reason.message());
        this.reason = reason;
    }

    public Refusal reason() {
        return reason;
    }
}
