package org.cardwright.chips.cipurse;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.function.ToIntFunction;
import org.cardwright.chips.cipurse.Protection.Mode;
import org.cardwright.common.Bytes;
import org.cardwright.testing.NeedsReference;
import org.cardwright.testing.Reference;
import org.junit.jupiter.api.Test;

@NeedsReference
class PublishedVectorsTest {
    private static JsonNode vectors(String name) {
        JsonNode set = Reference.vectors("cipurse.json").get(name);
        assertThat(set).isNotEmpty();
        return set;
    }

    private static byte[] hex(JsonNode node, String name) {
        return HexFormat.of().parseHex(node.path(name).asText());
    }

    private static Mode mode(JsonNode node, String name) {
        return Mode.valueOf(node.get(name).asText().toUpperCase(Locale.ROOT));
    }

    private static ClearSession session(JsonNode vector) {
        return new ClearSession(
                hex(vector, "key"),
                Bytes.concat(hex(vector, "RP"), hex(vector, "rP")),
                Bytes.concat(hex(vector, "RT"), hex(vector, "rT")),
                slot -> new byte[0]);
    }

    @Test
    void primitives() {
        for (JsonNode v : vectors("kvv")) {
            assertThat(Primitives.kvv(hex(v, "key")).toArray()).isEqualTo(hex(v, "kvv"));
        }
        for (JsonNode v : vectors("padding")) {
            assertThat(Primitives.pad(hex(v, "data"))).isEqualTo(hex(v, "padded"));
        }
        for (JsonNode v : vectors("mic")) {
            assertThat(Primitives.mic(hex(v, "data"))).isEqualTo(hex(v, "mic"));
        }
        for (JsonNode v : vectors("smi")) {
            Protection protection = new Protection(mode(v, "command"), mode(v, "answer"));
            assertThat(hex(v, "without_le")).containsExactly(protection.smi(false));
            assertThat(hex(v, "with_le")).containsExactly(protection.smi(true));
        }
    }

    @Test
    void authentication() {
        for (JsonNode v : vectors("authentication")) {
            assertThat(session(v).terminalResponse()).isEqualTo(hex(v, "mutual_authenticate_data"));
            assertThat(session(v).confirm(hex(v, "cT"))).isTrue();
        }
    }

    @Test
    void macChain() {
        for (JsonNode chain : vectors("mac_chain")) {
            byte[] before = hex(chain, "frame_key");
            FrameKey running = new FrameKey(before.clone());
            for (JsonNode step : chain.get("steps")) {
                byte[] data = step.get("pad").asBoolean() ? Primitives.pad(hex(step, "data")) : hex(step, "data");
                assertThat(running.mac(data)).isEqualTo(hex(step, "mac")).isEqualTo(new FrameKey(before).mac(data));
                before = hex(step, "frame_key_after");
            }
        }
    }

    @Test
    void encChain() {
        for (JsonNode chain : vectors("enc_chain")) {
            FrameKey key = new FrameKey(hex(chain, "frame_key"));
            for (JsonNode step : chain.get("steps")) {
                byte[] plain = step.get("pad").asBoolean() ? Primitives.pad(hex(step, "plain")) : hex(step, "plain");
                if (step.get("direction").asText().equals("encrypt")) {
                    assertThat(key.encipher(plain)).isEqualTo(hex(step, "cipher"));
                } else {
                    assertThat(key.decipher(hex(step, "cipher"))).isEqualTo(plain);
                }
            }
        }
    }

    /** As the set's note asks: the last answer gets its inner status outside too, and the last Le is not compared. */
    @Test
    void apduChain() {
        ClearSession session = session(vectors("authentication").get(0));
        for (JsonNode step : vectors("apdu_chain").get(0).get("steps")) {
            int smi = hex(step, "smi")[0] & 0xFF;
            List<Mode> byCode = List.of(Mode.PLAIN, Mode.MAC, Mode.ENC);
            Protection protection = new Protection(byCode.get(smi >> 6), byCode.get(smi >> 2 & 3));
            Command command = new Command("TEST", hex(step, "header"), hex(step, "data")).expecting(hex(step, "le")[0]);
            byte[] field = hex(step, "wrapped_data_field");
            assertThat(command.wrapped(protection, session.protect(command, protection)))
                    .startsWith(Bytes.concat(
                            hex(step, "wrapped_header"),
                            new byte[] {(byte) field.length},
                            Arrays.copyOf(
                                    field, step.path("compare_first_bytes").asInt(field.length))));

            byte[] answer = hex(step, "wrapped_answer");
            System.arraycopy(hex(step, "answer_sw"), 0, answer, answer.length - 2, 2);
            assertThat(session.open(answer, protection.answer()).orElseThrow())
                    .isEqualTo(Bytes.concat(hex(step, "answer_data"), hex(step, "answer_sw")));
        }
    }

    @Test
    void createFile() {
        for (JsonNode v : vectors("create_file")) {
            assertThat(encode(v.get("fields"))).isEqualTo(hex(v, "data"));
        }
    }

    private static byte[] encode(JsonNode f) {
        ToIntFunction<String> number = name -> Integer.parseInt(f.path(name).asText("0"), 16);
        AccessRules rules = new AccessRules(number.applyAsInt("smr"), Bytes.of(hex(f, "art")));
        int descriptor = number.applyAsInt("descriptor");
        int fid = number.applyAsInt("fid");
        if (f.has("sfid")) {
            FileAttributes file = new FileAttributes(
                    descriptor, number.applyAsInt("sfid"), fid, f.get("size").asInt(), rules);
            return NewFolder.dgi(0x9201, file.encode());
        }
        List<NewFolder.Key> keys = new ArrayList<>();
        List<byte[]> values = new ArrayList<>();
        for (JsonNode key : f.get("keys")) {
            keys.add(new NewFolder.Key("", hex(key, "info")[0], hex(key, "attribute")[0]));
            values.add(Bytes.concat(
                    hex(key, "key"), Primitives.kvv(hex(key, "key")).toArray()));
        }
        FolderHeader header = new FolderHeader(
                descriptor,
                number.applyAsInt("type"),
                fid,
                f.get("max_efs").asInt(),
                f.get("max_sfids").asInt());
        return new NewFolder(header, rules, keys, Bytes.of(hex(f, "aid")), Bytes.of(hex(f, "pxse_aid"))).encode(values);
    }
}
