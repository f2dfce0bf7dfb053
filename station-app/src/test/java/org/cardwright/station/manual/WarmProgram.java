package org.cardwright.station.manual;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.CharBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.LinkedBlockingQueue;
import org.cardwright.common.Secret;
import org.cardwright.station.Cardwright;
import org.cardwright.station.cli.Invocation;
import org.cardwright.station.cli.Keyboard;
import org.cardwright.station.cli.Terminal;

/**
 * Runs many command lines in one process, which saves starting Java for each. The test's own process would not do: it
 * cannot change its working folder, its {@code HOME} or its smart card service.
 */
final class WarmProgram implements Keyboard {
    private static final PrintStream TO_TEST = new PrintStream(System.out, true, StandardCharsets.UTF_8);

    private final int run;
    private final BlockingQueue<Signal> typed = new LinkedBlockingQueue<>();
    private final Invocation invocation;

    private WarmProgram(int run) {
        this.run = run;
        this.invocation = new Invocation(new Terminal(this, screen(Signal.Kind.OUT), screen(Signal.Kind.ERR)));
    }

    public static void main(String[] arguments) {
        System.setOut(System.err);
        Map<Integer, WarmProgram> runs = new HashMap<>();
        Signal.receive(
                System.in,
                signal -> runs.computeIfAbsent(signal.run(), WarmProgram::new).obey(signal));
        System.exit(0);
    }

    private void obey(Signal signal) {
        switch (signal.kind()) {
            case START -> new Thread(() -> execute(signal.words())).start();
            case TYPED -> typed.add(signal);
            case CTRL_C -> {
                invocation.stop();
                typed.add(signal);
            }
            default -> throw new IllegalArgumentException(signal.toString());
        }
    }

    private void execute(List<String> words) {
        int exitCode = -1;
        try {
            exitCode = Cardwright.run(invocation, words.toArray(String[]::new));
        } finally {
            Signal.of(run, Signal.Kind.EXIT, Integer.toString(exitCode)).send(TO_TEST);
        }
    }

    private OutputStream screen(Signal.Kind kind) {
        return new ByteArrayOutputStream() {
            @Override
            public synchronized void flush() {
                Signal.of(run, kind, toString(StandardCharsets.UTF_8)).send(TO_TEST);
                reset();
            }
        };
    }

    @Override
    public Optional<Secret> secret(String prompt) {
        return line(prompt).map(text -> Secret.ofChars(CharBuffer.wrap(text)));
    }

    @Override
    public Optional<String> line(String prompt) {
        Signal.of(run, Signal.Kind.PROMPT, prompt).send(TO_TEST);
        try {
            Signal answer = typed.take();
            if (answer.kind() == Signal.Kind.CTRL_C) {
                throw new CancellationException();
            }
            return Optional.of(answer.text());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return Optional.empty();
        }
    }

    @Override
    public boolean showsOutput() {
        return true;
    }
}
