package org.cardwright.chips.samav2;

import org.cardwright.common.Bytes;

/**
 * A card key as the SAM reaches it.
 *
 * @param diversification AN10922's input M, without the leading constant; empty to use the entry's key as it is
 */
public record SamKey(KeyRef ref, Bytes diversification) {
    boolean diversified() {
        return diversification.length() > 0;
    }
}
