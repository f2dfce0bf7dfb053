package org.cardwright.common.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LockFileTest {
    @TempDir
    Path folder;

    @Test
    void aFileHasOneOwnerUnderAnyOfItsNames() throws IOException {
        Path file = folder.resolve("lock");
        Path alias = Files.createSymbolicLink(folder.resolve("alias"), folder).resolve("lock");
        LockFile first = LockFile.await(file);
        assertThat(LockFile.attempt(alias)).isEmpty();
        LockFile.attempt(folder.resolve("other")).orElseThrow().close();
        first.close();

        try (LockFile second = LockFile.attempt(alias).orElseThrow()) {
            first.close();
            assertThat(LockFile.attempt(file)).isEmpty();
        }
    }

    @Test
    void threadsTakeTurns() throws Exception {
        Path count = Files.writeString(folder.resolve("count"), "0");
        Callable<Path> increment = () -> {
            try (LockFile lock = LockFile.await(folder.resolve("lock"))) {
                return Files.writeString(count, Integer.toString(Integer.parseInt(Files.readString(count)) + 1));
            }
        };
        ExecutorService threads = Executors.newFixedThreadPool(4);
        threads.invokeAll(Collections.nCopies(100, increment));
        threads.shutdown();

        assertThat(count).hasContent("100");
    }

    @Test
    void aFailureLeavesTheLockFree() throws IOException {
        Path file = Files.createDirectory(folder.resolve("lock"));
        assertThatThrownBy(() -> LockFile.await(file)).isInstanceOf(IOException.class);
        Files.delete(file);

        Thread.currentThread().interrupt();
        assertThatThrownBy(() -> LockFile.await(file)).isInstanceOf(IOException.class);
        assertThat(Thread.interrupted()).isTrue();

        LockFile.attempt(file).orElseThrow().close();
    }
}
