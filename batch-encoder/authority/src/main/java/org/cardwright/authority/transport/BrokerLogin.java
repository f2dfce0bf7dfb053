package org.cardwright.authority.transport;

import java.time.Duration;
import java.util.Objects;
import org.cardwright.common.Outage;
import org.cardwright.common.Refusal;
import org.cardwright.common.Texts;

/**
 * What it takes to reach a broker.
 *
 * @param pinned in PEM: the broker's own certificate, or the one that issued it. Nothing else is trusted
 */
public record BrokerLogin(BrokerAddress address, String pinned, String user, String password) {
    static final Duration TIMEOUT = Duration.ofSeconds(30);

    private static final Texts TEXTS = Texts.of(BrokerLogin.class);

    /**
     * Connects, and starts to read a queue.
     *
     * @throws Outage if the broker is away; a plain {@link Refusal} if it is the wrong one or refuses the login
     */
    public BrokerSession connect(String inbox) {
        PinnedTrust trust = new PinnedTrust(pinned);
        try {
            return address.isStomp()
                    ? new StompSession(this, trust.context(), inbox)
                    : new AmqpSession(this, trust.context(), inbox);
        } catch (Outage outage) {
            throw trust.hasRefused() ? TEXTS.notReady("broker.wrongCertificate", address) : outage;
        }
    }

    Refusal away(Throwable cause) {
        Throwable root = cause;
        while (root.getCause() != null) {
            root = root.getCause();
        }
        String reason =
                Objects.requireNonNullElse(root.getMessage(), root.getClass().getSimpleName());
        return new Outage(TEXTS.get("broker.away", address, reason)).because(cause);
    }

    Refusal refused() {
        return TEXTS.notReady("broker.refused", address, user);
    }

    @Override
    public String toString() {
        return user + " at " + address;
    }
}
