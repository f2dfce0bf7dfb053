package org.cardwright.station.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Optional;
import org.cardwright.common.Secret;

/** Standard input, a line at a time. Nothing is buffered, so that no buffer keeps a secret. */
final class InputLines {
    private static final int LONGEST_LINE = 64 * 1024;

    private final InputStream in;

    InputLines(InputStream in) {
        this.in = in;
    }

    /** Takes a line that is no secret after all. */
    static String text(Secret line) {
        try (line) {
            return new String(line.expose(), StandardCharsets.UTF_8);
        }
    }

    /** Empty at the end of the input. The caller wipes it. */
    Optional<Secret> next() {
        try (Secret scratch = Secret.owning(new byte[LONGEST_LINE])) {
            byte[] line = scratch.expose();
            int length = 0;
            int next = in.read();
            if (next < 0) {
                return Optional.empty();
            }
            for (; next >= 0 && next != '\n'; next = in.read()) {
                if (length == LONGEST_LINE) {
                    throw StationCommand.badInput(
                            "A line of standard input is longer than " + LONGEST_LINE + " bytes.");
                }
                line[length++] = (byte) next;
            }
            int end = length > 0 && line[length - 1] == '\r' ? length - 1 : length;
            return Optional.of(Secret.owning(Arrays.copyOf(line, end)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
