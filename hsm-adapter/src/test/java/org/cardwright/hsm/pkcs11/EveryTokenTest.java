package org.cardwright.hsm.pkcs11;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.cardwright.common.Refusal;
import org.cardwright.common.keys.KeyAlgorithm;
import org.cardwright.hsm.ClearKey;
import org.cardwright.hsm.KeyInfo;
import org.cardwright.hsm.Vault;
import org.cardwright.hsm.VaultContract;
import org.cardwright.testing.SampleToken;
import org.cardwright.testing.TokenMake;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** The vault's contract, on each make of token. */
@ParameterizedClass
@MethodSource("org.cardwright.testing.TokenMake#importing")
class EveryTokenTest extends VaultContract {
    private static SampleToken token;

    private final TokenMake make;

    EveryTokenTest(TokenMake make) {
        this.make = make;
    }

    @BeforeParameterizedClassInvocation
    static void connect(TokenMake make) {
        token = make.create();
    }

    @AfterParameterizedClassInvocation
    static void disconnect() {
        token.close();
    }

    static Vault open(SampleToken token) {
        return Pkcs11Vault.open(
                token.library(), token.arguments(), token.label(), token.pin().toCharArray());
    }

    @Override
    protected Vault open() {
        return open(token);
    }

    @Override
    protected boolean holds(KeyAlgorithm algorithm) {
        return make.holds(algorithm.id());
    }

    @Override
    protected boolean generates(KeyAlgorithm algorithm) {
        return make != TokenMake.OPENCRYPTOKI || algorithm != KeyAlgorithm.TDES2;
    }

    @Override
    protected boolean givesOutKeys() {
        return make != TokenMake.NSS && make != TokenMake.NSS_FIPS;
    }

    @Override
    @AfterEach
    protected void closeVault() {
        vault.keys().forEach(key -> vault.destroy(key.id()));
        assertThat(vault.keysUnderAnyLabel()).isEmpty();
        super.closeVault();
    }

    @Test
    void namesAKeyThatItCannotHoldAndKeepsTheOthersSecret() {
        for (KeyAlgorithm algorithm : KeyAlgorithm.values()) {
            if (!holds(algorithm)) {
                assertThatThrownBy(() -> vault.importKey(MASTER, ClearKey.random(algorithm)))
                        .isExactlyInstanceOf(Refusal.class)
                        .hasMessageContaining("import sample/master v1 (" + algorithm.id() + ")");
                assertThat(vault.generationObstacle(algorithm)).get().asString().contains("generate a trial key");
            }
        }
        assertThat(vault.importObstacle(KeyAlgorithm.AES128)).isEmpty();
        assertThat(vault.keys()).isEmpty();

        vault.importKey(MASTER, key(KeyAlgorithm.AES128, NOTE_KEY));

        assertThat(vault.find(MASTER).orElseThrow().attributes())
                .contains(KeyInfo.Attribute.SENSITIVE)
                .doesNotContain(KeyInfo.Attribute.EXTRACTABLE, KeyInfo.Attribute.DECRYPT, KeyInfo.Attribute.WRAP);
    }
}
