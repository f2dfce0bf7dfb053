package org.cardwright.journal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Clock;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.cardwright.common.Outage;
import org.cardwright.common.Progress;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JournalTest {
    @TempDir
    Path folder;

    private final TestSealer sealer = new TestSealer("key");

    private Journal open() {
        return Journal.open(folder, sealer, Clock.systemUTC());
    }

    private static List<String> types(Journal journal) {
        return journal.read(Position.START, 100).stream().map(Entry::type).toList();
    }

    @Test
    void entriesComeBackAsWrittenAfterARestart() {
        Entry written;
        Position before;
        try (Journal journal = open()) {
            before = journal.end();
            written = journal.append(
                    "note", "sample\noperator", Map.of("text", "año \"x\"\n\u2028\uD800", "long", "x".repeat(50_000)));
        }
        try (Journal journal = open()) {
            assertThat(journal.read(before, 1)).containsExactly(written);
            assertThat(journal.entryAt(written.offset())).isEqualTo(written);
            assertThat(types(journal)).containsExactly("journal.created", "note", "journal.sealed");
            assertThat(journal.verify(Progress.NONE)).isEqualTo(new Verification(3, 1, 0, 0, 0, Optional.empty()));
        }
    }

    @Test
    void threadsShareOneChainAndAnInterruptLosesNothing() {
        try (Journal journal = open()) {
            IntStream.range(0, 400).parallel().forEach(i -> {
                Thread.currentThread().interrupt();
                Entry entry = journal.append("note", "a", Map.of());
                assertThat(Thread.interrupted()).isTrue();
                assertThat(journal.end().sequence()).isGreaterThanOrEqualTo(entry.sequence());
            });
            assertThat(journal.read(Position.START, 1000))
                    .filteredOn(entry -> entry.type().equals("note"))
                    .hasSize(400);
        }
    }

    @Test
    void aLongRunIsSealedOnTheWayWithFewVaultCalls() {
        try (Journal journal = open()) {
            for (int i = 0; i < Sealing.EVERY_ENTRIES; i++) {
                journal.appendLater("note", "a", Map.of());
            }
            await().atMost(Duration.ofMinutes(1)).until(() -> journal.end().sequence() == Sealing.EVERY_ENTRIES + 2);
            assertThat(sealer.calls).hasValue(1);
        }
    }

    @Test
    void aTornLastLineIsDroppedAndNoted() throws IOException {
        open().close();
        Files.writeString(
                folder.resolve("journal.log"), "{\"seq\":3,\"ti" + "\0".repeat(900), StandardOpenOption.APPEND);
        try (Journal journal = open()) {
            assertThat(types(journal)).endsWith("journal.sealed", "journal.torn-line-dropped");
            assertThat(Files.size(folder.resolve("journal.log")))
                    .isEqualTo(journal.end().offset());
            assertThat(journal.verify(Progress.NONE).intact()).isTrue();
        }
    }

    @Test
    void whatTheVaultMissedIsSealedLaterAndCounted() {
        sealer.away = true;
        try (Journal journal = open()) {
            journal.append("note", "a", Map.of());
        }
        sealer.away = false;
        try (Journal journal = open()) {
            assertThat(journal.verify(Progress.NONE).unsealed()).isEqualTo(2);
            assertThat(journal.seal().line()).isEqualTo(3);
            assertThat(journal.verify(Progress.NONE)).isEqualTo(new Verification(3, 1, 0, 2, 0, Optional.empty()));
        }
    }

    @Test
    void aFullDiskRefusesUntilThereIsRoomAgain() {
        AtomicBoolean full = new AtomicBoolean();
        try (Journal journal = Journal.open(folder, sealer, Clock.systemUTC(), disk -> fillable(disk, full))) {
            full.set(true);
            assertThatThrownBy(() -> journal.append("first", "a", Map.of()))
                    .isInstanceOf(Outage.class)
                    .hasMessageContaining("No space left");
            assertThatThrownBy(() -> journal.appendLater("second", "a", Map.of()))
                    .isInstanceOf(Outage.class);
            full.set(false);
            journal.append("third", "a", Map.of());
            assertThat(types(journal)).containsExactly("journal.created", "first", "third");
        }
    }

    @Test
    void aSecondOwnerIsRefused() {
        try (Journal first = open()) {
            assertThatThrownBy(this::open).hasMessageContaining("open in another Cardwright");
        }
    }

    private static Disk fillable(Disk disk, AtomicBoolean full) {
        return new Disk() {
            @Override
            public void write(long offset, byte[] bytes) throws IOException {
                if (full.get()) {
                    disk.write(offset, Arrays.copyOf(bytes, bytes.length / 2));
                    throw new IOException("No space left on device");
                }
                disk.write(offset, bytes);
            }

            @Override
            public void close() throws IOException {
                disk.close();
            }
        };
    }
}
