package org.cardwright.profiles.classic;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AccessBitsTest {
    /** From NXP's MF1S50 data sheet, but for the last, which is TESC/DAT4m's. */
    @ParameterizedTest
    @CsvSource({"0,0,0,1,FF0780", "0,0,0,3,7F0788", "4,4,4,3,787788", "6,6,6,3,08778F", "4,4,0,4,F4BF00"})
    void encodesThePublishedExamples(int first, int second, int third, int trailer, String hex) {
        assertThat(new AccessBits(List.of(first, second, third, trailer))).hasToString(hex);
    }

    @Test
    void everyCombinationDecodesAndNoSingleFlippedBitDoes() {
        for (int all = 0; all < 4096; all++) {
            AccessBits bits = new AccessBits(List.of(all & 7, (all >> 3) & 7, (all >> 6) & 7, all >> 9));
            byte[] bytes = bits.encode();
            assertThat(AccessBits.decode(bytes)).contains(bits);

            bytes[all % 3] ^= (byte) (1 << (all % 8));
            assertThat(AccessBits.decode(bytes)).isEmpty();
        }
    }
}
