package org.cardwright.chips.crypto;

import static org.assertj.core.api.Assertions.assertThat;

import org.cardwright.chips.desfire.Desfire;
import org.cardwright.chips.desfire.Script;
import org.cardwright.common.Bytes;
import org.cardwright.common.Uid;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Signatures of real chips, from Proxmark3's tools/recover_pk.py. */
class OriginalityTest {
    private static final Uid OTHER = Uid.fromHex("04A1B2C3D4E580");

    @ParameterizedTest
    @CsvSource({
        "042A41CAE45380, B2769F8DDB575AEA2A680ADCA8FFED4FAB81A1E9908E2B82FE0FABB697BBD9B23835C416970E75768F12902ACA491349E94E6589EAF4F508",
        // From an NTAG 424 DNA, whose key also signs some EV2 chips.
        "0463474AA26A80, 27E9A50E6CA4BA9037C02F7D20A80D0284D0C1D83C67F5A5AC1D8A4EF86C9508417E4E9C6F85AA7920F0ABDED984CAF20467D66EA54BBF08",
        "044CA092806480, 9D86DACD3866058B1CF122FF5FC80E997251D99179BC1F996ACF6ED7D495DA5C39DDE699E2760C08D747EF08487B9897D48957E5AFD755E2",
        "04448BD2DB6B80, 5CBB5632795C8F15263FEFB095B51C7B541AFD914A1AE44EF6FB8AF605EDF13DBFEE6C3A2DB372245E671DFE0D42CB1F0D0B8FE67A89D2F6"
    })
    void anEv2AnEv2XlAndAnEv3AreNxpsOnlyUnderTheirOwnUids(String uid, String signature) throws Exception {
        byte[] read = new Desfire(new Script().then("903C0000010000", signature + "9190")).originalitySignature();

        assertThat(Originality.ofDesfire(Uid.fromHex(uid), read)).isEqualTo(Originality.NXP);
        assertThat(Originality.ofDesfire(OTHER, read)).isEqualTo(Originality.UNKNOWN_SIGNER);
    }

    @Test
    void anUltralightIsNxpsOnlyUnderItsOwnUid() {
        byte[] signature = Bytes.fromHex("CEA2EB0B3C95D0844A95B824A7553703B3702378033BF0987899DB70151A19E7")
                .toArray();

        assertThat(Originality.ofUltralight(Uid.fromHex("04C1285A373080"), signature))
                .isEqualTo(Originality.NXP);
        assertThat(Originality.ofUltralight(OTHER, signature)).isEqualTo(Originality.UNKNOWN_SIGNER);
        assertThat(Originality.ofUltralight(OTHER, new byte[32])).isEqualTo(Originality.UNKNOWN_SIGNER);
        assertThat(Originality.ofUltralight(OTHER, new byte[0])).isEqualTo(Originality.UNKNOWN_SIGNER);
    }
}
