package org.cardwright.station.cli.batch;

/** Where the line API listens, as a mixin. */
public final class ListenOptions {
    @Option(names = "--port", paramLabel = "N", description = "0 picks a free one. Default: as in Settings, at first 8443.")
    private @Nullable Integer port;

    @Option(
            names = "--bind",
            paramLabel = "ADDRESS",
            description = "The IP address to listen on. Default: as in Settings, at first 127.0.0.1.")
    private @Nullable String address;

    /** Starts the API on the unlocked station, and says where it is. */
    public LineApi serve(Invocation invocation, Consumer<Outcome> onOutcome) {
        Station station = invocation.unlockedStation();
        ApiSettings stored = ApiSettings.load(station.home());
        ApiSettings settings = ApiSettings.of(
                true, Objects.requireNonNullElse(address, stored.address()), Objects.requireNonNullElse(port, stored.port()));
        LineApi api = LineApi.start(station, invocation.actor(), settings, onOutcome);
        Terminal terminal = invocation.terminal();
        terminal.note("Serving the line API on %s. Machines trust %s.".formatted(api.url(), ApiCertificate.file(station.home())));
        if (new Machines(station.home()).all().stream().allMatch(Machine::isRevoked)) {
            terminal.note("No machine has a token yet. Make one with \"cardwright machine add NAME\".");
        }
        return api;
    }
}
