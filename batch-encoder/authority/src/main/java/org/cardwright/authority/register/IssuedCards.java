package org.cardwright.authority.register;

import org.cardwright.authority.protocol.CardList;
import org.cardwright.common.Serial;
import org.cardwright.common.Uid;

/** The serial of each card that has been written to under one profile, by UID, in two arrays: there may be many millions. */
public final class IssuedCards {
    private static final long SPREAD = 0x9E3779B97F4A7C15L;
    private static final int RADIX = 257;

    // Open addressing; zero marks an empty place.
    private long[] uids = new long[1 << 10];
    private long[] serials = new long[uids.length];
    private int size;

    IssuedCards() {}

    /** Whether the card has been given some other serial than this one. */
    public boolean hasOtherSerial(Uid uid, Serial serial) {
        int place = placeOf(number(uid));
        return uids[place] != 0 && serials[place] != serial.bits();
    }

    /** Takes in those of these serials that have been written to their card. */
    void addWritten(GrantCards grant, CardList serialsToLookAt) {
        for (int at = 0; at < serialsToLookAt.size(); at++) {
            int index = grant.list().indexOf(serialsToLookAt.serial(at));
            Uid uid = grant.uid(index);
            if (uid != null && grant.state(index).compareTo(GrantCards.State.BEGUN) >= 0) {
                put(number(uid), serialsToLookAt.serial(at).bits());
            }
        }
    }

    /** A card keeps the first serial that it is known by. */
    private void put(long uid, long serial) {
        if (2 * size >= uids.length) {
            grow();
        }
        int place = placeOf(uid);
        if (uids[place] == 0) {
            uids[place] = uid;
            serials[place] = serial;
            size++;
        }
    }

    private void grow() {
        long[] oldUids = uids;
        long[] oldSerials = serials;
        uids = new long[2 * oldUids.length];
        serials = new long[uids.length];
        size = 0;
        for (int place = 0; place < oldUids.length; place++) {
            if (oldUids[place] != 0) {
                put(oldUids[place], oldSerials[place]);
            }
        }
    }

    private int placeOf(long uid) {
        int place = Long.hashCode(uid * SPREAD) & (uids.length - 1);
        while (uids[place] != 0 && uids[place] != uid) {
            place = (place + 1) & (uids.length - 1);
        }
        return place;
    }

    /** Different for all UIDs of up to 7 bytes, and a 64-bit hash of longer ones. */
    private static long number(Uid uid) {
        long number = 0;
        for (byte part : uid.bytes()) {
            number = number * RADIX + Byte.toUnsignedInt(part) + 1;
        }
        return number;
    }
}
