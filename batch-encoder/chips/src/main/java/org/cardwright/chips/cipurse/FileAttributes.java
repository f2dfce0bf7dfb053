package org.cardwright.chips.cipurse;

import java.nio.ByteBuffer;
import org.cardwright.common.Bytes;

/**
 * An elementary file, as it is created and as the card reports it.
 *
 * @param extent a binary file's size; for any other, the number of records in the high byte and their size in the low
 */
public record FileAttributes(int descriptor, int sfid, int fid, int extent, AccessRules rules) {
    public FileAttributes withRules(AccessRules other) {
        return new FileAttributes(descriptor, sfid, fid, extent, other);
    }

    byte[] encode() {
        ByteBuffer fixed = ByteBuffer.allocate(6).put((byte) descriptor).put((byte) sfid);
        fixed.putShort((short) fid).putShort((short) extent);
        return Bytes.concat(fixed.array(), rules.keyCount() == 0 ? Command.NOTHING : rules.encode());
    }

    static FileAttributes decode(ByteBuffer in) {
        return new FileAttributes(in.get() & 0xFF, in.get() & 0xFF, in.getChar(), in.getChar(), AccessRules.decode(in));
    }

    @Override
    public String toString() {
        return "descriptor %02X, SFID %02X, FID %04X, extent %04X, %s".formatted(descriptor, sfid, fid, extent, rules);
    }
}
