package org.cardwright.common.keys;

import com.fasterxml.jackson.annotation.JsonIgnore;

/**
 * One version of a key in a vault.
 *
 * @param label such as {@code jalisco/P}
 */
public record KeyId(String label, int version) {
    /** Ends the label of a key that goes on cards as it is. A vault gives out the value of no other key. */
    public static final String FIXED_SUFFIX = ".fixed";

    /** Whether this is a card key that all cards share, and not a master key. */
    @JsonIgnore
    public boolean isFixed() {
        return label.endsWith(FIXED_SUFFIX);
    }

    @Override
    public String toString() {
        return label + " v" + version;
    }
}
