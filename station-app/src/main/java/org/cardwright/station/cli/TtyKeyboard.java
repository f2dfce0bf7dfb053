package org.cardwright.station.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.cardwright.common.Secret;

/**
 * The Linux terminal of a person who sends the results to a file or a pipe. Java has no console then, and a password
 * would be awaited with no prompt and shown as it is typed.
 */
final class TtyKeyboard implements Keyboard {
    private static final Path STANDARD_INPUT = Path.of("/proc/self/fd/0");

    private final Path device;
    private final InputLines lines;
    private boolean hiding;
    private boolean ending;

    private TtyKeyboard(Path device, InputLines lines) {
        this.device = device;
        this.lines = lines;
        // Ctrl-C must not leave the shell without its echo.
        Runtime.getRuntime().addShutdownHook(new Thread(this::end));
    }

    static Optional<Keyboard> find(InputLines standardInput) {
        try {
            Path device = Files.readSymbolicLink(STANDARD_INPUT);
            return device.toString().matches("/dev/(pts/|tty|console).*")
                    ? Optional.of(new TtyKeyboard(device, standardInput))
                    : Optional.empty();
        } catch (IOException notLinux) {
            return Optional.empty();
        }
    }

    @Override
    public Optional<Secret> secret(String prompt) {
        if (!startHiding()) {
            throw new CancellationException();
        }
        try {
            show(prompt);
            return lines.next();
        } finally {
            stopHiding();
        }
    }

    private synchronized boolean startHiding() {
        if (!ending) {
            hiding = true;
            stty("-echo");
        }
        return hiding;
    }

    private synchronized void end() {
        ending = true;
        stopHiding();
    }

    private synchronized void stopHiding() {
        if (hiding) {
            stty("echo");
            show("\n");
            hiding = false;
        }
    }

    @Override
    public Optional<String> line(String prompt) {
        show(prompt);
        return lines.next().map(InputLines::text);
    }

    @Override
    public boolean showsOutput() {
        return false;
    }

    /** After {@code su} the device is another user's, and standard error is the best that is left. */
    private void show(String text) {
        try {
            Files.writeString(device, text, StandardOpenOption.WRITE);
        } catch (IOException notOurs) {
            System.err.print(text);
        }
    }

    private static void stty(String setting) {
        try {
            new ProcessBuilder("stty", setting).inheritIO().start().onExit().join();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
