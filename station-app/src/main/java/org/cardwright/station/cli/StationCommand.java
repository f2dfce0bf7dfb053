package org.cardwright.station.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.CancellationException;
import org.cardwright.common.Message;
import org.cardwright.common.Refusal;
import org.cardwright.engine.order.OrderRefusal;
import org.cardwright.simulator.card.SimulatorException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A command that does something. One that only groups others needs no base class. */
public abstract class StationCommand {
    protected static final int DONE = 0;
    protected static final int CHECK_FAILED = Refusal.Kind.CHECK_FAILED.exitCode();

    private static final Logger LOG = LoggerFactory.getLogger(StationCommand.class);
    private static final int NOT_READY = Refusal.Kind.NOT_READY.exitCode();

    /** What a shell reports for a program that Ctrl-C ended. */
    private static final int STOPPED = 130;

    /** Returns the exit code. A {@link Refusal} is printed, and decides the code. */
    protected abstract int run(Invocation invocation) throws IOException;

    /** Runs the command, and turns any failure into a line on standard error. */
    public final int execute(Invocation invocation) {
        Terminal terminal = invocation.terminal();
        try {
            int exitCode = run(invocation);
            terminal.endProgress();
            return terminal.out().checkError()
                    ? fail(terminal, "Cannot write to standard output.", NOT_READY)
                    : exitCode;
        } catch (Refusal refusal) {
            LOG.info("Refused: {}", refusal.message().key(), refusal.getCause());
            int exitCode =
                    fail(terminal, refusal.message().toString(), refusal.kind().exitCode());
            if (refusal instanceof OrderRefusal order) {
                order.furtherProblems().forEach(problem -> terminal.note(problem.message()));
            }
            return exitCode;
        } catch (SimulatorException e) {
            return fail(terminal, String.valueOf(e.getMessage()), Refusal.Kind.BAD_INPUT.exitCode());
        } catch (CancellationException e) {
            return fail(terminal, "Stopped. Nothing was lost.", STOPPED);
        } catch (IOException | UncheckedIOException e) {
            LOG.warn("A file or connection failed", e);
            return fail(terminal, e.getMessage() + ". Check the disk and the network, and try again.", NOT_READY);
        } catch (OutOfMemoryError e) {
            return fail(terminal, "Out of memory. Give Java more, as with CARDWRIGHT_JAVA_OPTS=-Xmx1g.", NOT_READY);
        } catch (RuntimeException e) {
            LOG.error("The command failed", e);
            return fail(
                    terminal,
                    "An internal fault (%s). The details are in the home's system log; please report it."
                            .formatted(e.getClass().getSimpleName()),
                    NOT_READY);
        }
    }

    /** A refusal in the command line's own words. */
    protected static Refusal badInput(String causeAndRemedy) {
        return new Refusal(Refusal.Kind.BAD_INPUT, Message.verbatim(causeAndRemedy));
    }

    private static int fail(Terminal terminal, String message, int exitCode) {
        terminal.note("cardwright: " + message);
        return exitCode;
    }
}
