package org.cardwright.chips.cipurse;

import java.util.Arrays;
import java.util.Optional;

/** Holds one card's keys, by slot name, and does the cryptography that needs them. */
public abstract sealed class KeyHolder permits ClearKeys, SamKeys {
    /** The slot of the public key that cards have from the factory: sixteen bytes 73. */
    public static final String FACTORY = "factory";

    private static final byte FACTORY_BYTE = 0x73;

    public static byte[] factoryKey() {
        byte[] key = new byte[Primitives.KEY_LENGTH];
        Arrays.fill(key, FACTORY_BYTE);
        return key;
    }

    public abstract boolean has(String slot);

    abstract Session begin(String slot, int keyNumber, byte[] challenge);

    /** The slot's key enciphered under another's, then its KVV. Empty if this holder cannot give that. */
    abstract Optional<byte[]> enciphered(String slot, String underSlot);
}
