package org.cardwright.station.cli.api;

import org.cardwright.engine.line.Batches;
import org.cardwright.engine.line.Line;
import org.cardwright.engine.remote.Machines;
import org.cardwright.engine.selftest.SelfTest;
import org.cardwright.station.api.LineApi;
import org.cardwright.station.cli.Invocation;
import org.cardwright.station.cli.StationCommand;
import org.cardwright.station.cli.batch.BatchWatch;
import org.cardwright.station.cli.batch.ListenOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code serve}. */
@Command(name = "serve", description = "Serves the line API to encoding machines, over HTTPS, until stopped.")
public final class ServeCommand extends StationCommand {
    @Mixin
    private ListenOptions listen = new ListenOptions();

    @Override
    protected int run(Invocation invocation) {
        Machines.requireMayServe(invocation.actor());
        new SelfTest(invocation.unlockedStation()).requirePass();
        try (LineApi api = listen.serve(invocation, new BatchWatch(invocation)::tell)) {
            invocation.awaitStop();
            // The cards in hand need the server until they are done.
            Batches.of(invocation.station()).running().ifPresent(Line::close);
        }
        return DONE;
    }
}
