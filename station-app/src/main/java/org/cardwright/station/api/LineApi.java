package org.cardwright.station.api;

import java.time.Duration;
import java.util.Map;
import java.util.function.Consumer;
import org.cardwright.common.Texts;
import org.cardwright.engine.line.Line;
import org.cardwright.engine.line.Outcome;
import org.cardwright.engine.remote.ApiCertificate;
import org.cardwright.engine.remote.ApiSettings;
import org.cardwright.engine.remote.RemoteHeads;
import org.cardwright.engine.station.Station;
import org.eclipse.jetty.server.NetworkConnectionLimit;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The running server. */
public final class LineApi implements AutoCloseable {
    private static final Texts TEXTS = Texts.of(LineApi.class);
    private static final Logger LOG = LoggerFactory.getLogger(LineApi.class);

    /** On closing, so long is given for the last verdicts to reach their heads. */
    private static final Duration LAST_REPLIES = Duration.ofSeconds(5);

    private static final int MAX_THREADS = 64;

    /** Four for each head that a batch may have. A further connection waits until one of these ends. */
    private static final int MAX_CONNECTIONS = 4 * Line.MAX_READERS;

    private final RemoteHeads heads;
    private final Server server = new Server(new QueuedThreadPool(MAX_THREADS));
    private final ServerConnector connector;

    private LineApi(Station station, ApiSettings settings, Duration silence, Consumer<Outcome> onOutcome) {
        connector =
                HttpsConnector.add(server, ApiCertificate.serverContext(station), settings.address(), settings.port());
        BearerAuthenticator authenticator = new BearerAuthenticator(station);
        heads = new RemoteHeads(station, silence, onOutcome);
        Router router = new Router(
                authenticator,
                new HeadRoutes(heads, station.isRehearsal()),
                new BatchRoutes(station, onOutcome),
                new Metrics(station));
        server.addBean(new NetworkConnectionLimit(MAX_CONNECTIONS, server));
        server.setHandler(router);
        server.setErrorHandler(router::explain);
        server.setStopTimeout(LAST_REPLIES.toMillis());
        // Jetty assumes that a handler blocks, if it might yet be replaced.
        server.setDynamic(false);
    }

    /** {@code onOutcome} hears of each card that passes a head or a reader that the API started. */
    public static LineApi start(Station station, String starter, ApiSettings settings, Consumer<Outcome> onOutcome) {
        WarmUp.run(station);
        return start(station, starter, settings, RemoteHeads.SILENCE, onOutcome);
    }

    static LineApi start(
            Station station, String starter, ApiSettings settings, Duration silence, Consumer<Outcome> onOutcome) {
        station.journal().append("line-api.started", starter, Map.of("address", settings.address()));
        LineApi api = new LineApi(station, settings, silence, onOutcome);
        try {
            api.server.start();
        } catch (Exception e) {
            api.close();
            throw TEXTS.notReady("cannotListen", settings.address(), settings.port())
                    .because(e);
        }
        return api;
    }

    int port() {
        return connector.getLocalPort();
    }

    public String url() {
        String address = connector.getHost();
        return "https://" + (address.contains(":") ? "[" + address + "]" : address) + ":" + port();
    }

    @Override
    public void close() {
        try (heads) {
            server.stop();
        } catch (Exception e) {
            LOG.info("The line API closed with a machine still asking", e);
        }
    }
}
