package org.cardwright.ceremony.keyblock;

import java.util.function.UnaryOperator;
import org.cardwright.common.Secret;
import org.cardwright.common.Texts;
import org.cardwright.common.keys.KeyAlgorithm;
import org.cardwright.common.keys.KeyId;
import org.cardwright.hsm.ClearKey;
import org.cardwright.hsm.Vault;
import org.cardwright.hsm.cipher.Cmac;
import org.cardwright.hsm.cipher.Tdes;

/** A key-block protection key. Only its CMAC is needed, so it can stay in a token. */
public record ProtectionKey(KeyAlgorithm algorithm, UnaryOperator<byte[]> cmac) {
    private static final Texts TEXTS = Texts.of(ProtectionKey.class);
    private static final byte ENCIPHERMENT = 0;
    private static final byte AUTHENTICATION = 1;

    /** The key stays the caller's. */
    public static ProtectionKey of(ClearKey key) {
        return new ProtectionKey(key.algorithm(), message -> {
            try (Cmac cmac = new Cmac(key.cipher())) {
                return cmac.mac(message);
            }
        });
    }

    public static ProtectionKey in(Vault vault, KeyId id, KeyAlgorithm algorithm) {
        return new ProtectionKey(algorithm, message -> vault.cmac(id, message));
    }

    /** The version of the blocks that it protects. */
    public char version() {
        return Tdes.is(algorithm) ? 'B' : 'D';
    }

    /** False if the carried key would be easier to get by breaking this one. */
    public boolean isStrongEnoughFor(KeyAlgorithm carried) {
        return strength(algorithm) >= strength(carried);
    }

    public void requireStrongEnoughFor(KeyAlgorithm carried) {
        if (!isStrongEnoughFor(carried)) {
            throw TEXTS.badInput("block.weakProtection", carried.id(), algorithm.id());
        }
    }

    ClearKey enciphermentKey() {
        return derive(ENCIPHERMENT);
    }

    ClearKey authenticationKey() {
        return derive(AUTHENTICATION);
    }

    private ClearKey derive(byte use) {
        byte[] key = new byte[algorithm.keyLength()];
        int bits = key.length * Byte.SIZE;
        int block = algorithm.blockLength();
        for (int at = 0; at < key.length; at += block) {
            byte[] input = {(byte) (at / block + 1), 0, use, 0, 0, algorithmCode(), (byte) (bits >> 8), (byte) bits};
            try (Secret part = Secret.owning(cmac.apply(input))) {
                System.arraycopy(part.expose(), 0, key, at, Math.min(block, key.length - at));
            }
        }
        return new ClearKey(algorithm, Secret.owning(key));
    }

    private byte algorithmCode() {
        return switch (algorithm) {
            case TDES2 -> 0;
            case TDES3 -> 1;
            case AES128 -> 2;
            case AES192 -> 3;
            case AES256 -> 4;
            default -> throw new IllegalArgumentException(algorithm.id() + " cannot protect a key block");
        };
    }

    /** In bits, as NIST SP 800-57 rates them. */
    private static int strength(KeyAlgorithm algorithm) {
        return switch (algorithm) {
            case TDES2, EC_SECP160R1 -> 80;
            case TDES3, RSA2048 -> 112;
            case AES128, EC_P256 -> 128;
            case AES192 -> 192;
            case AES256, HMAC_SHA256 -> 256;
        };
    }
}
