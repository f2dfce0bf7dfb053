package org.cardwright.chips.crypto;

import static org.assertj.core.api.Assertions.assertThat;

import java.security.MessageDigest;
import java.util.Arrays;
import java.util.Random;
import org.cardwright.common.Bytes;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BlockKeyTest {
    /** Each digest was made by the same loop on release 1.0.0, whose CBC and CMAC were written by hand. */
    @ParameterizedTest
    @CsvSource({
        "true, 16, 467F4A27C1C7DF198890577EB91BA3AF4CDD4E32B021DEBE8C1CC103BAB8016A",
        "false, 16, 0DDEDD9BD369B761579D7A918DA90982D2BBACB557FCD39A00CD67953B6A623A",
        "false, 24, 97D8378EA67D5A369B7AACF8FD2CC78F0C93D3450BD598287CC695A879B2753D"
    })
    void everyModeGivesWhatTheReleaseGave(boolean aes, int keyLength, String expected) {
        Random random = new Random(1);
        MessageDigest results = Bytes.sha256();
        byte[] material = new byte[keyLength];
        random.nextBytes(material);
        try (BlockKey key = aes ? BlockKey.aes(material) : BlockKey.tdes(material)) {
            for (int length = 0; length <= 50; length++) {
                byte[] iv = key.zeroBlock();
                byte[] message = new byte[length];
                random.nextBytes(iv);
                random.nextBytes(message);
                results.update(key.cmac(iv, message));
                results.update(key.cmac(key.zeroBlock(), message));
                results.update(key.encrypt(iv, message));
                results.update(key.sendLegacy(message));
                results.update(key.decrypt(iv, Arrays.copyOf(message, key.padded(length))));
            }
        }

        assertThat(Bytes.hex(results.digest())).isEqualTo(expected);
    }
}
