package org.cardwright.simulator.cipurse;

import static org.cardwright.simulator.cipurse.Crypto.BLOCK;

import java.util.Arrays;

/** The values of one mutual authentication, which card and SAM compute alike. */
final class Handshake {
    static final int RANDOM_LENGTH = 22;

    final byte[] terminalProof;
    final byte[] cardProof;
    final SecureChannel channel;

    /** Each random is a block and then six bytes. */
    Handshake(byte[] key, byte[] cardRandom, byte[] terminalRandom) {
        byte[] kp = Crypto.nlm(tail(key), tail(cardRandom));
        byte[] k0 = Crypto.oneWay(Fields.join(new byte[4], kp, Crypto.xor(kp, tail(terminalRandom))), key);
        byte[] rp = Arrays.copyOf(cardRandom, BLOCK);
        byte[] rt = Arrays.copyOf(terminalRandom, BLOCK);
        terminalProof = Crypto.aes(true, k0, rp);
        cardProof = Crypto.aes(true, k0, rt);
        channel = new SecureChannel(Crypto.oneWay(rp, Crypto.xor(k0, rt)));
    }

    private static byte[] tail(byte[] bytes) {
        return Arrays.copyOfRange(bytes, bytes.length - 6, bytes.length);
    }
}
