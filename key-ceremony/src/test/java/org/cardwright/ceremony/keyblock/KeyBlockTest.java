package org.cardwright.ceremony.keyblock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Random;
import org.cardwright.common.Bytes;
import org.cardwright.common.Refusal;
import org.cardwright.common.Secret;
import org.cardwright.common.keys.KeyAlgorithm;
import org.cardwright.common.keys.KeyId;
import org.cardwright.hsm.ClearKey;
import org.cardwright.testing.NeedsReference;
import org.cardwright.testing.Reference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class KeyBlockTest {
    private static final KeyId ID = new KeyId("sample/key", 7);

    // ASC X9 TR 31-2018, A.7.2.2.
    private static final String PUBLISHED =
            "B0080P0TE00E000094B420079CC80BA3461F86FE26EFC4A3B8E4FA4C5F5341176EED7B727B8A248E";
    private static final ProtectionKey PUBLISHED_KEY = protection('B', "DD7515F2BFC17F85CE48F3CA25CB21F6");

    private static Secret secret(String hex) {
        return Secret.owning(Bytes.fromHex(hex).toArray());
    }

    private static ProtectionKey protection(char version, String hex) {
        return ProtectionKey.of(new ClearKey(
                KeyAlgorithm.valueOf(version == 'B' ? "TDES" + hex.length() / 16 : "AES" + hex.length() * 4),
                secret(hex)));
    }

    @Test
    void opensThePublishedBlock() {
        KeyBlock block = KeyBlock.parse(" " + PUBLISHED + "\r\n");

        assertThat(block.open(PUBLISHED_KEY).checkValue()).hasToString("57C409 (legacy)");
        assertThat(block.header().policy()).hasToString("P0 E E");
        assertThatThrownBy(block.header().policy()::purpose).hasMessageContaining("usage P0");
    }

    // The first was found by fuzzing.
    @ParameterizedTest
    @ValueSource(strings = {"02B156C660D410FFC36918FCCF7D63A4BE0BFEBC97", "000000000000000000000000000000000000000000"})
    void refusesACurveKeyOutsideTheCurvesOrder(String scalar) {
        ProtectionKey protection = protection('D', "11".repeat(32));
        KeyBlock block = KeyBlock.seal(
                "D0144S0ES01N0000",
                secret("30230201010415" + scalar + "A00706052B81040008"),
                Secret.random(9),
                protection);

        assertThatThrownBy(() -> block.open(protection))
                .isInstanceOf(Refusal.class)
                .hasMessageContaining("37 bytes");
    }

    @Test
    @NeedsReference
    void opensAndReproducesEveryReferenceBlock() {
        JsonNode vectors = Reference.vectors("keys.json").get("tr31");
        assertThat(vectors).isNotEmpty();
        for (JsonNode vector : vectors) {
            String text = vector.get("block").asText();
            ProtectionKey protection =
                    protection(text.charAt(0), vector.get("kbpk").asText());
            KeyBlock block = KeyBlock.parse(text);
            Secret key = secret(vector.get("key").asText());

            assertThat(block.openPayload(protection).expose()).isEqualTo(key.expose());
            assertThat(block.header().length())
                    .isEqualTo(vector.get("headerLength").asInt());
            assertThat(block.header().optionalBlocks())
                    .hasSize(vector.get("optionalBlockIds").size());
            Secret padding = secret(vector.at("/recomputed/padding").asText());
            assertThat(KeyBlock.seal(text.substring(0, block.header().length()), key, padding, protection)
                            .text())
                    .isEqualTo(text);
            assertThat(block.open(protection).checkValue().toString())
                    .startsWith(vector.path("keyKcv").asText())
                    .contains(vector.path("keyKcvMethod").asText());
        }
    }

    @ParameterizedTest
    @EnumSource
    void carriesEveryKindOfKeyWithItsNameAndPolicy(KeyAlgorithm algorithm) {
        ClearKey key = ClearKey.random(algorithm);
        KeyPolicy policy = KeyPolicy.of(Purpose.usualFor(algorithm), algorithm, Exportability.NEVER);
        for (KeyAlgorithm protector : List.of(KeyAlgorithm.TDES3, KeyAlgorithm.AES256)) {
            ProtectionKey protection = ProtectionKey.of(ClearKey.random(protector));
            if (!protection.isStrongEnoughFor(algorithm)) {
                assertThatThrownBy(() -> KeyBlock.seal(ID, key, policy, protection))
                        .hasMessageContaining("weaker");
                continue;
            }
            KeyBlock block =
                    KeyBlock.parse(KeyBlock.seal(ID, key, policy, protection).text());

            assertThat(block.open(protection).checkValues()).isEqualTo(key.checkValues());
            assertThat(block.header().label()).contains("sample/key v7");
            assertThat(block.header().policy()).isEqualTo(policy);
        }
    }

    @Test
    void refusesAnyAlteredOrMissingCharacter() {
        ProtectionKey protection = ProtectionKey.of(ClearKey.random(KeyAlgorithm.AES256));
        KeyPolicy policy = KeyPolicy.of(Purpose.DERIVATION, KeyAlgorithm.AES128, Exportability.NEVER);
        String text = KeyBlock.seal(ID, ClearKey.random(KeyAlgorithm.AES128), policy, protection)
                .text();
        int headerLength = KeyBlock.parse(text).header().length();
        Random random = new Random(31);
        for (int at = 0; at < text.length(); at++) {
            for (char other : new char[] {'0', 'F', 'S', (char) (' ' + random.nextInt(95))}) {
                String altered = text.substring(0, at) + other + text.substring(at + 1);
                // The hexadecimal digits after the header mean the same in either case.
                if (at < headerLength ? !altered.equals(text) : !altered.equalsIgnoreCase(text)) {
                    assertThatThrownBy(() -> KeyBlock.parse(altered).open(protection))
                            .isInstanceOf(Refusal.class);
                }
            }
            String cut = text.substring(0, at);
            assertThatThrownBy(() -> KeyBlock.parse(cut)).isInstanceOf(Refusal.class);
        }
    }

    @Test
    void namesTheCauseOfARefusal() {
        assertThatThrownBy(() -> KeyBlock.parse("A" + PUBLISHED.substring(1))).hasMessageContaining("version A");
        assertThatThrownBy(() -> KeyBlock.parse(PUBLISHED + "00")).hasMessageContaining("80 characters, but it has 82");
        assertThatThrownBy(() -> KeyBlock.parse(PUBLISHED).open(protection('B', "11".repeat(8) + "22".repeat(8))))
                .hasMessageContaining("MAC");
        assertThatThrownBy(() -> KeyBlock.parse(PUBLISHED).open(protection('D', "11".repeat(16))))
                .hasMessageContaining("aes128");
        KeyBlock lying = KeyBlock.seal(
                "B0096B3TX00E0200KC0C00123456PB04",
                secret("3F419E1CB7079442AA37474C2EFBF8B8"),
                secret("00".repeat(6)),
                PUBLISHED_KEY);
        assertThatThrownBy(() -> lying.open(PUBLISHED_KEY)).hasMessageContaining("KC");
    }
}
