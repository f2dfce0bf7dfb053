package org.cardwright.hsm;

import java.security.PublicKey;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import org.cardwright.common.Bytes;
import org.cardwright.common.Secret;
import org.cardwright.common.keys.KeyAlgorithm;
import org.cardwright.hsm.cipher.BlockCipher;
import org.cardwright.hsm.cipher.Cmac;
import org.cardwright.hsm.cipher.Tdes;

/** A few bytes that identify a key without revealing it. Methods disagree, so a value always travels with its own. */
public record CheckValue(Method method, Bytes value) {
    /** How a check value is computed. */
    public enum Method {
        /** A zero block enciphered. More than 3 bytes of it would give away part of the CMAC subkeys. */
        LEGACY(3),
        /** The CMAC of a zero block. */
        CMAC(5),
        /** The HMAC-SHA256 of no bytes. */
        HMAC(5),
        /** The SHA-256 of the public key's SubjectPublicKeyInfo. */
        PUBLIC_KEY(5);

        private final int length;

        Method(int length) {
            this.length = length;
        }

        public String id() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }

        private CheckValue leading(byte[] whole) {
            try (Secret result = Secret.owning(whole)) {
                return new CheckValue(this, Bytes.of(Arrays.copyOf(result.expose(), length)));
            }
        }
    }

    /** X9.24-1 has the legacy method for TDES and CMAC for AES; that one comes first. */
    static List<CheckValue> ofCipher(KeyAlgorithm algorithm, BlockCipher cipher) {
        byte[] zeros = new byte[algorithm.blockLength()];
        CheckValue legacy = Method.LEGACY.leading(cipher.ecb(zeros));
        try (Cmac cmac = new Cmac(cipher)) {
            CheckValue modern = Method.CMAC.leading(cmac.mac(zeros));
            return Tdes.is(algorithm) ? List.of(legacy, modern) : List.of(modern, legacy);
        }
    }

    static List<CheckValue> ofHmac(UnaryOperator<byte[]> hmac) {
        return List.of(Method.HMAC.leading(hmac.apply(new byte[0])));
    }

    static List<CheckValue> ofPair(PublicKey key) {
        return List.of(Method.PUBLIC_KEY.leading(Hash.SHA256.digest(key.getEncoded())));
    }

    /** Such as {@code 53E107B36E (cmac)}. */
    @Override
    public String toString() {
        return value + " (" + method.id() + ")";
    }
}
