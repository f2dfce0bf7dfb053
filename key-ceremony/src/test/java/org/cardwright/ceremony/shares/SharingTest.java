package org.cardwright.ceremony.shares;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.cardwright.common.Bytes;
import org.cardwright.common.Secret;
import org.junit.jupiter.api.Test;

class SharingTest {
    // BIP-93, test vectors 2 and 4.
    private static final String A = "MS12NAMEA320ZYXWVUTSRQPNMLKJHGFEDCAXRPP870HKKQRM";
    private static final String C = "MS12NAMECACDEFGHJKLMNPQRSTUVWXYZ023FTR2GDZMPY6PN";
    private static final String UNSHARED = "ms10leetsllhdmn9m42vcsamx24zrxgs3qrl7ahwvhw4fnzrhve25gvezzyqqtum9pgv99ycma";

    private static String recover(String... shares) {
        return Bytes.hex(Sharing.recover(Stream.of(shares)
                        .map(each -> Share.parse(each.toCharArray()))
                        .toList())
                .expose());
    }

    @Test
    void recoversThePublishedSecretsHoweverTheyAreTyped() {
        assertThat(recover(A, C)).isEqualTo("D1808E096B35B209CA12132B264662A5");
        assertThat(recover(C.replaceAll("(....)", "$1-"), " ms12 name " + A.substring(8)))
                .isEqualTo(recover(A, C));
        assertThat(recover(UNSHARED)).isEqualTo("FFEEDDCCBBAA99887766554433221100".repeat(2));
    }

    @Test
    void anyThresholdOfSharesRecoversAndNoOtherCountIsTaken() {
        Random random = new Random(93);
        for (int round = 0; round < 200; round++) {
            int threshold = 2 + random.nextInt(8);
            int count = threshold + random.nextInt(Sharing.MOST_SHARES - threshold + 1);
            byte[] secret = new byte[16 + 8 * random.nextInt(3)];
            random.nextBytes(secret);
            List<String> sheets =
                    new ArrayList<>(Sharing.split(Secret.copyOf(secret), threshold, count, random).stream()
                            .map(share -> new String(share.characters()))
                            .toList());
            assertThat(sheets).hasSize(count).noneMatch(sheet -> sheet.charAt(8) == 'S');
            Collections.shuffle(sheets, random);

            assertThat(recover(sheets.subList(0, threshold).toArray(String[]::new)))
                    .isEqualTo(Bytes.hex(secret));
            assertThatThrownBy(() -> recover(sheets.subList(1, threshold).toArray(String[]::new)))
                    .hasMessageContaining("exactly " + threshold);
        }
    }

    @Test
    void refusesEveryAlteredCharacterAndPointsAtItsGroup() {
        Random random = new Random(32);
        char[] good = Sharing.split(Secret.random(32), 3, 5, random).get(4).characters();
        for (int at = 3; at < good.length; at++) {
            for (int change = 1; change < 32; change++) {
                byte[] values = Share.parse(good).values();
                values[at - 3] ^= (byte) change;
                assertThat(Checksum.holds(values)).isFalse();
            }
            char[] altered = alter(good.clone(), at, random);
            assertThatThrownBy(() -> Share.parse(altered)).hasMessageContaining("group " + (at / 4 + 1) + " ");
        }
    }

    @Test
    void refusesUpToEightSlips() {
        Random random = new Random(8);
        for (int round = 0; round < 60; round++) {
            char[] typed = Sharing.split(Secret.random(32), 2, 2, random).get(1).characters();
            random.ints(3, typed.length).distinct().limit(2 + round % 7).forEach(at -> alter(typed, at, random));
            assertThatThrownBy(() -> Share.parse(typed)).hasMessageContaining("checksum");
        }
    }

    @Test
    void refusesSharesThatDoNotBelongTogether() {
        String other = new String(
                Sharing.split(Secret.random(16), 2, 2, new Random(1)).get(1).characters());

        assertThatThrownBy(() -> recover(A, other)).hasMessageContaining("different sets");
        assertThatThrownBy(() -> recover(A, A)).hasMessageContaining("twice");
        assertThatThrownBy(() -> recover(A.replace('Z', 'O'))).hasMessageContaining("never uses");
        assertThatThrownBy(() -> recover("MS1")).hasMessageContaining("3 characters");
        assertThatThrownBy(() -> Sharing.requirePossible(1, 3)).hasMessageContaining("1 of 3");
    }

    private static char[] alter(char[] share, int at, Random random) {
        share[at] = Gf32.ALPHABET.charAt(Gf32.valueOf(share[at]) ^ (1 + random.nextInt(31)));
        return share;
    }
}
