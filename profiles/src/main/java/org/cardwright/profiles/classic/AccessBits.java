package org.cardwright.profiles.classic;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cardwright.common.Bytes;

/**
 * A sector's access conditions. Only the conditions are held and the inverted copy is computed, so no value of this
 * type can make a sector unusable by a mismatch.
 *
 * @param conditions C1 C2 C3, as a number from 0 to 7, for each of three groups of data blocks and for the trailer
 */
public record AccessBits(List<Integer> conditions) {
    static final int TRAILER = 3;
    static final AccessBits FACTORY = new AccessBits(List.of(0, 0, 0, 1));

    /** From bytes 6 to 8 of a trailer; empty if the two copies in them disagree. */
    public static Optional<AccessBits> decode(byte[] bytes) {
        int c1 = (bytes[1] >> 4) & 0x0F;
        int c2 = bytes[2] & 0x0F;
        int c3 = (bytes[2] >> 4) & 0x0F;
        AccessBits bits = new AccessBits(IntStream.rangeClosed(0, TRAILER)
                .mapToObj(i -> ((c1 >> i) & 1) << 2 | ((c2 >> i) & 1) << 1 | ((c3 >> i) & 1))
                .toList());
        return Arrays.equals(bits.encode(), Arrays.copyOf(bytes, 3)) ? Optional.of(bits) : Optional.empty();
    }

    /** Bytes 6 to 8 of the trailer. */
    byte[] encode() {
        int c1 = nibble(2);
        int c2 = nibble(1);
        int c3 = nibble(0);
        return new byte[] {(byte) ~(c2 << 4 | c1), (byte) (c1 << 4 | (~c3 & 0x0F)), (byte) (c3 << 4 | c2)};
    }

    public BlockRights data(int group) {
        return BlockRights.BY_CONDITION.get(conditions.get(group));
    }

    public TrailerRights trailer() {
        return TrailerRights.BY_CONDITION.get(conditions.get(TRAILER));
    }

    /** Whether that key, A or B, can really use a right: a readable key B cannot. */
    public boolean grants(Keys right, Keys key) {
        return right.includes(key) && !(key == Keys.B && trailer().keyBReadable());
    }

    private int nibble(int bit) {
        return IntStream.rangeClosed(0, TRAILER)
                .map(i -> ((conditions.get(i) >> bit) & 1) << i)
                .sum();
    }

    @Override
    public String toString() {
        return Bytes.hex(encode());
    }
}
