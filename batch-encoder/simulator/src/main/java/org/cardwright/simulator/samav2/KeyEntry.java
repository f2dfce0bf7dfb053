package org.cardwright.simulator.samav2;

import java.util.List;
import org.cardwright.simulator.card.StatusWord;

/** One of the 128 key entries, in the order in which ChangeKeyEntry carries it. */
final class KeyEntry {
    static final int LENGTH = 61;
    static final int NO_COUNTER = 0xFF;
    static final int TYPE_LEGACY_TDEA = 0;
    static final int TYPE_AES128 = 4;
    static final int CLASS_HOST = 0;
    static final int CLASS_PICC = 1;

    /** Bits of SET, and above them of ExtSET. */
    enum Flag {
        DUMP_SESSION_KEY(0),
        KEEP_IV(2),
        HOST_AUTHENTICATION(8),
        DISABLED(9),
        NO_CHANGE_KEY_PICC(11),
        NO_DECIPHER(12),
        NO_ENCIPHER(13),
        NO_VERIFY_MAC(14),
        NO_GENERATE_MAC(15),
        DUMP_SECRET_KEY(16 + 3),
        DIVERSIFIED_ONLY(16 + 4);

        private final int bit;

        Flag(int bit) {
            this.bit = bit;
        }
    }

    private static final int KEY_LENGTH = 16;
    private static final int DESFIRE_KEY = 48;
    private static final int CHANGER = 52;
    private static final int COUNTER = 54;
    private static final int SET = 55;
    private static final int VERSIONS = 57;
    private static final int EXT_SET = 60;
    /** Where the field of each bit of ChangeKeyEntry's mask begins, from the top bit down. */
    private static final List<Integer> FIELDS =
            List.of(0, 16, 32, DESFIRE_KEY, CHANGER, COUNTER, SET, VERSIONS, EXT_SET);

    private final byte[] bytes;

    KeyEntry(byte[] bytes) {
        this.bytes = bytes;
    }

    /** Stand-in for all but entry 0, whose delivered content alone is public: zero TDEA keys, changed by entry 0. */
    static KeyEntry delivered() {
        byte[] bytes = new byte[LENGTH];
        bytes[COUNTER] = (byte) NO_COUNTER;
        return new KeyEntry(bytes);
    }

    /** As recorded for entries 0 to 2: zero AES keys for the host, for cards, and disabled. Stand-in: the rest are like 2. */
    static KeyEntry deliveredAv3(int number) {
        KeyEntry entry = delivered();
        entry.bytes[SET] = TYPE_AES128 << 3;
        entry.bytes[SET + 1] = (byte) (number > 1 ? 1 << (Flag.DISABLED.bit - Byte.SIZE) : 0);
        entry.bytes[EXT_SET] = (byte) (number == 1 ? CLASS_PICC : CLASS_HOST);
        return entry;
    }

    byte[] bytes() {
        return bytes;
    }

    /** Stand-in: which bit covers ExtSET is not public, so it goes with SET. */
    void change(int mask, byte[] data) {
        for (int field = 0; field < Byte.SIZE; field++) {
            int start = FIELDS.get(field);
            if ((mask & (0x80 >> field)) != 0) {
                System.arraycopy(data, start, bytes, start, FIELDS.get(field + 1) - start);
                bytes[EXT_SET] = start == SET ? data[EXT_SET] : bytes[EXT_SET];
            }
        }
    }

    /** The answer to GetKeyEntry. */
    byte[] settings() {
        return Octets.join(
                Octets.cut(bytes, VERSIONS, 3),
                Octets.cut(bytes, DESFIRE_KEY, VERSIONS - DESFIRE_KEY),
                Octets.of(bytes[EXT_SET]));
    }

    byte[] key(byte version) throws Refused {
        Refused.unless(!has(Flag.DISABLED), StatusWord.CONDITIONS_NOT_SATISFIED);
        for (int place = 0; place < 3; place++) {
            if (bytes[VERSIONS + place] == version) {
                return Octets.cut(bytes, place * KEY_LENGTH, KEY_LENGTH);
            }
        }
        throw new Refused(Refused.NO_SUCH_VERSION);
    }

    boolean has(Flag flag) {
        int flags = (bytes[SET] & 0xFF) | (bytes[SET + 1] & 0xFF) << 8 | (bytes[EXT_SET] & 0xFF) << 16;
        return (flags >> flag.bit & 1) != 0;
    }

    int type() {
        return bytes[SET] >> 3 & 0x07;
    }

    int keyClass() {
        return bytes[EXT_SET] & 0x07;
    }

    int counter() {
        return bytes[COUNTER] & 0xFF;
    }

    /** The entry number and version of the key that may change it. */
    byte[] changer() {
        return Octets.cut(bytes, CHANGER, 2);
    }
}
