package org.cardwright.hsm;

import java.security.GeneralSecurityException;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.util.List;
import javax.crypto.Mac;
import org.cardwright.common.Bytes;
import org.cardwright.common.Secret;
import org.cardwright.common.keys.KeyAlgorithm;
import org.cardwright.hsm.cipher.LentKey;
import org.cardwright.hsm.cipher.SoftwareCipher;
import org.cardwright.hsm.cipher.Tdes;

/** A key outside any token: in a ceremony, or inside the file vault. It prints as its check value; closing wipes it. */
public final class ClearKey implements AutoCloseable {
    private static final String HMAC = "HmacSHA256";

    private final KeyAlgorithm algorithm;
    private final Secret material;

    /**
     * Takes over the secret.
     *
     * @param material the key's bytes or, for a key pair, the private key in PKCS#8
     */
    public ClearKey(KeyAlgorithm algorithm, Secret material) {
        if (!algorithm.isKeyPair() && material.length() != algorithm.keyLength()) {
            throw new IllegalArgumentException(material + " is no key of the kind " + algorithm.id());
        }
        this.algorithm = algorithm;
        this.material = material;
    }

    /** From the Java runtime's random source; a TDES key has odd parity. */
    public static ClearKey random(KeyAlgorithm algorithm) {
        if (algorithm.isKeyPair()) {
            return of(algorithm, KeyPairs.generate(algorithm).getPrivate());
        }
        try (Secret bytes = Secret.random(algorithm.keyLength())) {
            return new ClearKey(algorithm, Tdes.is(algorithm) ? Tdes.withOddParity(bytes) : bytes.copy());
        }
    }

    public static ClearKey of(KeyAlgorithm algorithm, PrivateKey key) {
        return new ClearKey(algorithm, Secret.owning(key.getEncoded()));
    }

    public KeyAlgorithm algorithm() {
        return algorithm;
    }

    /** Stays this object's: do not close it. */
    public Secret material() {
        return material;
    }

    public ClearKey copy() {
        return new ClearKey(algorithm, material.copy());
    }

    public SoftwareCipher cipher() {
        return new SoftwareCipher(algorithm, material);
    }

    public byte[] hmac(byte[] message) {
        try {
            Mac mac = Mac.getInstance(HMAC);
            mac.init(new LentKey(HMAC, material));
            return mac.doFinal(message);
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("Every Java runtime has " + HMAC, e);
        }
    }

    /** A copy that the Java runtime offers no way to wipe. */
    public PrivateKey privateKey() {
        return KeyPairs.privateKey(algorithm, material);
    }

    public PublicKey publicKey() {
        return KeyPairs.publicKeyOf(algorithm, privateKey());
    }

    /** As {@link Vault#checkValues}. */
    public List<CheckValue> checkValues() {
        if (algorithm.isKeyPair()) {
            return CheckValue.ofPair(publicKey());
        }
        return algorithm.blockLength() == 0 ? CheckValue.ofHmac(this::hmac) : CheckValue.ofCipher(algorithm, cipher());
    }

    public CheckValue checkValue() {
        return checkValues().get(0);
    }

    /** As {@link Vault#hasCheckValue}. */
    public boolean hasCheckValue(Bytes stated) {
        if (algorithm.isKeyPair()) {
            return StatedCheckValues.matchPair(publicKey(), stated);
        }
        return algorithm.blockLength() == 0
                ? StatedCheckValues.match(hmac(new byte[0]), stated)
                : StatedCheckValues.matchCipher(cipher(), stated);
    }

    @Override
    public void close() {
        material.close();
    }

    @Override
    public String toString() {
        return algorithm.id() + " key " + checkValue();
    }
}
