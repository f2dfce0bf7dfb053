package org.cardwright.simulator.cipurse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HexFormat;
import org.junit.jupiter.api.Test;

class FieldsTest {
    @Test
    void theLength82Means130BytesOnlyInADataGrouping() {
        String value = "82" + "00".repeat(130);

        assertThat(fields("9200" + value).dgi(0x9200).remaining()).isEqualTo(130);
        assertThatThrownBy(() -> fields("62" + value).tagged(0x62)).isInstanceOf(Refused.class);
    }

    private static Fields fields(String hex) {
        return new Fields(HexFormat.of().parseHex(hex));
    }
}
