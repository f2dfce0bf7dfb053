package org.cardwright.simulator.samav2;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.cardwright.simulator.card.SimulatedCard;
import org.cardwright.simulator.card.StateReader;
import org.cardwright.simulator.card.StateWriter;
import org.cardwright.simulator.catalog.SimulatedChips;
import org.cardwright.testing.NeedsReference;
import org.cardwright.testing.Reference;
import org.junit.jupiter.api.Test;

/** The SAM's own side of the recorded exchanges, and its refusals. No driver takes part. */
class SimulatedSamAv2Test {
    private static final HexFormat HEX = HexFormat.of().withUpperCase();
    private static final String ZERO_KEY = "00".repeat(16);

    private final Deque<byte[]> randoms = new ArrayDeque<>();

    @Test
    @NeedsReference
    void answersEachRecordedHostSessionByteForByte() {
        int replayed = 0;
        for (JsonNode trace : Reference.vectors("mifare.json").get("sam_traces")) {
            // The others begin inside a session, with keys that no handshake here can arrive at.
            if (!trace.has("start")) {
                JsonNode first = trace.at("/steps/0");
                String key = first.get("key").asText();
                SimulatedCard sam = sam(
                        !first.get("op").asText().equals("LockUnlock"),
                        Map.of(
                                0, entry(key, "2000", "00", "00"),
                                1, entry(ZERO_KEY, "2000", "00", "01"),
                                2, entry(ZERO_KEY, "2002", "00", "00"),
                                5, entry(key, "2001", "01", "00")));
                supply(sam, first, "rnd2", "rnd_b");
                trace.get("steps").forEach(step -> replay(sam, step.get("apdus")));
                replayed++;
            }
        }
        assertThat(replayed).isEqualTo(4);
    }

    @Test
    @NeedsReference
    void answersEachRecordedRelayByteForByte() {
        JsonNode relays = Reference.vectors("mifare.json").get("sam_picc_relay");
        assertThat(relays).hasSize(2);
        for (JsonNode trace : relays) {
            Map<Integer, String> entries = new HashMap<>();
            trace.get("sam_entries")
                    .properties()
                    .forEach(each -> entries.put(
                            Integer.parseInt(each.getKey(), 16),
                            entry(
                                    each.getValue().get("key").asText(),
                                    each.getValue().get("set").asText(),
                                    "00",
                                    each.getValue().get("ext_set").asText())));
            SimulatedCard sam = sam(true, entries);
            supply(sam, trace.at("/card_steps/0"), "rnd_a");
            replay(sam, trace.get("sam_apdus"));
        }
    }

    @Test
    @NeedsReference
    void aNewAv3GoesThroughTheRecordedFirstContactWithNothingPrepared() {
        SimulatedCard sam = SimulatedChips.blank("sam-av3", new byte[7]);
        assertThat(send(sam, "8060000000")).endsWith("039000");
        int replayed = 0;
        for (JsonNode trace : Reference.vectors("mifare.json").get("sam_traces")) {
            if (trace.get("source").asText().contains("real SAM AV3")) {
                sam.reset();
                supply(sam, trace.at("/steps/0"), "rnd2", "rnd_b");
                trace.get("steps").forEach(step -> replay(sam, step.get("apdus")));
                replayed++;
            }
        }
        sam.reset();
        assertThat(replayed).isEqualTo(3);
        assertThat(send(sam, "8060000000")).endsWith("A39000");
    }

    @Test
    void aNewSamIsInAv1ModeAndCannotSwitchWithItsTdeaKey() {
        SimulatedCard sam = SimulatedChips.blank("sam-av2", new byte[7]);

        assertThat(send(sam, "8060000000")).hasSize(2 * 33).endsWith("A19000");
        assertThat(send(sam, "8010030005000000000000")).isEqualTo("6985");
        assertThat(send(sam, "80C100FF40" + "00".repeat(64))).isEqualTo("6985");
    }

    @Test
    void anEntrysSettingsAreEnforced() {
        SimulatedCard sam =
                sam(true, Map.of(1, entry(ZERO_KEY, "2400", "07", "11"), 2, entry(ZERO_KEY, "2400", "00", "09")));
        String challenge = "11".repeat(16);

        assertThat(send(sam, "800A0000120107" + challenge + "00"))
                .as("undiversified")
                .isEqualTo("6985");
        assertThat(send(sam, "800A1100130106" + challenge + "AA00"))
                .as("other version")
                .isEqualTo("6A82");
        assertThat(send(sam, "80D60200030107AA00")).as("dump").isEqualTo("6985");
        assertThat(send(sam, "80D6000002020000")).as("allowed dump").isEqualTo(ZERO_KEY + "9000");
        assertThat(send(sam, "80CC008006FFFFFFFF0000"))
                .as("limit without a host")
                .isEqualTo("6985");
        assertThat(send(sam, "800A1100130107" + challenge + "AA00")).endsWith("90AF");
        assertThat(send(sam, "8060000000")).as("broken chain").isEqualTo("6883");
    }

    @Test
    void anyBytesGetAStatusWord() {
        Random random = new Random(8);
        SimulatedCard sam =
                sam(true, Map.of(0, entry(ZERO_KEY, "2000", "00", "00"), 1, entry(ZERO_KEY, "2400", "00", "01")));
        for (int round = 0; round < 50_000; round++) {
            byte[] data = new byte[random.nextInt(22)];
            for (int i = 0; i < data.length; i++) {
                data[i] = (byte) (random.nextInt(4) - 1);
            }
            byte[] header = Octets.of(
                    0x80, random.nextInt(256), random.nextBoolean() ? 0 : random.nextInt(256), 0, data.length);
            assertThat(sam.transmit(Octets.join(header, data))).hasSizeGreaterThanOrEqualTo(2);
        }
    }

    private static String entry(String key, String set, String version, String extSet) {
        return key.repeat(3) + "000000000000FF" + set + version.repeat(3) + extSet;
    }

    private static SimulatedCard sam(boolean av2, Map<Integer, String> entries) {
        StateWriter state = new StateWriter().version(1).flag(av2).number(entries.size());
        entries.forEach((number, entry) -> state.number(number).bytes(HEX.parseHex(entry)));
        for (int counter = 0; counter < 16; counter++) {
            state.bytes(new byte[10]);
        }
        SimulatedCard sam = SimulatedChips.blank("sam-av2", new byte[7]);
        sam.load(new StateReader(state.take()));
        return sam;
    }

    private void supply(SimulatedCard sam, JsonNode step, String... names) {
        Stream.of(names).forEach(name -> randoms.add(HEX.parseHex(step.get(name).asText())));
        sam.useRandom(random -> System.arraycopy(randoms.remove(), 0, random, 0, random.length));
    }

    private static void replay(SimulatedCard sam, JsonNode apdus) {
        apdus.forEach(pair -> assertThat(send(sam, pair.get(0).asText()))
                .isEqualTo(pair.get(1).asText()));
    }

    private static String send(SimulatedCard sam, String command) {
        return HEX.formatHex(sam.transmit(HEX.parseHex(command)));
    }
}
