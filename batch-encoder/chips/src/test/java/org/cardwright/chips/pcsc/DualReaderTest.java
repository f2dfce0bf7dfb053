package org.cardwright.chips.pcsc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import jnasmartcardio.Smartcardio;
import org.junit.jupiter.api.Test;

class DualReaderTest {
    private static final String PICC = "ACS ACR1252 Dual Reader [ACR1252 Dual Reader PICC] 00 00";
    private static final String SAM = "ACS ACR1252 Dual Reader [ACR1252 Dual Reader SAM] 01 00";

    @Test
    void aDualReadersNameMeansItsContactlessSlot() {
        assertThat(PcscReaders.resolve("ACR1252", List.of(SAM, PICC))).isEqualTo(PICC);
        assertThat(PcscReaders.resolve("SAM", List.of(SAM, PICC))).isEqualTo(SAM);
    }

    @Test
    void aServiceThatRefusesThisUserIsToldFromOneThatIsDown() {
        assertThat(PcscContext.serviceDown(refusal(0x8010006AL))).hasMessageContaining("polkit");
        assertThat(PcscContext.serviceDown(refusal(0x8010001DL))).hasMessageContaining("not running");
    }

    private static Exception refusal(long code) {
        return new Smartcardio.EstablishContextException(new Smartcardio.JnaPCSCException(code, "sample"));
    }

    @Test
    void aNameThatFitsTwoDevicesIsStillRefused() {
        for (String other : List.of(PICC.replace("00 00", "02 00"), "ACS ACR39U ICC Reader 00 00")) {
            assertThatThrownBy(() -> PcscReaders.resolve("ACS", List.of(SAM, PICC, other)))
                    .hasMessageContaining("more than one");
        }
    }
}
