package org.cardwright.hsm;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import org.cardwright.common.Bytes;

/** The digest under a signature. SHA-1 is here because fare schemes demand it. */
public enum Hash {
    SHA1("SHA-1", "3021300906052B0E03021A05000414"),
    SHA256("SHA-256", "3031300D060960864801650304020105000420");

    private final String jcaName;
    private final String digestInfoPrefix;

    Hash(String jcaName, String digestInfoPrefix) {
        this.jcaName = jcaName;
        this.digestInfoPrefix = digestInfoPrefix;
    }

    public byte[] digest(byte[] message) {
        try {
            return MessageDigest.getInstance(jcaName).digest(message);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java runtime has " + jcaName, e);
        }
    }

    /** What RSA PKCS#1 v1.5 signs (RFC 8017, section 9.2). */
    public byte[] digestInfo(byte[] message) {
        return Bytes.concat(Bytes.fromHex(digestInfoPrefix).toArray(), digest(message));
    }
}
