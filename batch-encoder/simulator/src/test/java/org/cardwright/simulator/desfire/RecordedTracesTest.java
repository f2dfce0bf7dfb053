package org.cardwright.simulator.desfire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.cardwright.simulator.desfire.Host.HEX;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.cardwright.simulator.card.StateReader;
import org.cardwright.simulator.card.StateWriter;
import org.cardwright.testing.NeedsReference;
import org.cardwright.testing.Reference;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Plays the card's part in exchanges recorded with real cards. Only its random numbers and first state are given. */
@NeedsReference
class RecordedTracesTest {
    private static final int MAX_WRAPPED_APDU = 61;
    private static final int DES = 0x00;
    private static final int TRIPLE_DES = 0x40;
    private static final int AES = 0x80;

    @TestFactory
    Stream<DynamicTest> everyAnswerIsTheRecordedOne() {
        JsonNode traces = Reference.vectors("mifare.json").get("desfire_traces");
        assertThat(traces).isNotEmpty();
        return StreamSupport.stream(traces.spliterator(), false)
                .map(trace -> DynamicTest.dynamicTest(trace.get("id").asText(), () -> replay(trace)));
    }

    private static void replay(JsonNode trace) throws Exception {
        Host host = cardAtStartOf(trace.get("id").asText());
        if (trace.has("start")) {
            enterSession(host, trace.get("start"));
        }
        for (JsonNode step : trace.get("steps")) {
            if (step.has("rnd_b")) {
                nextRandom(host, step.get("rnd_b").asText());
            }
            for (JsonNode exchange : step.get("apdus")) {
                assertThat(transmit(host, exchange.get(0).asText()))
                        .as(step.get("op").asText())
                        .isEqualTo(mended(exchange.get(1).asText()));
            }
        }
    }

    /** One recording lacks the 04 with which its UID begins. */
    private static String mended(String answer) {
        return answer.startsWith("4C5992DA2C80") ? "04" + answer : answer;
    }

    /** One write was recorded as a native frame, too long to be wrapped, so it goes in two. */
    private static String transmit(Host host, String apdu) {
        if (apdu.length() / 2 <= MAX_WRAPPED_APDU) {
            return host.apdu(apdu);
        }
        String data = apdu.substring(10, apdu.length() - 2);
        assertThat(host.send(apdu.substring(2, 4) + data.substring(0, 60))).isEqualTo("AF");
        return host.apdu("90AF0000%02X%s00".formatted(data.length() / 2 - 30, data.substring(60)));
    }

    /** Authenticates with the random numbers that give the recorded session key. */
    private static void enterSession(Host host, JsonNode start) throws Exception {
        String key = start.get("session_key").asText();
        int number = start.get("key_no").asInt();
        String gap = start.get("auth").asText().equals("AA") ? "00".repeat(8) : "";
        String rndA = key.substring(0, 8) + gap + key.substring(16, 24);
        nextRandom(host, key.substring(8, 16) + gap + key.substring(24));
        if (gap.isEmpty()) {
            host.authenticateLegacy(number, Host.ZERO_KEY, rndA);
        } else {
            host.authenticateAes(number, rndA);
        }
    }

    private static void nextRandom(Host host, String hex) {
        host.card.useRandom(bytes -> ByteBuffer.wrap(bytes).put(HEX.parseHex(hex)));
    }

    private static Host cardAtStartOf(String id) {
        return switch (id) {
            case "legacy-des-to-aes-picc-key" -> card(DesfireModel.EV1_4K, "044C5992DA2C80", "BA3498BAD02912");
            case "aes-personalize-enciphered-file" -> {
                Memory memory = new Memory(DesfireModel.EV1_4K.capacity);
                memory.cardLevel.changeKey(0, KeyType.AES, new byte[16], (byte) 0x42);
                yield load(card(DesfireModel.EV1_4K, "041F5B92DA2C80", "BA3498BAD02912"), memory);
            }
            case "iso-des-picc-cmac-chain" -> card(DesfireModel.EV1_8K, "04063F72633480", "BA4519E3204913");
            case "iso-des-to-aes-picc-key" -> new Host(DesfireModel.EV1_4K);
            case "3k3des-value-records" -> inApplication(TRIPLE_DES, RecordedTracesTest::addUsedFiles);
            case "3k3des-change-same-key" -> inApplication(TRIPLE_DES, application -> {});
            case "aes-change-same-key", "aes-change-other-key" -> inApplication(AES, application -> {});
            case "aes-plain-file-cmac-chain" -> inApplication(AES, keyOne("10182028303840485058606870788088"));
            case "legacy-auth-nonzero-key" -> inApplication(DES, keyOne("D00022446688AACCD00022446688AACC"));
            case "legacy-maced-write" -> inApplication(DES, application -> {}).ok("CD 00 01 0000 200000");
            default -> inApplication(DES, application -> {});
        };
    }

    private static Consumer<Application> keyOne(String key) {
        return application -> application.changeKey(1, application.keyType(), HEX.parseHex(key), (byte) 0);
    }

    private static void addUsedFiles(Application application) {
        ValueFile purse = new ValueFile(0, 1000, 100, 0);
        purse.debit(97);
        RecordFile log = new RecordFile(CardFile.CYCLIC, 4, 10);
        log.write(0, HEX.parseHex("722E3030"));
        application.files.putAll(
                Map.of(5, new DataFile(CardFile.BACKUP, Arrays.copyOf(HEX.parseHex("3030"), 64)), 4, purse, 0, log));
        for (CardFile file : application.files.values()) {
            file.commit();
            file.communication = 0x03;
            file.rights = 0x1254;
        }
    }

    private static Host inApplication(int keyType, Consumer<Application> content) {
        Memory memory = new Memory(DesfireModel.EV1_4K.capacity);
        Application application = new Application(0xBBBBBB, 0x0F, keyType | 6, Application.NO_ISO_ID, new byte[0]);
        content.accept(application);
        memory.applications.put(application.aid, application);
        return load(new Host(DesfireModel.EV1_4K), memory).ok("5A BBBBBB");
    }

    private static Host load(Host host, Memory memory) {
        StateWriter state = new StateWriter();
        memory.save(state);
        host.card.load(new StateReader(state.take()));
        return host;
    }

    private static Host card(DesfireModel model, String uid, String production) {
        return new Host(new DesfireCard("desfire-ev1", HEX.parseHex(uid), model, production));
    }
}
