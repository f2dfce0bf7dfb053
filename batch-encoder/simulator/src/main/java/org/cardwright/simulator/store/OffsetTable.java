package org.cardwright.simulator.store;

/** Where each card's newest entry starts, in about 30 bytes of heap a card. Keys are hashes, and never zero. */
final class OffsetTable {
    static final long ABSENT = -1;

    private long[] keys = new long[64];
    private long[] offsets = new long[64];
    private int size;

    long get(long key) {
        int place = placeOf(key);
        return keys[place] == 0 ? ABSENT : offsets[place];
    }

    void put(long key, long offset) {
        int place = placeOf(key);
        if (keys[place] == 0) {
            keys[place] = key;
            size++;
        }
        offsets[place] = offset;
        if (size > keys.length / 4 * 3) {
            grow();
        }
    }

    private int placeOf(long key) {
        int place = (int) (key >>> Integer.SIZE) & (keys.length - 1);
        while (keys[place] != 0 && keys[place] != key) {
            place = (place + 1) & (keys.length - 1);
        }
        return place;
    }

    private void grow() {
        long[] oldKeys = keys;
        long[] oldOffsets = offsets;
        keys = new long[2 * oldKeys.length];
        offsets = new long[keys.length];
        size = 0;
        for (int i = 0; i < oldKeys.length; i++) {
            if (oldKeys[i] != 0) {
                put(oldKeys[i], oldOffsets[i]);
            }
        }
    }
}
