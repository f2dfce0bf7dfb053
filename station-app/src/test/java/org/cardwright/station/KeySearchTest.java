package org.cardwright.station;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import org.cardwright.common.Bytes;
import org.junit.jupiter.api.Test;

class KeySearchTest {
    private static final byte[] KEY = HexFormat.of().parseHex("a8dd63a3b89d54b37ca802473fda9175");

    @Test
    void findsAPlantedKeyInEachForm() {
        KeySearch search = new KeySearch();
        search.add(KEY);

        assertThat(search.holdsAKey(Bytes.concat(new byte[3], KEY))).isTrue();
        assertThat(List.of(
                        Bytes.hex(KEY),
                        HexFormat.of().formatHex(KEY),
                        Base64.getEncoder().encodeToString(KEY)))
                .allMatch(text -> search.holdsAKey(("key=" + text).getBytes(StandardCharsets.UTF_8)));
        assertThat(search.holdsAKey(new byte[100])).isFalse();
    }
}
