package org.cardwright.station.cli;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.cardwright.common.Json;
import org.cardwright.common.Secret;
import org.jspecify.annotations.Nullable;

/** Results go to standard output, in UTF-8; progress, prompts and errors to standard error. */
public final class Terminal {
    private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\p{Cf}&&[^\\n\\t]]");

    private final InputLines in;
    private final PrintStream out;
    private final PrintStream err;
    private final @Nullable Keyboard keyboard;
    private final ProgressBar bar;
    private volatile boolean prompting;

    /** With no person at it: secrets come from {@code in}, a line each. */
    public Terminal(InputStream in, OutputStream out, OutputStream err) {
        this(new InputLines(in), out, err, null);
    }

    /** With a person at it. */
    public Terminal(Keyboard keyboard, OutputStream out, OutputStream err) {
        this(new InputLines(InputStream.nullInputStream()), out, err, keyboard);
    }

    private Terminal(InputLines in, OutputStream out, OutputStream err, @Nullable Keyboard keyboard) {
        this.in = in;
        this.out = new PrintStream(out, true, StandardCharsets.UTF_8);
        this.err = new PrintStream(err, true, StandardCharsets.UTF_8);
        this.keyboard = keyboard;
        this.bar = new ProgressBar(this.err, keyboard != null && keyboard.showsOutput());
    }

    /** This process's own. */
    public static Terminal system() {
        InputLines in = new InputLines(new FileInputStream(FileDescriptor.in));
        return new Terminal(
                in,
                new FileOutputStream(FileDescriptor.out),
                new FileOutputStream(FileDescriptor.err),
                ConsoleKeyboard.find().or(() -> TtyKeyboard.find(in)).orElse(null));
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

    /** Whether a person is there to be asked. */
    public boolean isInteractive() {
        return keyboard != null;
    }

    /** Whether the results go to a person's screen, and not to a file or a pipe. */
    public boolean showsOutput() {
        return keyboard != null && keyboard.showsOutput();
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
                Secret again = keyboard == null ? first.copy() : secret("Once more")) {
            if (!first.sameAs(again)) {
                throw StationCommand.badInput("The two entries differ. Nothing was changed.");
            }
            return first.copy();
        }
    }

    /** As {@link #secret}; empty at the end of the input. */
    public Optional<Secret> nextSecret(String what) {
        Keyboard person = keyboard;
        return person == null ? in.next() : prompt(() -> person.secret(what + ": "));
    }

    /** Asks for something that is no secret. */
    public String ask(String what) {
        Keyboard person = keyboard;
        return (person == null
                        ? InputLines.text(secret(what))
                        : prompt(() -> person.line(what + ": ")).orElse(""))
                .strip();
    }

    boolean isPrompting() {
        return prompting;
    }

    private <T> T prompt(Supplier<T> question) {
        prompting = true;
        try {
            return question.get();
        } finally {
            prompting = false;
        }
    }
}
