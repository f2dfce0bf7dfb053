package org.cardwright.chips.samav2;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.Optional;
import org.cardwright.chips.crypto.BlockKey;
import org.cardwright.chips.reader.Reply;
import org.cardwright.common.Bytes;
import org.cardwright.common.Secret;

/** The secure messaging between host and SAM in which every command and answer is enciphered and MACed. */
final class FullProtection implements AutoCloseable {
    static final int MAC_LENGTH = 8;

    private static final int HEADER = 4;
    private static final int COMMAND_IV = 0x01010101;
    private static final int ANSWER_IV = 0x02020202;
    private static final byte PADDING_MARK = (byte) 0x80;

    private final BlockKey cipherKey;
    private final BlockKey macKey;
    private int counter;

    FullProtection(BlockKey cipherKey, BlockKey macKey) {
        this.cipherKey = cipherKey;
        this.macKey = macKey;
    }

    /** The odd bytes of a CMAC, which is how this SAM shortens one. */
    static byte[] mac(BlockKey key, byte[]... parts) {
        byte[] whole = key.cmac(key.zeroBlock(), Bytes.concat(parts));
        byte[] mac = new byte[MAC_LENGTH];
        for (int i = 0; i < MAC_LENGTH; i++) {
            mac[i] = whole[2 * i + 1];
        }
        return mac;
    }

    byte[] wrap(byte[] apdu) {
        int dataLength = apdu.length > HEADER + 1 ? apdu[HEADER] & 0xFF : 0;
        byte[] le = Arrays.copyOfRange(apdu, dataLength == 0 ? HEADER : HEADER + 1 + dataLength, apdu.length);
        byte[] cipherText = new byte[0];
        if (dataLength > 0) {
            try (Secret padded = Secret.owning(new byte[dataLength + 1])) {
                System.arraycopy(apdu, HEADER + 1, padded.expose(), 0, dataLength);
                padded.expose()[dataLength] = PADDING_MARK;
                cipherText = cipherKey.encrypt(iv(COMMAND_IV), padded.expose());
            }
        }
        byte[] header = Arrays.copyOf(apdu, HEADER);
        byte[] lc = {(byte) (cipherText.length + MAC_LENGTH)};
        byte[] mac = mac(
                macKey, Arrays.copyOf(header, 2), count(), Arrays.copyOfRange(header, 2, HEADER), lc, cipherText, le);
        counter++;
        return Bytes.concat(header, lc, cipherText, mac, le);
    }

    /** Opens the data of a successful answer; empty if its MAC or padding is wrong. */
    Optional<byte[]> unwrap(byte[] answer) {
        int end = answer.length - MAC_LENGTH;
        if (end < 0 || cipherKey.padded(end) != end) {
            return Optional.empty();
        }
        byte[] cipherText = Arrays.copyOf(answer, end);
        byte[] success = ByteBuffer.allocate(2).putShort((short) Reply.SUCCESS).array();
        if (!MessageDigest.isEqual(
                mac(macKey, success, count(), cipherText), Arrays.copyOfRange(answer, end, answer.length))) {
            return Optional.empty();
        }
        return end == 0 ? Optional.of(cipherText) : unpadded(cipherKey.decrypt(iv(ANSWER_IV), cipherText));
    }

    private static Optional<byte[]> unpadded(byte[] plain) {
        int mark = plain.length - 1;
        while (mark > 0 && plain[mark] == 0) {
            mark--;
        }
        return plain[mark] == PADDING_MARK ? Optional.of(Arrays.copyOf(plain, mark)) : Optional.empty();
    }

    private byte[] count() {
        return ByteBuffer.allocate(Integer.BYTES).putInt(counter).array();
    }

    private byte[] iv(int direction) {
        byte[] block = Bytes.concat(
                ByteBuffer.allocate(Integer.BYTES).putInt(direction).array(), count(), count(), count());
        return cipherKey.encrypt(cipherKey.zeroBlock(), block);
    }

    @Override
    public void close() {
        cipherKey.close();
        macKey.close();
    }
}
