package org.cardwright.common;

import java.util.concurrent.CancellationException;

/** How long work says how far it is, and learns that it should stop. */
@FunctionalInterface
public interface Progress {
    Progress NONE = (done, total) -> {};

    /**
     * Called often, at points where stopping loses nothing.
     *
     * @param total zero or less when it is not known
     * @throws CancellationException when the person has asked to stop
     */
    void report(long done, long total);
}
