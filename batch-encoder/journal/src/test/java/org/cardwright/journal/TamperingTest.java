package org.cardwright.journal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.cardwright.common.Bytes;
import org.cardwright.common.Json;
import org.cardwright.common.Progress;
import org.cardwright.common.Refusal;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TamperingTest {
    private static final int LINES = 9;

    @TempDir
    Path folder;

    private final TestSealer sealer = new TestSealer("key");
    private List<String> original;
    private List<Entry> entries;

    /** Line 1 opens the journal, 5 and 9 are seals, the rest are notes. */
    @BeforeEach
    void write() throws IOException {
        try (Journal journal = open()) {
            for (int i = 1; i <= 6; i++) {
                journal.append("note", "sample-operator", Map.of("n", "v" + i));
                if (i % 3 == 0) {
                    journal.seal();
                }
            }
            entries = journal.read(Position.START, 100);
        }
        original = Files.readAllLines(log());
        assertThat(original).hasSize(LINES);
    }

    @Test
    void everyEditedRemovedOrSwappedLineIsNamed() throws IOException {
        for (int i = 0; i < LINES; i++) {
            int at = i;
            String named = "Line " + (at + 1) + " ";
            assertThat(faultAfter(lines -> lines.set(at, lines.get(at).replace("\"actor\":\"s", "\"actor\":\"x"))))
                    .contains(named, "edited");
            assertThat(faultAfter(lines -> lines.set(at, "nonsense"))).contains(named);
            assertThat(faultAfter(lines -> lines.add(at, lines.get(at)))).contains("Line " + (at + 2) + " ");
            if (at < LINES - 1) {
                assertThat(faultAfter(lines -> lines.remove(at))).contains(named, "removed");
                assertThat(faultAfter(lines -> Collections.swap(lines, at, at + 1)))
                        .contains(named, "reordered");
            }
        }
    }

    @Test
    void aCutOffTailIsFoundWhereverItIsCutAndStopsTheJournal() throws IOException {
        for (int i = 0; i < LINES; i++) {
            int kept = i;
            assertThat(faultAfter(lines -> lines.subList(kept, LINES).clear()))
                    .contains("ends at line " + kept, "line 9");
        }
        try (Journal journal = open()) {
            assertThatThrownBy(() -> journal.append("note", "a", Map.of())).hasMessageContaining("backup");
        }
    }

    @Test
    void aChainHashedAgainIsFoundByItsSeal() throws IOException {
        Position end = rehash(entries);
        Json.store(head(), new Seal(new TestSealer("guess"), end).head(end));
        assertThat(fault()).contains("rewritten between lines 5 and 9");
    }

    @Test
    void aForgedHeadIsNeverSealedOver() throws IOException {
        Position end = rehash(entries.stream()
                .filter(entry -> !entry.type().equals(Seal.TYPE))
                .toList());
        Json.store(head(), new Seal(new TestSealer("guess"), end).head(end));
        try (Journal journal = open()) {
            assertThatThrownBy(journal::check).hasMessageContaining("not this vault's");
            journal.append("note", "a", Map.of());
        }
        assertThat(fault()).contains("not this vault's");
    }

    @Test
    void anEarlierSealLineMakesNoHead() throws IOException {
        Entry seal = entries.get(4);
        Json.store(
                head(),
                new Head(1, Seal.coveredBy(seal), seal.position(), Bytes.fromHex(seal.field("seal")), seal.position()));
        assertThat(faultAfter(lines -> lines.subList(5, LINES).clear())).contains("not this vault's");
    }

    @Test
    void aMissingHeadOrLogIsAFault() throws IOException {
        Files.delete(log());
        assertThat(fault()).contains("ends at line 0");
        Files.delete(head());
        assertThat(faultAfter(lines -> {})).contains("head.json is missing");
    }

    @Test
    void aHeadThatIsNoJsonIsAFault() throws IOException {
        Files.writeString(head(), "{\"format\": 1, \"thro");

        assertThat(fault()).contains("head.json is damaged");
    }

    private Position rehash(List<Entry> kept) throws IOException {
        Position at = Position.START;
        try (OutputStream out = Files.newOutputStream(log())) {
            for (Entry entry : kept) {
                Map<String, String> fields = "v5".equals(entry.fields().get("n")) ? Map.of("n", "v0") : entry.fields();
                Lines.Line line = Lines.format(at, entry.time(), entry.type(), entry.actor(), fields);
                out.write(line.bytes().toArray());
                at = line.entry().position();
            }
        }
        return at;
    }

    private String faultAfter(Consumer<List<String>> change) throws IOException {
        List<String> lines = new ArrayList<>(original);
        change.accept(lines);
        Files.writeString(log(), lines.stream().map(line -> line + "\n").collect(Collectors.joining()));
        return fault();
    }

    private String fault() {
        try (Journal journal = open()) {
            return journal.verify(Progress.NONE).fault().orElseThrow().toString();
        }
    }

    private Journal open() {
        return Journal.open(folder, sealer, Clock.systemUTC());
    }

    private Path log() {
        return folder.resolve("journal.log");
    }

    private Path head() {
        return folder.resolve("head.json");
    }

    @Test
    void aLostKeyIsReplacedOnlyOnRequestAndAlwaysShows() {
        try (Journal journal = Journal.open(folder, new TestSealer("new"), Clock.systemUTC())) {
            assertThat(journal.verify(Progress.NONE).intact()).isFalse();
            journal.changeKey("sample-administrator", Progress.NONE);
            assertThat(journal.verify(Progress.NONE)).isEqualTo(new Verification(11, 1, 0, 0, LINES, Optional.empty()));
            assertThatThrownBy(() -> journal.changeKey("sample-administrator", Progress.NONE))
                    .hasMessageContaining("nothing to change");
        }
        assertThat(fault()).contains("line 11");
    }

    @Test
    void aChangeOfKeyThatFailsOrIsStoppedLeavesTheJournalRefusing() throws Exception {
        try (Journal journal = Journal.open(folder, new TestSealer("new"), Clock.systemUTC())) {
            for (int i = 0; i < Sealing.EVERY_ENTRIES; i++) {
                journal.appendLater("note", "sample-operator", Map.of());
            }
            // The seal that is now due finds the head under another key.
            for (int waits = 0; waits < 3000 && !journal.isDamaged(); waits++) {
                Thread.sleep(10);
            }
            assertThat(journal.isDamaged()).isTrue();

            assertThatThrownBy(() -> journal.changeKey("sample-administrator", (done, total) -> {
                        throw new CancellationException();
                    }))
                    .isInstanceOf(CancellationException.class);
            assertThat(journal.isDamaged()).isTrue();

            String whole = Files.readString(log());
            Files.writeString(log(), whole.replace("v2", "v7"));
            assertThatThrownBy(() -> journal.changeKey("sample-administrator", Progress.NONE))
                    .hasMessageContaining("Line 3");
            assertThatThrownBy(() -> journal.append("note", "sample-operator", Map.of()))
                    .isInstanceOf(Refusal.class);

            Files.writeString(log(), whole);
            journal.changeKey("sample-administrator", Progress.NONE);
            assertThat(journal.isDamaged()).isFalse();
        }
    }
}
