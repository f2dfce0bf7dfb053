package org.cardwright.chips.reader.internal;

import java.util.Arrays;
import java.util.Locale;

/** Where a make of reader keeps a Classic key. Every one of these places is volatile. */
enum KeyLoading {
    /** ACS ACR122U and ACR1252U. */
    SLOT_0(0x00, 0x00, 0x00, 0x00, ""),
    /** SCM and Identiv. */
    BY_KEY_TYPE(0x60, 0x61, 0x01, 0x01, ""),
    /** ACS ACR128. */
    SLOT_20(0x20, 0x20, 0x20, 0x20, ""),
    SLOT_1(0x01, 0x01, 0x01, 0x01, "cherry"),
    /** It takes any key in slot 0 as a key A, so only its name tells it from the first. */
    B_IN_SLOT_10(0x00, 0x10, 0x00, 0x10, "springcard");

    private final int slotA;
    private final int slotB;
    private final int numberA;
    private final int numberB;
    private final String inReaderName;

    KeyLoading(int slotA, int slotB, int numberA, int numberB, String inReaderName) {
        this.slotA = slotA;
        this.slotB = slotB;
        this.numberA = numberA;
        this.numberB = numberB;
        this.inReaderName = inReaderName;
    }

    static KeyLoading firstTryFor(String reader) {
        String name = reader.toLowerCase(Locale.ROOT);
        return Arrays.stream(values())
                .filter(way -> !way.inReaderName.isEmpty() && name.contains(way.inReaderName))
                .findFirst()
                .orElse(SLOT_0);
    }

    /** P2 of LOAD KEY. */
    byte slot(boolean keyB) {
        return (byte) (keyB ? slotB : slotA);
    }

    /** The last byte of GENERAL AUTHENTICATE. */
    byte keyNumber(boolean keyB) {
        return (byte) (keyB ? numberB : numberA);
    }
}
