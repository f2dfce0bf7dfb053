package org.cardwright.chips.desfire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.cardwright.chips.crypto.BlockKey;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.MalformedReplyException;
import org.cardwright.common.Bytes;
import org.cardwright.common.Secret;
import org.cardwright.common.keys.CardKeys;
import org.cardwright.common.keys.KeyAlgorithm;

/** Turns each step of a recorded trace back into the call that should produce it. */
final class TraceReplay {
    private static final int MAX_FRAME_DATA = 54;
    private static final int SOME_APPLICATION = 1;

    private final Script script = new Script();
    private final Channel channel = new Channel(script);
    private final Desfire card = new Desfire(channel);
    private final Map<Integer, FileSettings> files = new HashMap<>();
    private final Map<String, Secret> keys = new HashMap<>();
    private final Deque<byte[]> randoms = new ArrayDeque<>();
    private ClearKeys holder;

    static byte[] hex(JsonNode node, String field) {
        return HexFormat.of().parseHex(node.get(field).asText());
    }

    void replay(JsonNode start, JsonNode steps) throws CardException {
        for (String field : List.of("key", "old_key", "new_key")) {
            steps.findValuesAsText(field)
                    .forEach(key -> keys.put(key, Secret.owning(HexFormat.of().parseHex(key))));
        }
        boolean legacy = steps.findValuesAsText("op").contains("AuthenticateLegacy")
                || start.path("auth").asText().equals("0A");
        holder = new ClearKeys(
                new CardKeys(keys), legacy, random -> System.arraycopy(randoms.remove(), 0, random, 0, random.length));
        // A trace that changes a key without the card level's type bits was made inside an application.
        if (steps.toString().matches(".*\"90C40000..0.*") && !steps.toString().contains("SelectApplication")) {
            script.then("905A00000301000000", "9100");
            card.select(SOME_APPLICATION);
        }
        if (!start.isMissingNode()) {
            byte[] key = hex(start, "session_key");
            Session session =
                    legacy ? new LegacySession(BlockKey.tdes(key), holder) : new Ev1Session(BlockKey.aes(key), holder);
            channel.begin(
                    session,
                    start.get("key_no").asInt(),
                    CardKey.factory(legacy ? KeyAlgorithm.TDES2 : KeyAlgorithm.AES128));
        }
        for (JsonNode step : steps) {
            step.get("apdus")
                    .forEach(pair -> expect(pair.get(0).asText(), pair.get(1).asText()));
            byte[] apdu = HexFormat.of().parseHex(step.at("/apdus/0/0").asText());
            call(step, new Answer(Command.GET_VERSION, Arrays.copyOfRange(apdu, 5, Math.max(5, apdu.length - 1))));
            script.assertFinished();
        }
    }

    /** One source shows a native frame that is too long once wrapped: the same bytes must go out in two. */
    private void expect(String command, String answer) {
        int length = Integer.parseInt(command.substring(8, 10), 16);
        if (length <= MAX_FRAME_DATA) {
            script.then(command, answer);
            return;
        }
        int cut = 10 + 2 * MAX_FRAME_DATA;
        script.then(command.substring(0, 8) + "36" + command.substring(10, cut) + "00", "91AF");
        script.then("90AF0000%02X".formatted(length - MAX_FRAME_DATA) + command.substring(cut), answer);
    }

    private void call(JsonNode step, Answer sent) throws CardException {
        String op = step.get("op").asText();
        String answer = step.at("/apdus/0/1").asText();
        switch (op) {
            case "SelectApplication" -> card.select(sent.u24());
            case "GetVersion" -> version(step.at("/apdus/2/1").asText());
            case "GetKeyVersion" -> assertThat(answer).startsWith("%02X".formatted(card.keyVersion(sent.u8())));
            case "AuthenticateLegacy", "AuthenticateISO", "AuthenticateAES" -> {
                randoms.add(hex(step, "rnd_a"));
                assertThat(card.tryKey(sent.u8(), key(step, "key", op.endsWith("AES")), holder))
                        .isTrue();
            }
            case "ChangeKeySettings" -> card.changeKeySettings(hex(step, "plaintext")[0]);
            case "ChangeKey" -> {
                boolean aes = step.has("new_key_version");
                CardKey next = key(step, "new_key", aes);
                card.changeKey(sent.u8() & 0x0F, step.has("old_key") ? key(step, "old_key", aes) : next, next);
            }
            case "FormatPICC" -> card.format();
            case "CreateApplication" -> card.createApplication(sent.u24(), KeySettings.decode(sent));
            case "DeleteApplication" -> card.deleteApplication(sent.u24());
            case "GetApplicationIDs" -> assertThat(card.applicationIds()).startsWith(0x00DE16, 0x00DE24, 0x00AE16);
            case "GetFileIDs" -> assertThat(card.files().ids()).containsExactly(5);
            default -> callOnFile(op, step, sent.u8(), sent);
        }
    }

    /** One recording lacks the first byte of its UID. Keys must never be derived from such an answer. */
    private void version(String lastFrame) throws CardException {
        if (lastFrame.length() >= 2 * (14 + 2)) {
            assertThat(lastFrame).startsWith(card.version().uid().toString());
        } else {
            assertThatThrownBy(card::version).isInstanceOf(MalformedReplyException.class);
        }
    }

    private void callOnFile(String op, JsonNode step, int file, Answer sent) throws CardException {
        FileCommands commands = card.files();
        FileSettings known = files.get(file);
        switch (op) {
            case "CreateStdDataFile" ->
                commands.create(
                        file,
                        OptionalInt.empty(),
                        new FileSettings.Data(
                                Access.of(CommMode.of(sent.u8()), sent.u16(), List.of()), false, sent.u24()));
            case "GetFileSettings" -> files.put(file, commands.settings(file));
            case "DeleteFile" -> commands.delete(file);
            case "WriteData" -> {
                int offset = sent.u24();
                int length = sent.u24();
                byte[] data = step.has("plaintext")
                        ? hex(step, "plaintext")
                        : Arrays.copyOfRange(sent.bytes(), 7, 7 + length);
                commands.write(file, known.access(), offset, Arrays.copyOf(data, length));
            }
            case "ReadData" -> {
                int offset = sent.u24();
                int length = sent.u24();
                assertData(
                        step,
                        length == 0
                                ? commands.readAll(file, (FileSettings.Data) known)
                                : commands.read(file, known.access(), offset, length));
            }
            case "GetValue" ->
                assertThat(commands.value(file, known.access()))
                        .isEqualTo(new Answer(Command.GET_VALUE, hex(step, "data")).i32());
            case "ReadRecords" -> assertData(step, commands.readRecord(file, (FileSettings.Records) known, sent.u24()));
            default -> throw new AssertionError("The replay does not know " + op);
        }
    }

    private static void assertData(JsonNode step, byte[] read) {
        String plainAnswer = step.at("/apdus/0/1").asText();
        String expected =
                step.has("data") ? step.get("data").asText() : plainAnswer.substring(0, plainAnswer.length() - 20);
        assertThat(Bytes.hex(read)).isEqualTo(expected);
    }

    private static CardKey key(JsonNode step, String field, boolean aes) {
        String value = step.get(field).asText();
        if (aes) {
            return CardKey.of(
                    value, KeyAlgorithm.AES128, step.path("new_key_version").asInt());
        }
        return new CardKey(value, value.length() == 48 ? KeyAlgorithm.TDES3 : KeyAlgorithm.TDES2, OptionalInt.empty());
    }
}
