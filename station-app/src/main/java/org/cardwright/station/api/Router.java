package org.cardwright.station.api;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cardwright.common.Actor;
import org.cardwright.engine.line.Line;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;

/**
 * Hands each request to its route. A head's requests stay on the thread that read them: there are over a thousand a
 * second, and each change of thread is time in which a card lies idle.
 */
final class Router extends Handler.Abstract.NonBlocking {
    private static final Pattern HEAD = Pattern.compile("/v1/heads/([^/]+)/(card|answer)");
    private static final String GET = "GET";
    private static final String POST = "POST";

    private record Route(String method, String path, BiConsumer<Call, Actor> serve) {}

    private final BearerAuthenticator authenticator;
    private final HeadRoutes heads;
    private final Metrics metrics;
    private final List<Route> routes;

    Router(BearerAuthenticator authenticator, HeadRoutes heads, BatchRoutes batches, Metrics metrics) {
        this.authenticator = authenticator;
        this.heads = heads;
        this.metrics = metrics;
        routes = List.of(
                new Route(POST, "/v1/batch", batches::start),
                new Route(GET, "/v1/batch", (call, machine) -> batches.status(call)),
                new Route(POST, "/v1/batch/pause", (call, machine) -> batches.steer(call, Line::pause)),
                new Route(POST, "/v1/batch/resume", (call, machine) -> batches.steer(call, Line::resume)),
                new Route(POST, "/v1/batch/stop", (call, machine) -> batches.steer(call, Line::stop)),
                new Route(GET, "/metrics", (call, machine) -> metrics.scrape(call)),
                new Route(GET, "/openapi.yaml", (call, machine) -> describe(call)));
    }

    @Override
    public boolean handle(Request request, Response response, Callback done) {
        Call call = new Call(request, response, done, metrics::count);
        call.attempt(
                () -> route(call, authenticator.admit(call), request.getMethod(), Request.getPathInContext(request)));
        return true;
    }

    /** Words the server's own refusals as the routes word theirs. */
    boolean explain(Request request, Response response, Callback done) {
        new Call(request, response, done, metrics::count).refuse(ApiError.ofServer(response.getStatus()));
        return true;
    }

    private void route(Call call, Actor machine, String method, String path) {
        Matcher head = HEAD.matcher(path);
        if (!head.matches()) {
            Route route = find(method, path);
            call.aside(() -> route.serve().accept(call, machine));
        } else if (!method.equals(POST)) {
            throw ApiError.noSuchRoute(405);
        } else if (head.group(2).equals("card")) {
            heads.announce(call, machine, head.group(1));
        } else {
            heads.answer(call, machine, head.group(1));
        }
    }

    private Route find(String method, String path) {
        List<Route> here =
                routes.stream().filter(route -> route.path().equals(path)).toList();
        return here.stream()
                .filter(route -> route.method().equals(method))
                .findFirst()
                .orElseThrow(() -> ApiError.noSuchRoute(here.isEmpty() ? 404 : 405));
    }

    private static void describe(Call call) {
        try (InputStream document = Objects.requireNonNull(Router.class.getResourceAsStream("openapi.yaml"))) {
            call.reply("application/yaml", document.readAllBytes());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
