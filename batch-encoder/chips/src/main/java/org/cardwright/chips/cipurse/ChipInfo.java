package org.cardwright.chips.cipurse;

import java.util.List;
import java.util.stream.IntStream;

/** What EF.ID_INFO says of a chip. Its layout rests on one source. */
public record ChipInfo(int flags, int profiles) {
    static final int FID = 0x2FF7;
    static final int LENGTH = 4;

    private static final int TRANSACTIONS = 0x04;

    public boolean hasTransactions() {
        return (flags & TRANSACTIONS) != 0;
    }

    /** The letters of the CIPURSE profiles that the chip has, from L, S and T. */
    public List<String> profileNames() {
        return IntStream.range(0, 3)
                .filter(bit -> (profiles >> bit & 1) != 0)
                .mapToObj(bit -> "LST".substring(bit, bit + 1))
                .toList();
    }
}
