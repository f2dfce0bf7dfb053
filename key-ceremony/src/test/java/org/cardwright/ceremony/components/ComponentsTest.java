package org.cardwright.ceremony.components;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.EnumSet;
import java.util.List;
import java.util.stream.Stream;
import org.cardwright.common.Bytes;
import org.cardwright.common.keys.KeyAlgorithm;
import org.cardwright.hsm.ClearKey;
import org.junit.jupiter.api.Test;

class ComponentsTest {
    private static final String KEY = "00112233445566778899AABBCCDDEEFF";

    private static ClearKey key(KeyAlgorithm algorithm, String hex) {
        return new ClearKey(algorithm, Typing.hex(hex.toCharArray()));
    }

    private static ClearKey read(KeyAlgorithm algorithm, String hex, String checkValue, ClearKey... earlier) {
        return Components.read(algorithm, hex.toCharArray(), checkValue.toCharArray(), List.of(earlier));
    }

    @Test
    void everySplitCombinesToItsKey() {
        for (KeyAlgorithm algorithm : EnumSet.range(KeyAlgorithm.AES128, KeyAlgorithm.HMAC_SHA256)) {
            for (int count = Components.FEWEST; count <= Components.MOST; count++) {
                ClearKey key = ClearKey.random(algorithm);
                List<ClearKey> parts = Components.split(key, count);

                assertThat(parts)
                        .hasSize(count)
                        .noneMatch(part -> part.material().sameAs(key.material()));
                assertThat(Components.combine(parts).material().expose())
                        .isEqualTo(key.material().expose());
            }
        }
    }

    @Test
    void takesEitherCheckValueMethodWithSpacesDashesAndEitherCase() {
        for (String checkValue : List.of("fde4fb", "53 E1 07", "53E1-07b3-6e")) {
            assertThat(read(KeyAlgorithm.AES128, "0011-2233 4455 6677\t8899 aabb CCDD eeff", checkValue)
                            .material()
                            .expose())
                    .isEqualTo(Bytes.fromHex(KEY).toArray());
        }
    }

    @Test
    void catchesASlipWithoutRepeatingWhatWasTyped() {
        assertThatThrownBy(() -> read(KeyAlgorithm.AES128, KEY.replace("44", "45"), "FDE4FB"))
                .hasMessageContaining("does not match")
                .hasMessageNotContaining("0011");
        assertThatThrownBy(() -> read(KeyAlgorithm.AES128, KEY.replace("44", "4G"), "FDE4FB"))
                .hasMessageContaining("Group 3");
        assertThatThrownBy(() -> read(KeyAlgorithm.AES128, KEY.substring(16), "FDE4FB"))
                .hasMessageContaining("16 of the 32");
        assertThatThrownBy(() -> read(KeyAlgorithm.AES128, KEY, "FD")).hasMessageContaining("at least 6");
    }

    @Test
    void refusesTheWeakCases() {
        ClearKey tdes = key(KeyAlgorithm.TDES2, "0123456789ABCDEFFEDCBA9876543210");
        String otherParity = "0022446688AACCEEFFDDBB9977553311";

        assertThatThrownBy(() -> read(KeyAlgorithm.AES128, "00".repeat(16), "66E94B"))
                .hasMessageContaining("all zeros");
        assertThatThrownBy(() -> read(KeyAlgorithm.TDES2, "01".repeat(16), "8CA64D"))
                .hasMessageContaining("all zeros");
        assertThatThrownBy(() -> read(KeyAlgorithm.TDES2, otherParity, "08D7B4", tdes))
                .hasMessageContaining("already");
        assertThatThrownBy(() -> Components.combine(Stream.of("12", "34", "26")
                        .map(each -> key(KeyAlgorithm.AES128, each.repeat(16)))
                        .toList()))
                .hasMessageContaining("all zeros");
        for (String weak :
                List.of("22".repeat(8) + "23".repeat(8) + "44".repeat(8), "22".repeat(8) + "44".repeat(16))) {
            assertThatThrownBy(() -> Components.requireStrong(key(KeyAlgorithm.TDES3, weak)))
                    .hasMessageContaining("single DES");
        }
        assertThatThrownBy(() -> Components.split(tdes, 10)).hasMessageContaining("2 to 9");
    }
}
