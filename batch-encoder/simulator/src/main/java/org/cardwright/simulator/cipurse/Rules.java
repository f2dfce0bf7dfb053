package org.cardwright.simulator.cipurse;

import org.cardwright.simulator.card.StatusWord;

/** A file's secure messaging rules and access rights table. With no keys, all is allowed. */
final class Rules {
    static final int MAX_KEYS = 8;
    static final Rules OPEN = new Rules(0, Fields.NOTHING);

    private final int smr;
    private final byte[] art;

    private Rules(int smr, byte[] art) {
        this.smr = smr;
        this.art = art;
    }

    static Rules read(Fields in) {
        int keys = in.remaining() == 0 ? 0 : in.number(1);
        Refused.unless(keys <= MAX_KEYS, StatusWord.WRONG_DATA);
        if (keys == 0) {
            return OPEN;
        }
        int smr = in.number(2);
        Refused.unless((smr & smr >> 1 & 0x5555) == 0, StatusWord.WRONG_DATA);
        return new Rules(smr, in.take(keys + 1));
    }

    int keyCount() {
        return Math.max(0, art.length - 1);
    }

    byte[] toBytes() {
        return art.length == 0 ? new byte[1] : Fields.join(Fields.bytes(keyCount(), 1), Fields.bytes(smr, 2), art);
    }

    /** The key number is zero without authentication; what is free stays free under any key. */
    boolean allows(int right, int keyNumber) {
        return art.length == 0 || ((art[0] | art[keyNumber]) & right) != 0;
    }

    /** The least protection for a group, counted from 1. */
    int protection(int group) {
        return (smr >> (4 * (4 - group))) & 0xF;
    }
}
