package org.cardwright.station.cli.authority;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;

/** A process of the command line that is started again whenever it ends without having succeeded. */
final class Restarting implements AutoCloseable {
    private static final int MAX_STARTS = 200;

    private final ProcessBuilder builder;
    private Process process;
    private int starts;

    Restarting(ProcessBuilder builder) throws IOException {
        this.builder = builder;
        start();
    }

    private void start() throws IOException {
        assertThat(++starts).as("starts of %s", builder.redirectOutput()).isLessThan(MAX_STARTS);
        process = builder.start();
    }

    boolean hasSucceeded() {
        return !process.isAlive() && process.exitValue() == 0;
    }

    /** Any end but success, SIGKILL or "not ready" is a fault. */
    void revive() throws IOException {
        if (!process.isAlive() && process.exitValue() != 0) {
            assertThat(process.exitValue())
                    .as(Files.readString(builder.redirectOutput().file().toPath()))
                    .isIn(3, 137);
            start();
        }
    }

    void kill() {
        process.destroyForcibly().onExit().join();
    }

    @Override
    public void close() {
        kill();
    }
}
