package org.cardwright.station.manual;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Consumer;
import org.cardwright.common.Json;

/** A line between the test and its {@link WarmProgram}, about one run of a command. */
record Signal(int run, Kind kind, List<String> words) {
    enum Kind {
        START,
        TYPED,
        CTRL_C,
        OUT,
        ERR,
        PROMPT,
        EXIT
    }

    static Signal of(int run, Kind kind, String text) {
        return new Signal(run, kind, List.of(text));
    }

    /** Returns when the other side has gone. */
    static void receive(InputStream from, Consumer<Signal> each) {
        new BufferedReader(new InputStreamReader(from, StandardCharsets.UTF_8))
                .lines()
                .forEach(line -> {
                    try {
                        each.accept(Json.MAPPER.readValue(line, Signal.class));
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    }
                });
    }

    String text() {
        return words.get(0);
    }

    void send(PrintStream to) {
        to.println(Json.MAPPER.valueToTree(this).toString());
    }
}
