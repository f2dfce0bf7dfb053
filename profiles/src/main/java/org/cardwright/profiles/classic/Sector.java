package org.cardwright.profiles.classic;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cardwright.common.Bytes;
import org.cardwright.profiles.field.RecordData;
import org.cardwright.profiles.field.RecordLayout;

/**
 * One sector that a profile uses.
 *
 * @param offset where the fields begin in the sector's data, which in sector 0 starts after the maker's block
 * @param trailer absent for a sector that belongs to the card's owner: only the fields' bytes are then written, and its
 *     keys, its rights and all its other bytes stay as they are
 * @param delivery how the sector is opened before this profile has keyed it
 */
public record Sector(
        int number, String name, int offset, RecordLayout fields, Optional<Trailer> trailer, Opening delivery) {
    public static final int BLOCK_SIZE = 16;

    public static final int COUNT_1K = 16;
    public static final int COUNT_4K = 40;

    private static final int FIRST_LARGE = 32;
    private static final int SMALL_BLOCKS = 4;
    private static final int LARGE_BLOCKS = 16;
    private static final int LARGE_GROUP = 5;

    /** The keys and rights that a sector ends up with. */
    public record Trailer(SectorKey keyA, SectorKey keyB, AccessBits access, int freeByte) {
        /** Bytes 6 to 9 of the trailer. */
        public byte[] accessBytes() {
            return Bytes.concat(access.encode(), new byte[] {(byte) freeByte});
        }

        /** A key that tells this profile's sector from any other: A, unless that is a published one. */
        public Opening identifying() {
            return opening(keyA instanceof SectorKey.Derived ? Keys.A : Keys.B);
        }

        public Opening opening(Keys type) {
            return new Opening(type, type == Keys.A ? keyA : keyB);
        }
    }

    /** A key, and whether it is presented as A or as B. */
    public record Opening(Keys type, SectorKey key) {}

    /** The bytes that fields can take in that sector. */
    static int dataSize(int number) {
        return BLOCK_SIZE * (blockCount(number) - (number == 0 ? 2 : 1));
    }

    /** The card's numbers of the blocks that the fields touch. */
    public List<Integer> blocks() {
        int first = firstBlock(number) + (number == 0 ? 1 : 0);
        return IntStream.rangeClosed(offset / BLOCK_SIZE, (offset + fields.size() - 1) / BLOCK_SIZE)
                .mapToObj(index -> first + index)
                .toList();
    }

    public int trailerBlock() {
        return trailerBlock(number);
    }

    public static int trailerBlock(int number) {
        return firstBlock(number + 1) - 1;
    }

    /** Which of the three conditions governs that block. */
    public int group(int block) {
        return (block - firstBlock(number)) / (number < FIRST_LARGE ? 1 : LARGE_GROUP);
    }

    /** The fields, out of the joined content of {@link #blocks()}. */
    public RecordData extract(byte[] blocks) {
        int start = offset % BLOCK_SIZE;
        return fields.decode(Arrays.copyOfRange(blocks, start, start + fields.size()));
    }

    /** The joined content of {@link #blocks()}, with these fields in place of the present ones. */
    public byte[] merge(byte[] blocks, RecordData content) {
        byte[] merged = blocks.clone();
        System.arraycopy(content.bytes(), 0, merged, offset % BLOCK_SIZE, fields.size());
        return merged;
    }

    /** The settings in a line. */
    String describe() {
        return "sector " + number
                + trailer.map(own -> ", access %s, key A %s, key B %s"
                                .formatted(Bytes.hex(own.accessBytes()), own.keyA(), own.keyB()))
                        .orElse("");
    }

    private static int firstBlock(int number) {
        return Math.min(number, FIRST_LARGE) * SMALL_BLOCKS + Math.max(0, number - FIRST_LARGE) * LARGE_BLOCKS;
    }

    private static int blockCount(int number) {
        return number < FIRST_LARGE ? SMALL_BLOCKS : LARGE_BLOCKS;
    }
}
