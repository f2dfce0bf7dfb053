package org.cardwright.station.cli.batch;

import java.util.Objects;
import java.util.function.Consumer;
import org.cardwright.engine.access.Machine;
import org.cardwright.engine.line.Outcome;
import org.cardwright.engine.remote.ApiCertificate;
import org.cardwright.engine.remote.ApiSettings;
import org.cardwright.engine.remote.Machines;
import org.cardwright.engine.station.Station;
import org.cardwright.station.api.LineApi;
import org.cardwright.station.cli.Invocation;
import org.cardwright.station.cli.Terminal;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where the line API listens, as a mixin. */
public final class ListenOptions {
    @Option(
            names = "--port",
            paramLabel = "N",
            description = "0 picks a free one. Default: as in Settings, at first 8443.")
    private @Nullable Integer port;

    @Option(
            names = "--bind",
            paramLabel = "ADDRESS",
            description = "The IP address to listen on. Default: as in Settings, at first 127.0.0.1.")
    private @Nullable String address;

    /** The stored settings, with whatever these options change. */
    public ApiSettings over(ApiSettings stored, boolean enabled) {
        return ApiSettings.of(
                enabled,
                Objects.requireNonNullElse(address, stored.address()),
                Objects.requireNonNullElse(port, stored.port()));
    }

    /** Starts the API on the unlocked station, and says where it is. */
    public LineApi serve(Invocation invocation, Consumer<Outcome> onOutcome) {
        Station station = invocation.unlockedStation();
        ApiSettings settings = over(ApiSettings.load(station.home()), true);
        LineApi api = LineApi.start(station, invocation.actor().name(), settings, onOutcome);
        Terminal terminal = invocation.terminal();
        terminal.note("Serving the line API on %s. Machines trust %s."
                .formatted(api.url(), ApiCertificate.file(station.home())));
        if (new Machines(station.home()).all().stream().allMatch(Machine::isRevoked)) {
            terminal.note("No machine has a token yet. Make one with \"cardwright machine add NAME\".");
        }
        return api;
    }
}
