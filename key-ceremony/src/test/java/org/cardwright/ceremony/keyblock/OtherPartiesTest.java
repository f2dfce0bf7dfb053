package org.cardwright.ceremony.keyblock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.security.GeneralSecurityException;
import java.util.List;
import java.util.Locale;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.cardwright.ceremony.components.Components;
import org.cardwright.common.Bytes;
import org.cardwright.common.Secret;
import org.cardwright.common.keys.KeyAlgorithm;
import org.cardwright.common.keys.KeyId;
import org.cardwright.hsm.ClearKey;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Check values, components and key blocks in the forms that other parties send. */
class OtherPartiesTest {
    private static final ClearKey PROTECTION = ClearKey.random(KeyAlgorithm.AES256);
    private static final ClearKey KEY = ClearKey.random(KeyAlgorithm.AES128);

    private static KeyBlock plainBlock(String header, Secret key) {
        return KeyBlock.seal(header, key, Secret.random(30 - key.length()), ProtectionKey.of(PROTECTION));
    }

    private static void opens(String sent) {
        assertThat(KeyBlock.parse(sent).open(ProtectionKey.of(PROTECTION)).checkValue())
                .isEqualTo(KEY.checkValue());
    }

    /** The component is the first half of the SHA-256 of "a"; OpenSSL gives the same check values. */
    @ParameterizedTest
    @CsvSource({"AES128, 00E69E", "AES128, 20e145", "TDES2, 592C1C658599F4F0", "TDES2, 59 2C 1C 65", "TDES2, 592C1C6"})
    void aCheckValueOfAnyMethodAndLengthIsAccepted(KeyAlgorithm kind, String checkValue) {
        char[] component = "CA:97:81:12:CA:1B:BD:CA:FA:C2:31:B3:9A:23:DC:4D".toCharArray();

        assertThat(Components.read(kind, component, checkValue.toCharArray(), List.of())
                        .material()
                        .length())
                .isEqualTo(16);
        assertThatThrownBy(() ->
                        Components.read(kind, component, ("F" + checkValue.substring(1)).toCharArray(), List.of()))
                .hasMessageContaining("does not match");
    }

    @Test
    void aLongCheckValueIsComparedToItsEndAndHasALimit() {
        char[] component = "CA978112CA1BBDCAFAC231B39A23DC4D".toCharArray();

        assertThatThrownBy(() ->
                        Components.read(KeyAlgorithm.TDES2, component, "592C1C658599F4F1".toCharArray(), List.of()))
                .hasMessageContaining("does not match");
        assertThatThrownBy(() -> Components.checkValue(component)).hasMessageContaining("at most 16");
    }

    @Test
    void aBlockOpensAfterAnRInLowerCaseAndWithSpaces() {
        String block = plainBlock("D0112B3AX00E0000", KEY.material()).text();

        opens("R" + block);
        opens(block.toLowerCase(Locale.ROOT));
        opens(block.replaceAll("(.{4})", "$1 "));
        opens(("R " + block.replaceAll("(.{8})", "$1 ")).toLowerCase(Locale.ROOT));
    }

    @Test
    void anOptionalFieldKeepsItsOwnSpacesAndCase() {
        KeyPolicy policy = KeyPolicy.of(Purpose.DERIVATION, KeyAlgorithm.AES128, Exportability.ANY);
        KeyBlock block = KeyBlock.seal(new KeyId("sample/master", 1), KEY, policy, ProtectionKey.of(PROTECTION));
        int header = block.header().length();

        opens("R" + block.text().substring(0, header)
                + block.text().substring(header).toLowerCase(Locale.ROOT).replaceAll("(.{16})", " $1"));
    }

    /** RFC 2202's key of 16 bytes; the MAC is what the Java runtime makes with those 16. */
    @Test
    void anHmacKeyOfSixteenBytesIsTheSameKey() throws GeneralSecurityException {
        byte[] key = Bytes.fromHex("0B".repeat(16)).toArray();
        Mac outside = Mac.getInstance("HmacSHA256");
        outside.init(new SecretKeySpec(key, "HmacSHA256"));

        ClearKey opened =
                plainBlock("D0112M7HC00E0000", Secret.owning(key.clone())).open(ProtectionKey.of(PROTECTION));

        assertThat(opened.hmac(new byte[3])).isEqualTo(outside.doFinal(new byte[3]));
    }

    @ParameterizedTest
    @CsvSource({
        "S10096B0AN00S0001AAAAAAAAAAAAAAAA, Thales",
        "S0007271TN00E0002AAAAAAAAAAAAAAAA, Thales",
        "3082044E06092A864886F70D010702, TR-34",
        "-----BEGIN PKCS7-----, TR-34"
    })
    void anotherFormatIsNamed(String text, String name) {
        assertThatThrownBy(() -> KeyBlock.parse(text)).hasMessageContaining(name);
    }
}
