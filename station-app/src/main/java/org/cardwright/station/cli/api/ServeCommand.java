package org.cardwright.station.cli.api;

/** {@code serve}. */
@Command(name = "serve", description = "Serves the line API to encoding machines, over HTTPS, until stopped.")
public final class ServeCommand extends StationCommand {
    @Mixin
    private ListenOptions listen = new ListenOptions();

    @Override
    protected int run(Invocation invocation) {
        invocation.actor().require(Role.OPERATOR);
        new SelfTest(invocation.unlockedStation()).requirePass();
        try (LineApi api = listen.serve(invocation, new BatchWatch(invocation)::tell)) {
            invocation.awaitStop();
            // The cards in hand need the server until they are done.
            Batches.of(invocation.station()).running().ifPresent(Line::close);
        }
        return DONE;
    }
}
