package org.cardwright.authority.transport;

import java.time.Duration;
import java.util.Optional;
import org.cardwright.common.Outage;

/**
 * A session with a broker that reads one queue and may send to others. Used by one thread at a time. After an
 * {@link Outage}, close it and open another.
 */
public interface BrokerSession extends AutoCloseable {
    /** Returns once the broker has taken the message. */
    void send(String queue, byte[] message);

    Optional<byte[]> receive(Duration timeout);

    @Override
    void close();
}
