package org.cardwright.simulator.samav2;

import java.util.Arrays;
import org.cardwright.simulator.card.Apdu;
import org.cardwright.simulator.card.StatusWord;

/** Full protection, from the SAM's side. */
final class HostChannel {
    private static final int MAC_LENGTH = 8;
    private static final int PADDING_MARK = 0x80;

    private final SamCipher cipher;
    private final SamCipher mac;
    private int counter;

    HostChannel(SamCipher cipher, SamCipher mac) {
        this.cipher = cipher;
        this.mac = mac;
    }

    Apdu open(Apdu wrapped) throws Refused {
        byte[] body = wrapped.data();
        int length = body.length - MAC_LENGTH;
        Refused.unless(length >= 0 && length % cipher.block() == 0, Refused.UNPROTECTED);
        byte[] cipherText = Octets.cut(body, 0, length);
        byte[] le = wrapped.hasLe() ? Octets.of(wrapped.le()) : Octets.NONE;
        byte[] expected = mac.shortMac(
                Octets.of(wrapped.cla(), wrapped.ins()),
                count(),
                Octets.of(wrapped.p1(), wrapped.p2(), body.length),
                cipherText,
                le);
        Refused.unless(Arrays.equals(expected, Octets.from(body, length)), Refused.INTEGRITY_ERROR);
        byte[] data = length == 0 ? Octets.NONE : withLength(cipher.decrypt(iv(1), cipherText));
        counter++;
        byte[] header = Octets.of(wrapped.cla(), wrapped.ins(), wrapped.p1(), wrapped.p2());
        return Apdu.parse(Octets.join(header, data, le)).orElseThrow(() -> new Refused(StatusWord.WRONG_LENGTH));
    }

    byte[] seal(byte[] data, int status) {
        byte[] cipherText = data.length == 0 ? data : cipher.encrypt(iv(2), Octets.join(data, Octets.of(PADDING_MARK)));
        return Octets.join(cipherText, mac.shortMac(StatusWord.answer(status), count(), cipherText));
    }

    /** Takes the padding off and puts Lc in front. */
    private static byte[] withLength(byte[] padded) throws Refused {
        int end = padded.length - 1;
        while (end > 0 && padded[end] == 0) {
            end--;
        }
        Refused.unless(padded[end] == (byte) PADDING_MARK, Refused.INTEGRITY_ERROR);
        return Octets.join(Octets.of(end), Octets.cut(padded, 0, end));
    }

    private byte[] count() {
        return Octets.of(counter >> 24, counter >> 16, counter >> 8, counter);
    }

    private byte[] iv(int direction) {
        return cipher.encrypt(
                Octets.join(Octets.of(direction, direction, direction, direction), count(), count(), count()));
    }
}
