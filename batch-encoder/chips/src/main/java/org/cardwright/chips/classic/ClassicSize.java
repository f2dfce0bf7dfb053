package org.cardwright.chips.classic;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.Optional;

/** The sizes of Classic card. */
public enum ClassicSize {
    ONE_K(0x0001),
    FOUR_K(0x0002);

    // PC/SC part 3: the workgroup's identifier and the standard, ISO 14443 A part 3, come before the card's name.
    private static final byte[] STORAGE_CARD = HexFormat.of().parseHex("3B8F8001804F0CA00000030603");

    private final int cardName;

    ClassicSize(int cardName) {
        this.cardName = cardName;
    }

    /** Empty if the reader's ATR is not that of a Classic card. */
    public static Optional<ClassicSize> of(byte[] atr) {
        int at = STORAGE_CARD.length;
        if (atr.length < at + 2 || !Arrays.equals(atr, 0, at, STORAGE_CARD, 0, at)) {
            return Optional.empty();
        }
        int name = (atr[at] & 0xFF) << 8 | (atr[at + 1] & 0xFF);
        return Arrays.stream(values()).filter(size -> size.cardName == name).findFirst();
    }
}
