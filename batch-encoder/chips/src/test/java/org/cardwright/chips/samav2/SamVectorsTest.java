package org.cardwright.chips.samav2;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.cardwright.chips.crypto.BlockKey;
import org.cardwright.chips.desfire.CardKey;
import org.cardwright.chips.desfire.Desfire;
import org.cardwright.chips.desfire.KeyHolder;
import org.cardwright.chips.desfire.Script;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.Reply;
import org.cardwright.common.Bytes;
import org.cardwright.common.Secret;
import org.cardwright.common.keys.KeyAlgorithm;
import org.cardwright.testing.NeedsReference;
import org.cardwright.testing.Reference;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.function.ThrowingConsumer;

/** The recorded SAM exchanges, through the driver; the script fails on the first byte that differs. */
@NeedsReference
class SamVectorsTest {
    @TestFactory
    Stream<DynamicTest> everyHostTraceIsReplayedByteForByte() {
        return entries("sam_traces", SamVectorsTest::replayHost);
    }

    @TestFactory
    Stream<DynamicTest> everyRelayBetweenSamAndCardIsReplayedByteForByte() {
        return entries("sam_picc_relay", SamVectorsTest::replayRelay);
    }

    private static void replayHost(JsonNode trace) throws CardException {
        Script script = new Script();
        Deque<byte[]> randoms = new ArrayDeque<>();
        SamAv2 sam = new SamAv2(script, random -> System.arraycopy(randoms.remove(), 0, random, 0, random.length));
        FullProtection started = null;
        if (trace.has("start")) {
            started = new FullProtection(
                    BlockKey.aes(hex(trace.at("/start/ke"))), BlockKey.aes(hex(trace.at("/start/km"))));
            sam.protectWith(started);
        }
        for (JsonNode step : trace.get("steps")) {
            load(script, step.get("apdus"));
            if (step.has("rnd1")) {
                randoms.addAll(List.of(hex(step.get("rnd1")), hex(step.get("rnd_a"))));
            }
            byte[] sent = hex(step.at("/apdus/0/0"));
            switch (step.get("op").asText()) {
                case "AuthenticateHost" ->
                    assertThat(sam.authenticate(new KeyRef(sent[5], sent[6]), key(step)))
                            .isTrue();
                case "LockUnlock" -> assertThat(sam.switchToAv2(key(step))).isTrue();
                case "GetKeyEntry" -> assertThat(sam.keyEntry(sent[2])).isEqualTo(KeyEntry.decode(plainAnswer(step)));
                case "ChangeKeyEntry" -> changeKeyEntry(sam, hex(step.get("plain_command")));
                default -> {
                    // A command that we never send, in an example of the secure messaging alone.
                    Reply reply = Reply.to(script, "example", started.wrap(hex(step.get("plain_command"))));
                    assertThat(started.unwrap(reply.data()).orElseThrow()).isEqualTo(plainAnswer(step));
                }
            }
            script.assertFinished();
        }
    }

    private static void changeKeyEntry(SamAv2 sam, byte[] apdu) throws CardException {
        List<Secret> keys = Stream.of(5, 21, 37)
                .map(at -> Secret.owning(Arrays.copyOfRange(apdu, at, at + 16)))
                .toList();
        KeyEntry entry = new KeyEntry(
                List.of((int) apdu[62], (int) apdu[63], (int) apdu[64]),
                Bytes.of(Arrays.copyOfRange(apdu, 53, 57)),
                new KeyRef(apdu[57], apdu[58]),
                apdu[59] & 0xFF,
                ByteBuffer.wrap(apdu).order(ByteOrder.LITTLE_ENDIAN).getShort(60),
                apdu[65]);
        sam.changeKeyEntry(apdu[2], entry, keys);
    }

    private static void replayRelay(JsonNode trace) throws CardException {
        Script sam = load(new Script(), trace.get("sam_apdus"));
        Script field = new Script();
        trace.get("card_steps").forEach(step -> load(field, step.get("apdus")));
        CardKey factory = CardKey.factory(KeyAlgorithm.TDES2);
        CardKey aes = CardKey.of("master", KeyAlgorithm.AES128, 0);
        KeyHolder holder = new SamKeyHolder(
                sam,
                key -> Optional.of(new SamKey(new KeyRef(key.isFactory() ? 2 : 1, 0), Bytes.EMPTY)),
                IllegalStateException::new);
        Desfire card = new Desfire(field);
        for (JsonNode step : trace.get("card_steps")) {
            switch (step.get("op").asText()) {
                case "AuthenticateLegacy" -> card.authenticate(0, factory, holder);
                case "AuthenticateAES" -> card.authenticate(0, aes, holder);
                default -> card.changeKey(0, factory, aes);
            }
        }
        sam.assertFinished();
        field.assertFinished();
    }

    private static Script load(Script script, JsonNode apdus) {
        apdus.forEach(pair -> script.then(pair.get(0).asText(), pair.get(1).asText()));
        return script;
    }

    private static Secret key(JsonNode step) {
        return Secret.owning(hex(step.get("key")));
    }

    private static byte[] plainAnswer(JsonNode step) {
        byte[] answer = hex(step.get("plain_response"));
        return Arrays.copyOf(answer, answer.length - 2);
    }

    private static byte[] hex(JsonNode text) {
        return HexFormat.of().parseHex(text.asText());
    }

    private static Stream<DynamicTest> entries(String set, ThrowingConsumer<JsonNode> check) {
        JsonNode entries = Reference.vectors("mifare.json").get(set);
        assertThat(entries).isNotEmpty();
        return StreamSupport.stream(entries.spliterator(), false)
                .map(entry -> DynamicTest.dynamicTest(entry.get("id").asText(), () -> check.accept(entry)));
    }
}
