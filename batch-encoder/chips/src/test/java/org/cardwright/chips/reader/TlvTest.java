package org.cardwright.chips.reader;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HexFormat;
import java.util.Optional;
import org.cardwright.common.Bytes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TlvTest {
    @ParameterizedTest
    @CsvSource({
        "00, 0",
        "7F, 127",
        "8180, 128",
        "8182, 130",
        "820002, 2",
        "820100, 256",
        "83000101, 257",
        "8400000003, 3"
    })
    void everyLengthFormIsRead(String form, int length) {
        String value = "5A".repeat(length);
        String objects = "97" + form + value + "C00190";

        assertThat(find(objects, 0x97)).contains(value);
        assertThat(find(objects, 0xC0)).contains("90");
    }

    @ParameterizedTest
    @ValueSource(strings = {"9780", "97850000000001", "9784FFFFFFFF", "97847FFFFFFF", "97820101", "5F8181010097"})
    void aMalformedObjectGivesNothingHoweverMuchFollows(String start) {
        assertThat(find(start + "01".repeat(200), 0x97)).isEmpty();
    }

    @Test
    void tagsTakeUpToThreeBytes() {
        String objects = "5F81010111" + "BF0C0122" + "530133";

        assertThat(find(objects, 0x5F8101)).contains("11");
        assertThat(find(objects, 0xBF0C)).contains("22");
        assertThat(find(objects, 0x53)).contains("33");
        assertThat(find("538200", 0x53)).isEmpty();
    }

    private static Optional<String> find(String objects, int tag) {
        return Tlv.find(HexFormat.of().parseHex(objects), tag).map(Bytes::hex);
    }
}
