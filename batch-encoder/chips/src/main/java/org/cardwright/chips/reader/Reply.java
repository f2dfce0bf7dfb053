package org.cardwright.chips.reader;

import java.util.Arrays;
import org.cardwright.common.Bytes;

/** An answer, split into its data and its status word. */
public final class Reply {
    public static final int SUCCESS = 0x9000;

    private final byte[] data;
    private final int status;

    private Reply(byte[] data, int status) {
        this.data = data;
        this.status = status;
    }

    /** Sends an APDU; {@code command} names it in errors. */
    public static Reply to(CardLink card, String command, byte[] apdu) throws CardException {
        byte[] answer = card.transmit(apdu);
        int end = answer.length - 2;
        if (end < 0) {
            throw MalformedReplyException.wrongLength(command, answer.length);
        }
        return new Reply(Arrays.copyOf(answer, end), (answer[end] & 0xFF) << 8 | (answer[end + 1] & 0xFF));
    }

    /** This reply as the last of a chain, with the data of the earlier ones before its own. */
    public Reply after(byte[] earlier) {
        return new Reply(Bytes.concat(earlier, data), status);
    }

    /** The caller owns the array. */
    public byte[] data() {
        return data;
    }

    public int status() {
        return status;
    }
}
