package org.cardwright.authority.ceilings;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;
import org.cardwright.common.Bytes;
import org.cardwright.common.Uid;

/**
 * The 20 bytes of section 6.5.1 of Quito's manual. Nothing in them is authenticated.
 *
 * @param value what the device says that the counter stands at
 * @param ceiling what the device says that its ceiling is
 * @param challenge 8 bytes from the SAM
 */
public record CeilingRequest(Uid serial, int counter, int value, int ceiling, Bytes challenge) {
    static final int LENGTH = 20;
    static final int REPLY_LENGTH = 53;

    private static final byte TRANSACTION_ID = (byte) 0xAC;
    private static final int LAST_COUNTER = 26;

    static Optional<CeilingRequest> parse(byte[] bytes) {
        if (bytes.length != LENGTH || bytes[0] != TRANSACTION_ID || (bytes[5] & 0xFF) > LAST_COUNTER) {
            return Optional.empty();
        }
        return Optional.of(new CeilingRequest(
                Uid.of(Arrays.copyOfRange(bytes, 1, 5)),
                bytes[5],
                new BigInteger(1, bytes, 6, 3).intValue(),
                new BigInteger(1, bytes, 9, 3).intValue(),
                Bytes.of(Arrays.copyOfRange(bytes, 12, LENGTH))));
    }

    byte[] encode() {
        return ByteBuffer.allocate(LENGTH)
                .put(TRANSACTION_ID)
                .put(serial.bytes())
                .putInt(counter << 24 | value)
                .put((byte) (ceiling >> 16))
                .putShort((short) ceiling)
                .put(challenge.toArray())
                .array();
    }
}
