package org.cardwright.engine.sam;

/**
 * The sole use of one SAM, until it is closed. Keep it for one card's cryptography and no longer, and never ask for a
 * second while holding one. If the SAM leaves its reader, its commands throw {@link Outage}, not a lost card.
 */
public final class SamLoan<S> implements AutoCloseable {
    private final SamSlot slot;
    private final S sam;
    private final Runnable giveBack;
    private boolean closed;

    SamLoan(SamSlot slot, S sam, Runnable giveBack) {
        this.slot = slot;
        this.sam = sam;
        this.giveBack = giveBack;
    }

    public S sam() {
        return sam;
    }

    public AttachedSam attached() {
        return slot.sam;
    }

    /** Has the SAM reset and opened again before its next loan, as after its secure channel fell out of step. */
    public void discard() {
        slot.disconnect();
    }

    @Override
    public void close() {
        if (!closed) {
            closed = true;
            giveBack.run();
        }
    }
}
