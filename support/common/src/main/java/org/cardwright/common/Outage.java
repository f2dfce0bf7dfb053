package org.cardwright.common;

/**
 * Something the station depends on is away for now: a token, a SAM or the authority. The line pauses with this message
 * and tries again by itself, so never throw one for a failure that a retry makes worse, such as a wrong PIN.
 */
public class Outage extends Refusal {
    public Outage(Message message) {
        super(Kind.NOT_READY, message);
    }
}
