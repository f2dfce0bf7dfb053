package org.cardwright.station.cli.setup;

import org.cardwright.engine.report.SystemLog;
import org.cardwright.station.cli.Invocation;
import org.cardwright.station.cli.StationCommand;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code log}. */
@Command(name = "log", description = "Prints the end of the system log. It works while the station runs.")
public final class LogCommand extends StationCommand {
    @Option(names = "--lines", paramLabel = "N", description = "How many lines. Default: 100.")
    private int lines = 100;

    @Override
    protected int run(Invocation invocation) {
        if (lines < 1) {
            throw badInput("--lines takes a number from 1 up.");
        }
        SystemLog.tail(invocation.visitor(), invocation.home(), lines).forEach(invocation.terminal()::say);
        return DONE;
    }
}
