package org.cardwright.engine.sealing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.PublicKey;
import org.cardwright.common.Bytes;
import org.cardwright.common.keys.KeyAlgorithm;
import org.cardwright.hsm.KeyPairs;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PublicKeyFileTest {
    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "x-UTF-16LE-BOM", "UTF-16"})
    void aKeyComesBackHoweverTheShellSavedIt(String encoding, @TempDir Path folder) throws IOException {
        PublicKey key = KeyPairs.generate(KeyAlgorithm.EC_P256).getPublic();
        Path file = Files.writeString(
                folder.resolve("key.pem"), PublicKeyFile.pem(key).replace("\n", "\r\n"), Charset.forName(encoding));

        assertThat(PublicKeyFile.read(file)).isEqualTo(Bytes.of(key.getEncoded()));
    }
}
