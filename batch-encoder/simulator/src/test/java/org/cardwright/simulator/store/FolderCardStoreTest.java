package org.cardwright.simulator.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cardwright.simulator.card.SimulatedCard;
import org.cardwright.simulator.catalog.SimulatedChip;
import org.cardwright.simulator.catalog.SimulatedChips;
import org.cardwright.simulator.field.NoAnswerException;
import org.cardwright.simulator.field.Slot;
import org.cardwright.simulator.field.Timing;
import org.cardwright.testing.Project;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FolderCardStoreTest {
    private static final HexFormat HEX = HexFormat.of().withUpperCase();
    private static final SimulatedChip CHIP = SimulatedChips.byId("desfire-ev1");
    private static final byte[] UID = CHIP.sampleUid(1);
    private static final String CONTENT = "5EC2E7C0DE5EC2E7A1B2C3D4E5F60718";
    private static final int WRITES_PER_CARD = 20;

    @TempDir
    Path folder;

    private static byte[] createApplication(int aid) {
        return HEX.parseHex("90CA000005%02X00000F0100".formatted(aid));
    }

    private static int applications(CardStore store, byte[] uid) {
        SimulatedCard card = store.findOrBlank(CHIP.id(), uid);
        int count = 0;
        while (card.transmit(HEX.parseHex("905A000003%02X000000".formatted(count + 1)))[1] == 0) {
            count++;
        }
        return count;
    }

    private static void visit(CardStore store, byte[] uid, int aid) throws NoAnswerException {
        try (Slot slot = new Slot(store, Timing.NONE)) {
            slot.insert(store.findOrBlank(CHIP.id(), uid));
            slot.transmit(createApplication(aid));
        }
    }

    /** The process that gets killed. It prints the number of each write once that has been answered. */
    public static void main(String[] arguments) throws Exception {
        Slot slot = new Slot(FolderCardStore.open(Path.of(arguments[0])), Timing.NONE);
        for (long write = Long.parseLong(arguments[1]); ; write++) {
            if (write % WRITES_PER_CARD == 0) {
                slot.insert(CHIP.blank(CHIP.sampleUid(write / WRITES_PER_CARD)));
            }
            slot.transmit(createApplication((int) (write % WRITES_PER_CARD) + 1));
            System.out.println(write);
        }
    }

    @Test
    void everyAnsweredWriteOutlivesAKill() throws Exception {
        long first = 0;
        for (int round = 0; round < (Project.longRun() ? 40 : 3); round++) {
            long answered = killAfter(first, 500 + 37 * round);
            try (CardStore store = FolderCardStore.open(folder)) {
                for (long card = first / WRITES_PER_CARD; card < answered / WRITES_PER_CARD; card++) {
                    assertThat(applications(store, CHIP.sampleUid(card))).isEqualTo(WRITES_PER_CARD);
                }
                long last = answered % WRITES_PER_CARD + 1;
                assertThat((long) applications(store, CHIP.sampleUid(answered / WRITES_PER_CARD)))
                        .isBetween(last, last + 1);
            }
            first = (answered / WRITES_PER_CARD + 2) * WRITES_PER_CARD;
        }
    }

    private long killAfter(long first, int writes) throws Exception {
        String java = ProcessHandle.current().info().command().orElseThrow();
        String classPath = System.getProperty("java.class.path");
        Process writer = new ProcessBuilder(java, "-cp", classPath, getClass().getName(), folder.toString(), "" + first)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        long answered = -1;
        try (BufferedReader lines = writer.inputReader()) {
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                answered = Math.max(answered, Long.parseLong(line));
                if (answered == first + writes) {
                    writer.toHandle().destroyForcibly();
                }
            }
        }
        writer.waitFor();
        assertThat(answered).isGreaterThanOrEqualTo(first + writes);
        return answered;
    }

    @Test
    void twoStoresSeeEachOthersCardsEvenInTheField() throws Exception {
        try (CardStore one = FolderCardStore.open(folder);
                CardStore other = FolderCardStore.open(folder);
                Slot slot = new Slot(one, Timing.NONE)) {
            assertThat(other.find(UID)).isEmpty();
            slot.insert(CHIP.blank(UID));
            slot.transmit(createApplication(1));
            visit(other, UID, 2);
            slot.remove();
            assertThat(applications(one, UID)).isEqualTo(2);
        }
    }

    @Test
    void aCardLeftInAnActiveFileNeverOverridesItsLaterState() throws Exception {
        try (CardStore store = FolderCardStore.open(folder)) {
            Slot abandoned = new Slot(store, Timing.NONE);
            abandoned.insert(CHIP.blank(UID));
            abandoned.transmit(createApplication(1));
            visit(store, UID, 2);
        }
        try (CardStore store = FolderCardStore.open(folder)) {
            visit(store, CHIP.sampleUid(2), 1);
            assertThat(applications(store, UID)).isEqualTo(2);
        }
    }

    @Test
    void aTornEntryIsDroppedAndADamagedOneIsReported() throws Exception {
        try (CardStore store = FolderCardStore.open(folder)) {
            visit(store, UID, 1);
        }
        Path archive = files().stream()
                .filter(file -> file.toString().contains("shelf-"))
                .findFirst()
                .orElseThrow();
        byte[] whole = Files.readAllBytes(archive);
        Files.write(archive, Arrays.copyOf(whole, whole.length - 3), StandardOpenOption.APPEND);
        try (CardStore store = FolderCardStore.open(folder)) {
            visit(store, UID, 2);
        }
        try (CardStore store = FolderCardStore.open(folder)) {
            assertThat(applications(store, UID)).isEqualTo(2);
        }

        whole[whole.length - 1] ^= 1;
        Files.write(archive, whole);
        try (CardStore store = FolderCardStore.open(folder)) {
            assertThatThrownBy(() -> store.find(UID)).hasMessageContaining("is damaged");
        }
    }

    @Test
    void aCardsMemoryIsNowhereInClear() throws Exception {
        try (CardStore store = FolderCardStore.open(folder);
                Slot slot = new Slot(store, Timing.NONE)) {
            slot.insert(CHIP.blank(UID));
            slot.transmit(createApplication(1));
            for (String apdu : List.of(
                    "905A00000301000000", "90CD0000070100EEEE10000000", "903D00001701000000100000" + CONTENT + "00")) {
                assertThat(slot.transmit(HEX.parseHex(apdu))).asHexString().isEqualTo("9100");
            }
        }
        for (Path file : files()) {
            assertThat(HEX.formatHex(Files.readAllBytes(file))).doesNotContain(CONTENT);
        }
    }

    @Test
    void manyReadersStoreManyCards() {
        int cards = Project.longRun() ? 500_000 : 4000;
        try (CardStore store = FolderCardStore.open(folder)) {
            IntStream.range(0, cards).parallel().forEach(card -> store.put(CHIP.blank(CHIP.sampleUid(card))));
        }
        try (CardStore store = FolderCardStore.open(folder)) {
            assertThat(IntStream.rangeClosed(0, cards)
                            .filter(card -> store.find(CHIP.sampleUid(card)).isEmpty()))
                    .containsExactly(cards);
        }
    }

    private List<Path> files() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.toList();
        }
    }
}
