package org.cardwright.hsm.cipher;

import java.security.GeneralSecurityException;
import javax.crypto.Cipher;
import javax.crypto.spec.IvParameterSpec;
import org.cardwright.common.Secret;
import org.cardwright.common.keys.KeyAlgorithm;
import org.jspecify.annotations.Nullable;

/** AES or TDES under a clear key that stays the caller's. Thread-safe. */
public record SoftwareCipher(KeyAlgorithm algorithm, Secret key) implements BlockCipher {
    public SoftwareCipher {
        if (algorithm.blockLength() == 0 || key.length() != algorithm.keyLength()) {
            throw new IllegalArgumentException(key + " is no block-cipher key of the kind " + algorithm.id());
        }
    }

    /** The cipher's name in the Java runtime. */
    public static String jcaName(KeyAlgorithm algorithm) {
        return Tdes.is(algorithm) ? "DESede" : "AES";
    }

    @Override
    public int blockLength() {
        return algorithm.blockLength();
    }

    @Override
    public byte[] ecb(byte[] blocks) {
        return run("ECB", Cipher.ENCRYPT_MODE, null, blocks);
    }

    @Override
    public byte[] cbc(byte[] iv, byte[] blocks) {
        return run("CBC", Cipher.ENCRYPT_MODE, new IvParameterSpec(iv), blocks);
    }

    public byte[] decipherCbc(byte[] iv, byte[] blocks) {
        return run("CBC", Cipher.DECRYPT_MODE, new IvParameterSpec(iv), blocks);
    }

    private byte[] run(String mode, int direction, @Nullable IvParameterSpec iv, byte[] blocks) {
        try (Secret whole = algorithm == KeyAlgorithm.TDES2 ? Tdes.asThreeKeys(key) : key.copy()) {
            Cipher cipher = Cipher.getInstance(jcaName(algorithm) + "/" + mode + "/NoPadding");
            cipher.init(direction, new LentKey(jcaName(algorithm), whole), iv);
            return cipher.doFinal(blocks);
        } catch (GeneralSecurityException e) {
            throw new IllegalArgumentException("Not whole blocks for " + algorithm.id(), e);
        }
    }
}
