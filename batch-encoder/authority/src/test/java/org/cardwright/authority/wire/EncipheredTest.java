package org.cardwright.authority.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.cardwright.common.Refusal;
import org.cardwright.common.Secret;
import org.junit.jupiter.api.Test;

class EncipheredTest {
    private final MessagingKey key = MessagingKey.of(MessagingKey.cbcUnder(Secret.owning(new byte[32])));

    @Test
    void whatTheReleaseEncryptedOpensOnlyForItsPurpose() {
        Enciphered released = Enciphered.fromBase64("fxgCvJ3RG/TgbAJ2cNxjyZw1BNMy/aV5Hhzq/kzrFdp30vbeNLs=");

        assertThat(released.open("sample purpose", key).expose()).asString().isEqualTo("sample");
        assertThatThrownBy(() -> released.open("another purpose", key)).isInstanceOf(Refusal.class);
    }
}
