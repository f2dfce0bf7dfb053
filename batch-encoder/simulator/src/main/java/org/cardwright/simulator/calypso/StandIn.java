package org.cardwright.simulator.calypso;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.bouncycastle.crypto.engines.DESedeEngine;
import org.bouncycastle.crypto.macs.CMac;
import org.bouncycastle.crypto.modes.SICBlockCipher;
import org.bouncycastle.crypto.params.KeyParameter;
import org.bouncycastle.crypto.params.ParametersWithIV;

/**
 * STAND-IN. Calypso's cryptography is confidential, so the simulated card and SAM share this instead. It keeps the real
 * lengths and binds every cryptogram to a TDES key, a diversifier and a challenge. No real card or SAM accepts it.
 */
final class StandIn {
    static final int KEY_LENGTH = 16;
    private static final int BLOCK = 8;

    private StandIn() {}

    static byte[] nullKey() {
        return new byte[KEY_LENGTH];
    }

    /** A diversifier shorter than 8 bytes counts as filled with zeros on the left. */
    static byte[] diversify(byte[] key, byte[] diversifier) {
        byte[] filled = new byte[BLOCK];
        System.arraycopy(diversifier, 0, filled, BLOCK - diversifier.length, diversifier.length);
        return Wire.join(mac(key, "left half", BLOCK, filled), mac(key, "right half", BLOCK, filled));
    }

    /** TDES-CMAC over the purpose and the parts, each with its length so that no two lists give the same input. */
    static byte[] mac(byte[] key, String purpose, int length, byte[]... parts) {
        CMac mac = new CMac(new DESedeEngine());
        mac.init(new KeyParameter(key));
        absorb(mac, purpose.getBytes(StandardCharsets.US_ASCII));
        for (byte[] part : parts) {
            absorb(mac, part);
        }
        byte[] result = new byte[BLOCK];
        mac.doFinal(result, 0);
        return Arrays.copyOf(result, length);
    }

    /** A MAC of the content, then the content enciphered with that MAC as its counter: 8 bytes longer in all. */
    static byte[] seal(byte[] key, String purpose, byte[] challenge, byte[] content) {
        byte[] tag = mac(key, purpose, BLOCK, challenge, content);
        return Wire.join(tag, stream(key, tag, content));
    }

    /** Refuses a cryptogram that was made with another key, purpose or challenge. */
    static byte[] open(byte[] key, String purpose, byte[] challenge, byte[] cryptogram) {
        byte[] tag = Arrays.copyOf(cryptogram, BLOCK);
        byte[] content = stream(key, tag, Arrays.copyOfRange(cryptogram, BLOCK, cryptogram.length));
        Refused.unless(Arrays.equals(tag, mac(key, purpose, BLOCK, challenge, content)), Refused.WRONG_PROOF);
        return content;
    }

    private static byte[] stream(byte[] key, byte[] start, byte[] input) {
        var cipher = SICBlockCipher.newInstance(new DESedeEngine());
        cipher.init(true, new ParametersWithIV(new KeyParameter(key), start));
        byte[] output = new byte[input.length];
        cipher.processBytes(input, 0, input.length, output, 0);
        return output;
    }

    private static void absorb(CMac mac, byte[] part) {
        mac.update(Wire.number(part.length, 2), 0, 2);
        mac.update(part, 0, part.length);
    }
}
