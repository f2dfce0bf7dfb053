package org.cardwright.common.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.cardwright.common.Bytes;
import org.junit.jupiter.api.Test;

class PemTextTest {
    @Test
    void linesHave64Characters() {
        assertThat(PemText.PUBLIC_KEY.write(new byte[49]))
                .isEqualTo("-----BEGIN PUBLIC KEY-----\n" + "A".repeat(64) + "\nAA==\n-----END PUBLIC KEY-----\n");
    }

    @Test
    void onlyBlocksWithTheLabelAreRead() {
        String text = "subject=sample\n"
                + PemText.CERTIFICATE.write(new byte[] {1}).replace("\n", "\r\n")
                + PemText.PUBLIC_KEY.write(new byte[] {2})
                + PemText.CERTIFICATE.write(new byte[] {3}).replace("CERT", "X509 CERT");

        assertThat(PemText.CERTIFICATE.read(text)).map(Bytes::hex).containsExactly("01", "03");
        assertThat(PemText.PUBLIC_KEY.read(text)).map(Bytes::hex).containsExactly("02");
        assertThat(PemText.PUBLIC_KEY.read("no block")).isEmpty();
    }

    @Test
    void aDamagedBlockIsNotSkipped() {
        String whole = PemText.CERTIFICATE.write(new byte[3]);
        for (String damaged : List.of(whole.replace("AAAA", "AA?A"), whole.substring(0, whole.indexOf("-----END")))) {
            assertThatThrownBy(() -> PemText.CERTIFICATE.read(damaged + whole))
                    .isInstanceOf(IllegalArgumentException.class);
        }
    }
}
