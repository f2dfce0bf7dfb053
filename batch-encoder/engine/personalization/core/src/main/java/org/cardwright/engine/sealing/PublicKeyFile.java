package org.cardwright.engine.sealing;

import java.nio.file.Path;
import java.security.PublicKey;
import org.cardwright.common.Bytes;
import org.cardwright.common.internal.PublicKeys;

/** A signer's public key as OpenSSL writes it: X.509 SubjectPublicKeyInfo, in PEM or DER. */
public final class PublicKeyFile {
    private PublicKeyFile() {}

    public static String pem(PublicKey key) {
        return PublicKeys.pem(key);
    }

    public static Bytes read(Path file) {
        return PublicKeys.read(file);
    }
}
