package org.cardwright.hsm.pkcs11;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.cardwright.hsm.pkcs11.EveryTokenTest.open;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Random;
import org.cardwright.common.Outage;
import org.cardwright.common.Refusal;
import org.cardwright.common.keys.KeyAlgorithm;
import org.cardwright.common.keys.KeyId;
import org.cardwright.hsm.ClearKey;
import org.cardwright.hsm.KeyInfo;
import org.cardwright.hsm.Vault;
import org.cardwright.testing.OpenCryptoki;
import org.cardwright.testing.SampleToken;
import org.cardwright.testing.SoftHsm;
import org.cardwright.testing.TokenMake;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.xipki.pkcs11.wrapper.PKCS11Constants;
import org.xipki.pkcs11.wrapper.PKCS11Exception;

/** How the vault meets what is peculiar to one make of token. */
class TokenRulesTest {
    private static final KeyId KEY = new KeyId("sample/key", 1);
    private static final byte[] BLOCK = new byte[16];

    @Test
    void openCryptokiKeepsTheContract() {
        assertThat(OpenCryptoki.run(EveryTokenTest.class)).isGreaterThan(10);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            NSS_FIPS | aes128      | RSA-OAEP, SHA-256
            CLOUDHSM | aes128      | RSA-OAEP, SHA-1
            CLOUDHSM | aes128      | Some attributes cannot be set
            NSHIELD  | aes128      | (CKM_AES_KEY_WRAP)
            LUNA     | ec-p256     | CKM_AES_CBC_PAD
            YUBIHSM  | hmac-sha256 | CKK_SHA256_HMAC
            P11_KIT  | aes128      | single ECB blocks
            """)
    void theVaultFindsItsWayAndSaysWhich(TokenMake make, String kind, String adaptation) {
        try (SampleToken token = make.create();
                Vault vault = open(token)) {
            vault.importKey(
                    KEY,
                    ClearKey.random(
                            KeyAlgorithm.valueOf(kind.toUpperCase(Locale.ROOT).replace('-', '_'))));

            assertThat(vault.adaptations().toString()).contains(adaptation);
        }
    }

    @Test
    void softHsmNeedsNoAdaptation() {
        try (SampleToken token = TokenMake.SOFTHSM.create();
                Vault vault = open(token)) {
            vault.importKey(KEY, ClearKey.random(KeyAlgorithm.AES128));

            assertThat(vault.adaptations()).isEmpty();
        }
    }

    @Test
    void aTokenThatImportsNothingIsNoOutageAndStillGenerates() {
        try (SampleToken token = TokenMake.SECUROSYS.create();
                Vault vault = open(token)) {
            assertThatThrownBy(() -> vault.importKey(KEY, ClearKey.random(KeyAlgorithm.EC_P256)))
                    .isExactlyInstanceOf(Refusal.class)
                    .hasMessageContaining("import sample/key v1")
                    .hasMessageFindingMatch("(?i)8000002A");
            vault.generate(KEY, KeyAlgorithm.TDES2);

            assertThat(vault.keys()).singleElement().satisfies(key -> {
                assertThat(key.algorithm()).isEqualTo(KeyAlgorithm.TDES2);
                assertThat(key.attributes()).contains(KeyInfo.Attribute.LOCAL, KeyInfo.Attribute.NEVER_EXTRACTABLE);
            });
        }
    }

    @Test
    void theLargestCallIsFoundAndEachCallIsCounted() {
        try (SampleToken token = TokenMake.CONSTRAINED.create();
                Vault vault = open(token)) {
            ClearKey key = ClearKey.random(KeyAlgorithm.AES128);
            vault.importKey(KEY, key);
            byte[] blocks = new byte[8000];
            new Random(1).nextBytes(blocks);
            long before = vault.calls();

            assertThat(vault.encipher(KEY, blocks)).isEqualTo(key.cipher().ecb(blocks));
            assertThat(vault.calls() - before).isEqualTo(4);
            assertThat(vault.encipherCbc(KEY, BLOCK, blocks))
                    .isEqualTo(key.cipher().cbc(BLOCK, blocks));
            assertThat(vault.adaptations().toString()).containsPattern("at most 2,?000 bytes");
        }
    }

    @Test
    void anotherTokenWithTheSameLabelAndSerialIsToldByItsKeys() {
        Path library = TokenMake.CONSTRAINED.library();
        try (SoftHsm own = SoftHsm.create();
                SoftHsm other = lookalikeWithAKey(own, library);
                Vault vault = Pkcs11Vault.open(library, own.label(), SoftHsm.PIN.toCharArray())) {
            vault.generate(KEY, KeyAlgorithm.AES128);
            byte[] right = vault.encipher(KEY, BLOCK);
            own.remove();
            other.putBack();

            assertThatThrownBy(() -> vault.encipher(KEY, BLOCK))
                    .isInstanceOf(Outage.class)
                    .hasMessageContaining("another key as sample/key v1");
            other.remove();
            own.putBack();
            assertThat(vault.encipher(KEY, BLOCK)).isEqualTo(right);
        }
    }

    @Test
    void sessionsThatTheTokenEndedAreOpenedAgain() {
        try (SampleToken token = TokenMake.PROTECTSERVER.create();
                Vault vault = open(token)) {
            vault.generate(KEY, KeyAlgorithm.AES128);
            byte[] before = vault.encipher(KEY, BLOCK);
            TokenMake.PROTECTSERVER.endSessions();

            assertThat(vault.encipher(KEY, BLOCK)).isEqualTo(before);
        }
    }

    @Test
    void aLibraryThatRefusesItsArgumentsSaysWhereToGiveThem() {
        TokenFailure refusal = new TokenFailure(new PKCS11Exception(PKCS11Constants.CKR_ARGUMENTS_BAD));

        assertThat(Tokens.cannotStart(Library.at(SoftHsm.library()), refusal)).hasMessageContaining("--pkcs11-args");
    }

    @Test
    void aTokenThatCannotBeInitializedSaysWhatToDo() {
        char[] pin = SoftHsm.PIN.toCharArray();

        assertThatThrownBy(() -> Tokens.initialise(TokenMake.PROTECTSERVER.library(), "sample new", pin, pin))
                .hasMessageContaining("its maker’s tools");
    }

    @Test
    void aTokenThatHangsIsAnOutageUntilItAnswers() {
        try (SampleToken token = TokenMake.PROTECTSERVER.create();
                Vault vault = open(token)) {
            vault.generate(KEY, KeyAlgorithm.AES128);
            byte[] before = vault.encipher(KEY, BLOCK);
            TokenMake.PROTECTSERVER.hang(true);
            try {
                assertThatThrownBy(() -> vault.encipher(KEY, BLOCK))
                        .isInstanceOf(Outage.class)
                        .hasMessageContaining("did not answer in time when asked to encrypt with sample/key v1");
                assertThatThrownBy(vault::keys).isInstanceOf(Outage.class);
            } finally {
                TokenMake.PROTECTSERVER.hang(false);
            }

            await().ignoreException(Outage.class).until(() -> Arrays.equals(vault.encipher(KEY, BLOCK), before));
        }
    }

    private static SoftHsm lookalikeWithAKey(SoftHsm own, Path library) {
        own.remove();
        SoftHsm other = own.lookalike();
        try (Vault vault = Pkcs11Vault.open(library, own.label(), SoftHsm.PIN.toCharArray())) {
            vault.generate(KEY, KeyAlgorithm.AES128);
        }
        other.remove();
        own.putBack();
        return other;
    }
}
