package org.cardwright.authority.protocol;

import java.security.MessageDigest;
import java.util.Arrays;
import org.cardwright.common.Uid;
import org.jspecify.annotations.Nullable;

/** A UID or none for each of up to millions of cards, packed into one array. Not thread-safe. */
public final class UidColumn {
    static final int LONGEST_UID = 32;

    // Each cell is a length byte, then the UID. Nothing is allocated before the first UID.
    private byte[] cells = new byte[0];
    private int cellSize = 1;

    public @Nullable Uid get(int index) {
        int at = index * cellSize;
        return has(index) ? Uid.of(Arrays.copyOfRange(cells, at + 1, at + 1 + cells[at])) : null;
    }

    public boolean has(int index) {
        return index * cellSize < cells.length && cells[index * cellSize] != 0;
    }

    public void set(int index, Uid uid) {
        if (uid.length() == 0 || uid.length() > LONGEST_UID) {
            throw new IllegalArgumentException("A UID has 1 to " + LONGEST_UID + " bytes");
        }
        int capacity = cells.length / cellSize;
        if (index >= capacity || uid.length() >= cellSize) {
            resize(index < capacity ? capacity : index + 1 + index / 2, Math.max(cellSize, uid.length() + 1));
        }
        cells[index * cellSize] = (byte) uid.length();
        System.arraycopy(uid.bytes(), 0, cells, index * cellSize + 1, uid.length());
    }

    /** Adds the UID's length, then its bytes. */
    void digest(int index, MessageDigest digest) {
        if (has(index)) {
            digest.update(cells, index * cellSize, 1 + cells[index * cellSize]);
        } else {
            digest.update((byte) 0);
        }
    }

    private void resize(int capacity, int newCellSize) {
        byte[] larger = new byte[capacity * newCellSize];
        for (int index = 0; index * cellSize < cells.length; index++) {
            System.arraycopy(cells, index * cellSize, larger, index * newCellSize, cellSize);
        }
        cells = larger;
        cellSize = newCellSize;
    }
}
