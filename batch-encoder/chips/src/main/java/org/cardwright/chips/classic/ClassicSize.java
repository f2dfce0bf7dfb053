package org.cardwright.chips.classic;

import java.util.Optional;
import org.cardwright.chips.reader.internal.StorageCardAtr;

/** The sizes of Classic card. */
public enum ClassicSize {
    ONE_K,
    FOUR_K;

    /** Empty if the reader's ATR is not that of a card that speaks Classic. */
    public static Optional<ClassicSize> of(byte[] atr) {
        return StorageCardAtr.of(atr)
                .filter(card -> card != StorageCardAtr.ULTRALIGHT)
                .map(card -> card == StorageCardAtr.CLASSIC_4K ? FOUR_K : ONE_K);
    }
}
