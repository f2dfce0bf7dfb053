package org.cardwright.station.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintStream;
import java.time.Duration;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cardwright.station.Cli;

/** One command in the {@link WarmProgram}, as the people at its terminal see it. They answer while it is awaited. */
final class Run {
    private static final Duration TIMEOUT = Duration.ofMinutes(2);
    /** A ceremony asks again for as long as an answer is wrong. */
    private static final int MOST_QUESTIONS = 100;

    private final int number;
    private final PrintStream program;
    private final People people;
    private final BlockingQueue<Signal> signals = new LinkedBlockingQueue<>();
    private final StringBuilder out = new StringBuilder();
    private final StringBuilder screen = new StringBuilder();
    private int questions;
    private Integer exitCode;

    Run(int number, PrintStream program, People people) {
        this.number = number;
        this.program = program;
        this.people = people;
    }

    void hear(Signal signal) {
        signals.add(signal);
    }

    /** Waits for the screen to show this, and gives the first group of the match. */
    String shows(String regex) throws InterruptedException {
        Matcher matcher = Pattern.compile(regex).matcher(screen);
        followUntil(() -> exitCode != null || matcher.reset().find());
        assertThat(matcher.reset().find()).as("%s among:%n%s", regex, screen).isTrue();
        return matcher.group(1);
    }

    /** The result's {@code err} is the whole screen. */
    Cli.Result end() throws InterruptedException {
        followUntil(() -> exitCode != null);
        return new Cli.Result(exitCode, out.toString(), screen.toString());
    }

    Cli.Result interrupt() throws InterruptedException {
        Signal.of(number, Signal.Kind.CTRL_C, "").send(program);
        return end();
    }

    private String lastLines() {
        return screen.substring(Math.max(0, screen.length() - 1000));
    }

    private void followUntil(BooleanSupplier done) throws InterruptedException {
        long deadline = System.nanoTime() + TIMEOUT.toNanos();
        while (!done.getAsBoolean()) {
            Signal signal = signals.poll(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
            assertThat(signal != null && deadline - System.nanoTime() > 0)
                    .as("an end, after:%n%s", lastLines())
                    .isTrue();
            switch (signal.kind()) {
                case EXIT -> exitCode = Integer.valueOf(signal.text());
                case PROMPT -> {
                    assertThat(++questions)
                            .as("questions, up to:%n%s", lastLines())
                            .isLessThan(MOST_QUESTIONS);
                    Signal.of(number, Signal.Kind.TYPED, people.answer(signal.text(), screen.toString()))
                            .send(program);
                    screen.append(signal.text()).append('\n');
                }
                default -> {
                    screen.append(signal.text());
                    out.append(signal.kind() == Signal.Kind.OUT ? signal.text() : "");
                }
            }
        }
    }
}
