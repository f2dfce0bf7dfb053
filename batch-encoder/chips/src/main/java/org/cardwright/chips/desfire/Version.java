package org.cardwright.chips.desfire;

import java.util.Arrays;
import java.util.Map;
import org.cardwright.common.Uid;
import org.jspecify.annotations.Nullable;

/**
 * What GetVersion tells.
 *
 * @param generation the hardware's major version
 * @param storage twice the binary logarithm of the nominal size in bytes
 */
public record Version(int vendor, int type, int generation, int storage, Uid uid) {
    static final int LENGTH = 28;

    private static final int NXP = 0x04;
    private static final int DESFIRE = 0x01;
    private static final int UID_OFFSET = 14;
    private static final int UID_LENGTH = 7;
    private static final int LIGHT = 0x08;
    private static final String EV1 = "EV1";

    /** By type and major version. Type 81 is DESFire on a microcontroller card. */
    private static final Map<Integer, String> GENERATIONS =
            Map.of(0x0101, EV1, 0x0112, "EV2", 0x0122, "EV2 XL", 0x0133, "EV3", 0x8142, "EV2", 0x8143, "EV3");

    static Version decode(byte[] frames) {
        return new Version(
                frames[0] & 0xFF,
                frames[1] & 0xFF,
                frames[3] & 0xFF,
                frames[5] & 0xFF,
                Uid.of(Arrays.copyOfRange(frames, UID_OFFSET, UID_OFFSET + UID_LENGTH)));
    }

    /** True for EV1, EV2 and EV3; false for the first DESFire and for other chips that answer GetVersion. */
    public boolean speaksEv1() {
        return vendor == NXP && GENERATIONS.containsKey(type << Byte.SIZE | generation);
    }

    /** True for EV2 and EV3, which add EV2 messaging, the originality signature, more rights and more applications. */
    public boolean speaksEv2() {
        return speaksEv1() && !EV1.equals(generationName());
    }

    /** A DESFire Light has one application with fixed files. */
    public boolean isLight() {
        return vendor == NXP && type == LIGHT && generation == 0x30;
    }

    private @Nullable String generationName() {
        return GENERATIONS.get(type << Byte.SIZE | generation);
    }

    /** Such as {@code MIFARE DESFire EV1 4K}. */
    public String product() {
        if (speaksEv1()) {
            return "MIFARE DESFire %s %dK".formatted(generationName(), (1L << (storage >> 1)) / 1024);
        }
        if (isLight()) {
            return "MIFARE DESFire Light";
        }
        return vendor == NXP && type == DESFIRE && generation == 0
                ? "MIFARE DESFire MF3ICD40"
                : "%02X/%02X/%02X".formatted(vendor, type, generation);
    }
}
