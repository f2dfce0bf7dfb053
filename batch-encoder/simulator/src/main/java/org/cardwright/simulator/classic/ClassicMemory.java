package org.cardwright.simulator.classic;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Optional;
import org.cardwright.simulator.card.StateReader;
import org.cardwright.simulator.card.StateWriter;

/** A Classic card's blocks, behind its keys and access bits. A refusal closes the open sector, as the chip's does. */
final class ClassicMemory {
    static final int BLOCK = 16;
    static final int KEY = 6;

    private static final int KEY_B_AT = 10;
    private static final int FIRST_LARGE_BLOCK = 128;
    private static final int CLOSED = -1;
    private static final byte[] FACTORY_TRAILER = HexFormat.of().parseHex("FFFFFFFFFFFFFF078069FFFFFFFFFFFF");

    private final byte[][] blocks;
    private int openTrailer = CLOSED;
    private char openKey;

    ClassicMemory(int blockCount, byte[] makersBlock) {
        blocks = new byte[blockCount][];
        Arrays.setAll(blocks, block -> block == trailerOf(block) ? FACTORY_TRAILER.clone() : new byte[BLOCK]);
        blocks[0] = Arrays.copyOf(makersBlock, BLOCK);
    }

    void close() {
        openTrailer = CLOSED;
    }

    boolean authenticate(int block, char type, byte[] key) {
        close();
        if (block >= blocks.length) {
            return false;
        }
        byte[] trailer = blocks[trailerOf(block)];
        int at = type == 'A' ? 0 : KEY_B_AT;
        if (new Conditions(trailer).intact() && Arrays.equals(trailer, at, at + KEY, key, 0, KEY)) {
            openTrailer = trailerOf(block);
            openKey = type;
        }
        return openTrailer != CLOSED;
    }

    Optional<byte[]> read(int block) {
        if (block != trailerOf(block)) {
            return require(may(Conditions.Right.READ, block)) ? Optional.of(blocks[block].clone()) : Optional.empty();
        }
        if (!require(may(Conditions.Right.READ_ACCESS, block))) {
            return Optional.empty();
        }
        byte[] shown = blocks[block].clone();
        Arrays.fill(shown, 0, KEY, (byte) 0);
        if (!may(Conditions.Right.READ_KEY_B, block)) {
            Arrays.fill(shown, KEY_B_AT, BLOCK, (byte) 0);
        }
        return Optional.of(shown);
    }

    /** A trailer takes the parts that the key may write, whatever they hold, and keeps the others. */
    boolean write(int block, byte[] data) {
        if (block != trailerOf(block)) {
            if (!require(block != 0 && may(Conditions.Right.WRITE, block))) {
                return false;
            }
            blocks[block] = data.clone();
            return true;
        }
        boolean keys = may(Conditions.Right.WRITE_KEYS, block);
        boolean access = may(Conditions.Right.WRITE_ACCESS, block);
        for (int i = 0; i < BLOCK; i++) {
            boolean inAccessBytes = i >= KEY && i < KEY_B_AT;
            if (inAccessBytes ? access : keys) {
                blocks[block][i] = data[i];
            }
        }
        return require(keys || access);
    }

    /** Increment or decrement, followed by a transfer to the same block. */
    boolean change(int block, Conditions.Right right, int amount) {
        if (!require(block != 0 && block != trailerOf(block) && may(right, block) && isValueBlock(blocks[block]))) {
            return false;
        }
        ByteBuffer content = ByteBuffer.wrap(blocks[block]).order(ByteOrder.LITTLE_ENDIAN);
        int value = content.getInt(0) + (right == Conditions.Right.INCREMENT ? amount : -amount);
        content.putInt(value).putInt(~value).putInt(value);
        return true;
    }

    void save(StateWriter out) {
        Arrays.stream(blocks).forEach(out::bytes);
    }

    void load(StateReader in) {
        for (int block = 0; block < blocks.length; block++) {
            blocks[block] = in.bytes();
        }
    }

    private boolean may(Conditions.Right right, int block) {
        if (trailerOf(block) != openTrailer) {
            return false;
        }
        int group = block < FIRST_LARGE_BLOCK ? block % 4 : (block % 16) / 5;
        return new Conditions(blocks[openTrailer]).allows(openKey, right, group);
    }

    private boolean require(boolean allowed) {
        if (!allowed) {
            close();
        }
        return allowed;
    }

    private static boolean isValueBlock(byte[] block) {
        ByteBuffer words = ByteBuffer.wrap(block);
        return words.getInt(0) == ~words.getInt(4)
                && words.getInt(0) == words.getInt(8)
                && block[12] == ~block[13]
                && words.getShort(12) == words.getShort(14);
    }

    private static int trailerOf(int block) {
        return block | (block < FIRST_LARGE_BLOCK ? 3 : 15);
    }
}
