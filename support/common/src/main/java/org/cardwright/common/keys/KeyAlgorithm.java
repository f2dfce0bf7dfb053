package org.cardwright.common.keys;

import java.util.Locale;

/** What kind of key something is. */
public enum KeyAlgorithm {
    AES128(16, 16),
    AES192(24, 16),
    AES256(32, 16),
    TDES2(16, 8),
    TDES3(24, 8),
    HMAC_SHA256(32, 0),
    RSA2048(0, 0),
    EC_P256(0, 0),
    EC_SECP160R1(0, 0);

    private final int keyLength;
    private final int blockLength;

    KeyAlgorithm(int keyLength, int blockLength) {
        this.keyLength = keyLength;
        this.blockLength = blockLength;
    }

    /** The name in profiles and on the command line, such as {@code aes128} or {@code ec-p256}. */
    public String id() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** In bytes; zero for a key pair. */
    public int keyLength() {
        return keyLength;
    }

    /** In bytes; zero for anything but a block cipher. */
    public int blockLength() {
        return blockLength;
    }

    public boolean isKeyPair() {
        return keyLength == 0;
    }
}
