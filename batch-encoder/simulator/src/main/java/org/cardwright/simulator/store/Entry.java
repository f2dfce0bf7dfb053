package org.cardwright.simulator.store;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;
import java.util.zip.CRC32C;

/**
 * One stored state of a card. On disk: the payload's length (4), a CRC-32C of all that follows (4), key (8), revision
 * (8), payload.
 */
final class Entry {
    static final int KEY_OFFSET = 8;
    static final int HEADER = 24;
    static final int MAX_SIZE = 1 << 16;

    private final long key;
    private final long revision;
    private final byte[] payload;

    Entry(long key, long revision, byte[] payload) {
        this.key = key;
        this.revision = revision;
        this.payload = payload;
    }

    /** The size on disk that a header announces, or zero if no entry can have it. */
    static int announcedSize(int payloadLength) {
        return payloadLength > 0 && payloadLength <= MAX_SIZE - HEADER ? HEADER + payloadLength : 0;
    }

    /** Empty if the bytes are torn or damaged. */
    static Optional<Entry> parse(byte[] bytes) {
        ByteBuffer in = ByteBuffer.wrap(bytes);
        if (bytes.length <= HEADER || in.getInt() != bytes.length - HEADER || in.getInt() != crc(bytes)) {
            return Optional.empty();
        }
        return Optional.of(new Entry(in.getLong(), in.getLong(), Arrays.copyOfRange(bytes, HEADER, bytes.length)));
    }

    /** Stands for the UID. */
    long key() {
        return key;
    }

    /** The entry with the highest one is the card's present state. */
    long revision() {
        return revision;
    }

    byte[] payload() {
        return payload;
    }

    byte[] toBytes() {
        if (announcedSize(payload.length) == 0) {
            throw new IllegalStateException("A card's state takes " + payload.length + " bytes");
        }
        ByteBuffer out = ByteBuffer.allocate(HEADER + payload.length);
        out.putInt(payload.length).putInt(0).putLong(key).putLong(revision).put(payload);
        return out.putInt(Integer.BYTES, crc(out.array())).array();
    }

    Entry withPayload(byte[] other) {
        return new Entry(key, revision, other);
    }

    private static int crc(byte[] bytes) {
        CRC32C crc = new CRC32C();
        crc.update(bytes, KEY_OFFSET, bytes.length - KEY_OFFSET);
        return (int) crc.getValue();
    }
}
