package org.cardwright.chips.cipurse;

import org.cardwright.common.Bytes;

/**
 * A key as a SAM knows it.
 *
 * @param diversifier 16 bytes, or none for the SAM's key as it is
 */
public record SamKey(int keyId, Bytes diversifier) {
    public SamKey {
        // With shorter data, a SAM may silently use the master key itself.
        if (diversifier.length() != 0 && diversifier.length() != Primitives.BLOCK) {
            throw new IllegalArgumentException("A diversifier has 16 bytes, not " + diversifier.length());
        }
    }

    byte[] id() {
        return Cipurse.twoBytes(keyId);
    }

    byte[] mode() {
        return new byte[] {(byte) (diversifier.length() == 0 ? 0 : 1)};
    }
}
