package org.cardwright.station.api;

import io.javalin.Javalin;
import io.javalin.compression.CompressionStrategy;
import io.javalin.config.JavalinConfig;
import io.javalin.http.HttpResponseException;
import io.javalin.util.JavalinException;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import javax.net.ssl.SSLContext;
import org.cardwright.common.Refusal;
import org.cardwright.common.Texts;
import org.cardwright.engine.line.Line;
import org.cardwright.engine.line.Outcome;
import org.cardwright.engine.remote.ApiCertificate;
import org.cardwright.engine.remote.ApiSettings;
import org.cardwright.engine.remote.RemoteHeads;
import org.cardwright.engine.station.Station;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.SecureRequestCustomizer;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.ssl.SslContextFactory;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The running server. */
public final class LineApi implements AutoCloseable {
    private static final Texts TEXTS = Texts.of(LineApi.class);
    private static final Logger LOG = LoggerFactory.getLogger(LineApi.class);
    private static final Duration IDLE_CONNECTION = Duration.ofSeconds(60);

    /** On closing, so long is given for the last verdicts to reach their heads. */
    private static final Duration LAST_REPLIES = Duration.ofSeconds(5);

    /** Each head keeps one waiting for its next instruction. */
    private static final int MAX_THREADS = Line.MAX_READERS + 64;

    private final Javalin server;
    private final String address;

    private LineApi(Javalin server, String address) {
        this.server = server;
        this.address = address;
    }

    /** {@code onOutcome} hears of each card that passes a head or a reader that the API started. */
    public static LineApi start(Station station, String starter, ApiSettings settings, Consumer<Outcome> onOutcome) {
        return start(station, starter, settings, RemoteHeads.SILENCE, onOutcome);
    }

    static LineApi start(
            Station station, String starter, ApiSettings settings, Duration silence, Consumer<Outcome> onOutcome) {
        SSLContext tls = ApiCertificate.serverContext(station);
        Metrics metrics = new Metrics(station);
        Doorkeeper doorkeeper = new Doorkeeper(station);
        HeadRoutes heads = new HeadRoutes(new RemoteHeads(station, silence, onOutcome), station.isRehearsal());
        BatchRoutes batches = new BatchRoutes(station, onOutcome);
        Javalin server = Javalin.create(config -> {
            config.startup.showJavalinBanner = false;
            config.startup.showOldJavalinVersionWarning = false;
            config.startup.startupWatcherEnabled = false;
            config.http.prefer405over404 = true;
            config.http.compressionStrategy = CompressionStrategy.NONE;
            config.jetty.threadPool = new QueuedThreadPool(MAX_THREADS);
            config.jetty.modifyServer(jetty -> jetty.setStopTimeout(LAST_REPLIES.toMillis()));
            config.jetty.addConnector((jetty, http) -> connector(jetty, http, tls, settings));
            config.requestLogger.http((request, millis) -> metrics.count(request.statusCode()));
            config.routes.before(doorkeeper::admit);
            config.routes.post("/v1/heads/{head}/card", heads::announce);
            config.routes.post("/v1/heads/{head}/answer", heads::answer);
            config.routes.post("/v1/batch", batches::start);
            config.routes.get("/v1/batch", batches::status);
            config.routes.post("/v1/batch/pause", request -> batches.steer(request, Line::pause));
            config.routes.post("/v1/batch/resume", request -> batches.steer(request, Line::resume));
            config.routes.post("/v1/batch/stop", request -> batches.steer(request, Line::stop));
            config.routes.get("/metrics", metrics::scrape);
            config.routes.get(
                    "/openapi.yaml",
                    request -> request.contentType("application/yaml")
                            .result(Objects.requireNonNull(LineApi.class.getResourceAsStream("openapi.yaml"))));
            explainFailures(config);
        });
        station.journal().append("line-api.started", starter, Map.of("address", settings.address()));
        try {
            server.start();
        } catch (JavalinException e) {
            throw TEXTS.notReady("cannotListen", settings.address(), settings.port())
                    .because(e);
        }
        return new LineApi(server, settings.address());
    }

    public int port() {
        return server.port();
    }

    public String url() {
        return "https://" + (address.contains(":") ? "[" + address + "]" : address) + ":" + port();
    }

    @Override
    public void close() {
        try {
            server.stop();
        } catch (JavalinException e) {
            LOG.info("The line API closed with a machine still asking", e);
        }
    }

    private static ServerConnector connector(
            Server jetty, HttpConfiguration http, SSLContext tls, ApiSettings settings) {
        SslContextFactory.Server secure = new SslContextFactory.Server();
        secure.setSslContext(tls);
        secure.setIncludeProtocols("TLSv1.3", "TLSv1.2");
        http.setSendServerVersion(false);
        // Machines pin the certificate, and may call the station by any address.
        http.addCustomizer(new SecureRequestCustomizer(false));
        ServerConnector connector = new ServerConnector(jetty, secure, new HttpConnectionFactory(http));
        connector.setHost(settings.address());
        connector.setPort(settings.port());
        connector.setIdleTimeout(IDLE_CONNECTION.toMillis());
        return connector;
    }

    private static void explainFailures(JavalinConfig config) {
        config.routes.exception(ApiError.class, (error, request) -> error.writeTo(request));
        config.routes.exception(
                Refusal.class, (refusal, request) -> ApiError.of(refusal).writeTo(request));
        config.routes.exception(
                HttpResponseException.class,
                (unrouted, request) -> new ApiError(
                                unrouted.getStatus(),
                                "no-such-route",
                                "No such route or method. GET /openapi.yaml lists them.")
                        .writeTo(request));
        config.routes.exception(Exception.class, (fault, request) -> {
            LOG.error("A request to the line API failed", fault);
            new ApiError(500, "station-fault", "The station failed. Its system log has the details.").writeTo(request);
        });
    }
}
