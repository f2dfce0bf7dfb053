package org.cardwright.station.cli;

import java.io.Console;
import java.nio.CharBuffer;
import java.util.Arrays;
import java.util.Optional;
import org.cardwright.common.Secret;

/** Java's console, which exists only if standard input and standard output are both the terminal. */
final class ConsoleKeyboard implements Keyboard {
    private final Console console;

    private ConsoleKeyboard(Console console) {
        this.console = console;
    }

    /** Java 22 to 24 give a console even for a pipe, and tell the two apart by a method that Java 17 lacks. */
    @SuppressWarnings("SystemConsoleNull")
    static Optional<Keyboard> find() {
        return Optional.ofNullable(System.console())
                .filter(ConsoleKeyboard::isTerminal)
                .map(ConsoleKeyboard::new);
    }

    private static boolean isTerminal(Console console) {
        try {
            return (boolean) Console.class.getMethod("isTerminal").invoke(console);
        } catch (ReflectiveOperationException olderJava) {
            return true;
        }
    }

    @Override
    public Optional<Secret> secret(String prompt) {
        char[] typed = console.readPassword("%s", prompt);
        if (typed == null) {
            return Optional.empty();
        }
        try {
            return Optional.of(Secret.ofChars(CharBuffer.wrap(typed)));
        } finally {
            Arrays.fill(typed, '\0');
        }
    }

    @Override
    public Optional<String> line(String prompt) {
        return Optional.ofNullable(console.readLine("%s", prompt));
    }

    @Override
    public boolean showsOutput() {
        return true;
    }
}
