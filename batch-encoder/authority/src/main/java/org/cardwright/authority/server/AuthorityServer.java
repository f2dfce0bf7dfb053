package org.cardwright.authority.server;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.cardwright.authority.service.KeyAuthority;
import org.cardwright.authority.transport.BrokerLogin;
import org.cardwright.authority.transport.BrokerSession;
import org.cardwright.authority.transport.Queues;
import org.cardwright.common.Refusal;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Answers the stations through a broker until it is closed, and finds the broker again whenever it has been away. */
public final class AuthorityServer implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(AuthorityServer.class);
    private static final Duration TURN = Duration.ofMillis(500);

    private final BrokerLogin login;
    private final Queues queues;
    private final Dispatcher dispatcher;
    private final CountDownLatch closing = new CountDownLatch(1);
    private final Thread thread = new Thread(this::run, "authority-server");
    private @Nullable BrokerSession session;

    private AuthorityServer(KeyAuthority authority, BrokerLogin login) {
        this.login = login;
        this.queues = new Queues(authority.id());
        this.session = login.connect(queues.requests());
        this.dispatcher = new Dispatcher(authority);
    }

    /** Refuses if the broker cannot be used now. */
    public static AuthorityServer start(KeyAuthority authority, BrokerLogin login) {
        AuthorityServer server = new AuthorityServer(authority, login);
        server.thread.start();
        return server;
    }

    private void run() {
        try {
            while (closing.getCount() > 0) {
                if (!serveOne() && closing.await(TURN.toMillis(), TimeUnit.MILLISECONDS)) {
                    return;
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            disconnect();
        }
    }

    /** False while the broker is away. */
    private boolean serveOne() {
        try {
            if (session == null) {
                session = login.connect(queues.requests());
                LOG.info("The broker at {} is back", login.address());
            }
            BrokerSession open = session;
            open.receive(TURN)
                    .flatMap(this::answer)
                    .ifPresent(answer -> open.send(
                            queues.repliesTo(answer.station()), answer.message().toArray()));
            return true;
        } catch (Refusal away) {
            if (session != null) {
                LOG.warn("{}", away.getMessage());
            }
            disconnect();
            return false;
        }
    }

    private Optional<Dispatcher.Answer> answer(byte[] message) {
        try {
            return dispatcher.answer(message);
        } catch (Refusal refusal) {
            LOG.warn("A message goes unanswered: {}", refusal.getMessage());
        } catch (RuntimeException e) {
            // One station's message must not end the service of all.
            LOG.error("A message goes unanswered", e);
        }
        return Optional.empty();
    }

    private void disconnect() {
        if (session != null) {
            session.close();
            session = null;
        }
    }

    /** Finishes the message in hand. */
    @Override
    public void close() {
        closing.countDown();
        try {
            thread.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
