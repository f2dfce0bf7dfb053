package org.cardwright.chips.reader;

import java.time.Duration;
import java.util.Optional;

/** A place where cards arrive: a PC/SC reader, a simulated one or a machine's head. One thread does all its I/O. */
public interface CardReader extends AutoCloseable {
    String name();

    /**
     * Waits for a card that has not been released, which may be lying on the reader already.
     *
     * @return empty when none came in time
     * @throws org.cardwright.common.Outage while the reader is unplugged or its service is down; ask again later
     */
    Optional<CardLink> awaitCard(Duration timeout);

    /** Ends the visit of the last card. It is not offered again until it has left the reader and come back. */
    void release();

    /** Ends the visit of the last card and offers it again at once, reset, if it is still there. */
    void offerAgain();

    /** True once no more cards can come, as when a feeder has run empty. */
    default boolean exhausted() {
        return false;
    }

    @Override
    void close();
}
