package org.cardwright.engine.selftest;

import org.cardwright.common.Message;

/**
 * How one part of the self-test went.
 *
 * @param id such as {@code vault}
 * @param finding what was found, why nothing was looked at or, for a failure, what is wrong and what to do
 */
public record CheckResult(String id, Message title, Verdict verdict, Message finding) {
    /** Only a failure blocks encoding. */
    public enum Verdict {
        OK,
        SKIPPED,
        FAILED
    }

    public boolean passed() {
        return verdict != Verdict.FAILED;
    }
}
