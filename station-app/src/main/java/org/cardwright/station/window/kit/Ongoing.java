package org.cardwright.station.window.kit;

import java.util.Optional;
import org.cardwright.common.Message;

/** Work that goes on behind the screens and the lock, kept in {@link Workspace#shared}. */
public interface Ongoing {
    /** What may be shown beside the lock: something to watch, with no control and no secret. */
    default Optional<Screen> whileLocked() {
        return Optional.empty();
    }

    /** What closing the window now would interrupt. */
    default Optional<Message> leavingWarning() {
        return Optional.empty();
    }

    /** Ends the work and waits for it. Called off the JavaFX thread, before the station closes. */
    void close();
}
