package org.cardwright.chips.cipurse;

import java.nio.ByteBuffer;

/** The fixed fields of the MF, an application or a PxSE directory. */
public record FolderHeader(int descriptor, int type, int fid, int maxFiles, int maxSfids) {
    public static final int APPLICATION = 0x38;

    byte[] encode() {
        return new byte[] {
            (byte) descriptor, (byte) type, (byte) (fid >> Byte.SIZE), (byte) fid, (byte) maxFiles, (byte) maxSfids
        };
    }

    static FolderHeader decode(ByteBuffer in) {
        return new FolderHeader(in.get() & 0xFF, in.get() & 0xFF, in.getChar(), in.get() & 0xFF, in.get() & 0xFF);
    }
}
