package org.cardwright.chips.reader.internal;

import java.util.Map;
import java.util.Optional;
import org.cardwright.common.Bytes;

/** What the ATR that a reader makes up for a storage card says of it. */
public enum StorageCardAtr {
    CLASSIC_1K,
    CLASSIC_4K,
    ULTRALIGHT;

    // PC/SC part 3: the workgroup's identifier and the standard, ISO 14443 A part 3, come before the card's name.
    private static final String PCSC = "3B8F8001804F0CA00000030603";
    // Older readers give the card's SAK instead.
    private static final String OLDER = "3BF59100FF918171FE400041";

    private static final Map<String, StorageCardAtr> BY_START = Map.ofEntries(
            Map.entry(PCSC + "0001", CLASSIC_1K),
            Map.entry(PCSC + "0002", CLASSIC_4K),
            // MIFARE Plus 2K and 4K in security level 1, and Infineon's SLE 66R35.
            Map.entry(PCSC + "0036", CLASSIC_1K),
            Map.entry(PCSC + "0037", CLASSIC_4K),
            Map.entry(PCSC + "FF88", CLASSIC_1K),
            // The family, Ultralight C and Ultralight EV1. Readers confuse them, so GET_VERSION decides.
            Map.entry(PCSC + "0003", ULTRALIGHT),
            Map.entry(PCSC + "003A", ULTRALIGHT),
            Map.entry(PCSC + "003D", ULTRALIGHT),
            Map.entry(OLDER + "08", CLASSIC_1K),
            Map.entry(OLDER + "88", CLASSIC_1K),
            Map.entry(OLDER + "18", CLASSIC_4K),
            Map.entry(OLDER + "00", ULTRALIGHT));

    public static Optional<StorageCardAtr> of(byte[] atr) {
        String hex = Bytes.hex(atr);
        return BY_START.entrySet().stream()
                .filter(known -> hex.startsWith(known.getKey()))
                .map(Map.Entry::getValue)
                .findFirst();
    }
}
