package org.cardwright.hsm.pkcs11;

import org.cardwright.common.keys.KeyAlgorithm;

/** The ways to bring a key into a token, in the order in which they are tried. */
enum ImportMethod {
    CLEAR("C_CreateObject"),
    RSA_OAEP_SHA256("RSA-OAEP, SHA-256"),
    RSA_OAEP_SHA1("RSA-OAEP, SHA-1"),
    AES_KEY_WRAP("CKM_AES_KEY_WRAP"),
    AES_KEY_WRAP_KWP("CKM_AES_KEY_WRAP_KWP"),
    /** SoftHSM2 and others take this older name to mean RFC 5649 too. */
    AES_KEY_WRAP_PAD("CKM_AES_KEY_WRAP_PAD"),
    AES_CBC_PAD("CKM_AES_CBC_PAD");

    private final String title;

    ImportMethod(String title) {
        this.title = title;
    }

    String title() {
        return title;
    }

    /** A private key is too long for one RSA block, and is no whole number of AES blocks. */
    boolean carries(KeyAlgorithm algorithm) {
        return switch (this) {
            case CLEAR, AES_CBC_PAD -> true;
            case RSA_OAEP_SHA256, RSA_OAEP_SHA1, AES_KEY_WRAP -> !algorithm.isKeyPair();
            case AES_KEY_WRAP_KWP, AES_KEY_WRAP_PAD -> algorithm.isKeyPair();
        };
    }
}
