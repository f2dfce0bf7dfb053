package org.cardwright.simulator.cipurse;

import java.util.Arrays;

/** One key of a folder. */
final class Key {
    static final int ONLY_BY_ITSELF = 0x01;
    static final int CHANGEABLE = 0x02;
    static final int MAY_NOT_ENCIPHER = 0x04;
    static final int INVALID = 0x80;
    /** Sixteen bytes, AES-128. */
    static final int KIND = 0x1009;

    private static final byte FACTORY_BYTE = 0x73;

    byte[] value = new byte[Crypto.BLOCK];
    int info;
    int attribute;

    /** A key with the factory's value. */
    Key(int attribute) {
        this.attribute = attribute;
        Arrays.fill(value, FACTORY_BYTE);
    }

    boolean has(int flag) {
        return (attribute & flag) != 0;
    }

    byte[] describe() {
        return Fields.join(Fields.bytes(info, 1), Fields.bytes(KIND, 2), Fields.bytes(attribute, 1), Crypto.kvv(value));
    }
}
