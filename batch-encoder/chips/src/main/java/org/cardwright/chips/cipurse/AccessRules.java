package org.cardwright.chips.cipurse;

import java.nio.ByteBuffer;
import org.cardwright.common.Bytes;

/**
 * A file's rules, as raw bytes, because most of their bits are not public.
 *
 * @param smr the secure messaging rules: four nibbles
 * @param art the access rights table: a byte for no authentication, then one for each key
 */
public record AccessRules(int smr, Bytes art) {
    /** What a file without keys has. */
    static final AccessRules NONE = new AccessRules(0, Bytes.EMPTY);

    int keyCount() {
        return Math.max(0, art.length() - 1);
    }

    byte[] encode() {
        return keyCount() == 0
                ? new byte[1]
                : Bytes.concat(new byte[] {(byte) keyCount(), (byte) (smr >> Byte.SIZE), (byte) smr}, art.toArray());
    }

    static AccessRules decode(ByteBuffer in) {
        int keys = in.hasRemaining() ? in.get() & 0xFF : 0;
        if (keys == 0) {
            return NONE;
        }
        int smr = in.getChar();
        byte[] art = new byte[keys + 1];
        in.get(art);
        return new AccessRules(smr, Bytes.of(art));
    }

    @Override
    public String toString() {
        return "SMR %04X, ART %s".formatted(smr, art);
    }
}
