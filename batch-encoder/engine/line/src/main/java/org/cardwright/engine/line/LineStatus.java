package org.cardwright.engine.line;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.cardwright.common.Message;

/**
 * A batch, now.
 *
 * @param reason why it is held, paused by itself or failed
 * @param warnings what may stop it soon, or leave it short
 */
public record LineStatus(
        String batch,
        String profile,
        State state,
        Optional<Message> reason,
        Counts counts,
        Effort effort,
        List<HeadStatus> heads,
        List<Message> warnings) {
    /** Where the line stands. */
    public enum State {
        RUNNING,
        /** Something that it needs is unavailable; it goes on by itself when that is back. */
        HELD,
        PAUSED,
        /** Too many cards in a row were rejected; it waits to be resumed. */
        HALTED,
        /** Every row of the order is encoded or rejected. */
        FINISHED,
        /** Stopped, or out of cards, with rows left. Running the order again resumes it. */
        STOPPED,
        FAILED;

        public boolean hasEnded() {
            return this == FINISHED || this == STOPPED || this == FAILED;
        }
    }

    /**
     * The order's rows, earlier runs included.
     *
     * @param strays rejected cards of this run that took no row
     */
    public record Counts(int total, int encoded, int rejected, int interrupted, int strays) {
        public int left() {
            return total - encoded - rejected;
        }

        public int allRejected() {
            return rejected + strays;
        }
    }

    /**
     * The cards that this run encoded.
     *
     * @param elapsed from the first card in to the last result on disk
     */
    public record Effort(int cards, long writeExchanges, long verifyExchanges, Duration elapsed) {
        public double meanWriteExchanges() {
            return cards == 0 ? 0 : (double) writeExchanges / cards;
        }

        public double meanVerifyExchanges() {
            return cards == 0 ? 0 : (double) verifyExchanges / cards;
        }
    }
}
