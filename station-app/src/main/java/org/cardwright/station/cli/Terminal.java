package org.cardwright.station.cli;

import java.io.Console;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.CharBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.cardwright.common.Json;
import org.cardwright.common.Secret;
import org.jspecify.annotations.Nullable;

/** Results go to standard output, in UTF-8; progress, prompts and errors to standard error. */
public final class Terminal {
    private static final int LONGEST_LINE = 64 * 1024;
    private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\p{Cf}&&[^\\n\\t]]");

    private final InputStream in;
    private final PrintStream out;
    private final PrintStream err;
    private final @Nullable Console console;
    private final ProgressBar bar;
    private volatile boolean prompting;

    /** With no person at it: secrets come from {@code in}, a line each. */
    public Terminal(InputStream in, OutputStream out, OutputStream err) {
        this(in, out, err, null);
    }

    private Terminal(InputStream in, OutputStream out, OutputStream err, @Nullable Console console) {
        this.in = in;
        this.out = new PrintStream(out, true, StandardCharsets.UTF_8);
        this.err = new PrintStream(err, true, StandardCharsets.UTF_8);
        this.console = console;
        this.bar = new ProgressBar(this.err, console != null);
    }

    /** This process's own. Standard input is read unbuffered, so that no buffer keeps a secret. */
    public static Terminal system() {
        return new Terminal(
                new FileInputStream(FileDescriptor.in),
                new FileOutputStream(FileDescriptor.out),
                new FileOutputStream(FileDescriptor.err),
                personsConsole());
    }

    /** Text from a file or a card cannot steer the terminal. */
    public static String printable(String text) {
        return CONTROL.matcher(text).replaceAll("?");
    }

    /** For bulk output, which the caller buffers and must not close. */
    public PrintStream out() {
        bar.end();
        return out;
    }

    public PrintStream err() {
        bar.end();
        return err;
    }

    /** A line of the result. */
    public void say(Object line) {
        out().println(printable(line.toString()));
    }

    /** A line beside the result, such as a warning. */
    public void note(Object line) {
        err().println(printable(line.toString()));
    }

    /** The result as JSON. */
    public void json(Object value) throws IOException {
        out().println(Json.MAPPER.writerWithDefaultPrettyPrinter().writeValueAsString(value));
    }

    /** The result as aligned columns; the first row is usually their headings. */
    public void table(List<List<String>> rows) {
        Map<Integer, Integer> widths = new HashMap<>();
        for (List<String> row : rows) {
            for (int column = 0; column < row.size(); column++) {
                widths.merge(column, row.get(column).length(), Math::max);
            }
        }
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder();
            for (int column = 0; column < row.size(); column++) {
                String cell = row.get(column);
                line.append(cell).append(" ".repeat(widths.getOrDefault(column, 0) - cell.length() + 2));
            }
            say(line.toString().stripTrailing());
        }
    }

    public void showProgress(String label, long done, long total, String remark) {
        bar.show(label, done, total, remark);
    }

    public void endProgress() {
        bar.end();
    }

    public boolean isInteractive() {
        return console != null;
    }

    /**
     * Asks without echo or, with no person there, takes the next line of standard input. The caller wipes it.
     *
     * @param what such as "PIN of the token"
     */
    public Secret secret(String what) {
        bar.end();
        return nextSecret(what)
                .orElseThrow(() -> StationCommand.badInput(
                        "Missing: " + what + ". Type it at a terminal, or give it as a line of standard input."));
    }

    /** As {@link #secret}, for one that is being chosen: a person types it twice. */
    public Secret newSecret(String what) {
        try (Secret first = secret(what);
                Secret again = console == null ? first.copy() : secret("Once more")) {
            if (!first.sameAs(again)) {
                throw StationCommand.badInput("The two entries differ. Nothing was changed.");
            }
            return first.copy();
        }
    }

    /** As {@link #secret}; empty at the end of the input. */
    public Optional<Secret> nextSecret(String what) {
        if (console == null) {
            return nextLine();
        }
        prompting = true;
        char[] typed = console.readPassword("%s: ", what);
        prompting = false;
        if (typed == null) {
            return Optional.empty();
        }
        try {
            return Optional.of(Secret.ofChars(CharBuffer.wrap(typed)));
        } finally {
            Arrays.fill(typed, '\0');
        }
    }

    /** Asks for something that is no secret. */
    public String ask(String what) {
        if (console != null) {
            prompting = true;
            String typed = console.readLine("%s: ", what);
            prompting = false;
            return Objects.requireNonNullElse(typed, "").strip();
        }
        try (Secret line = secret(what)) {
            return new String(line.expose(), StandardCharsets.UTF_8).strip();
        }
    }

    boolean isPrompting() {
        return prompting;
    }

    private Optional<Secret> nextLine() {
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

    /** Java 22 to 24 give a console even for a pipe, and tell the two apart by a method that Java 17 lacks. */
    @SuppressWarnings("SystemConsoleNull")
    private static @Nullable Console personsConsole() {
        Console console = System.console();
        try {
            return console != null
                            && (boolean) Console.class.getMethod("isTerminal").invoke(console)
                    ? console
                    : null;
        } catch (ReflectiveOperationException olderJava) {
            return console;
        }
    }
}
