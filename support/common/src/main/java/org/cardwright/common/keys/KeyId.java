package org.cardwright.common.keys;

/**
 * One version of a key in a vault.
 *
 * @param label such as {@code jalisco/P}
 */
public record KeyId(String label, int version) {
    @Override
    public String toString() {
        return label + " v" + version;
    }
}
