package org.cardwright.chips.cipurse;

import java.io.ByteArrayOutputStream;
import java.util.List;
import org.cardwright.common.Bytes;

/**
 * An application or a PxSE directory to create.
 *
 * @param pxseAid the directory that lists the application; may be empty
 */
public record NewFolder(FolderHeader header, AccessRules rules, List<Key> keys, Bytes aid, Bytes pxseAid) {
    /** Sixteen bytes, AES-128. */
    static final Bytes KEY_KIND = Bytes.fromHex("1009");

    private static final int DGI_FOLDER = 0x9200;
    private static final int DGI_KEYS = 0xA00F;
    private static final int TAG_FCP = 0x62;
    private static final int TAG_AID = 0x84;
    private static final int TAG_PXSE = 0xD4;

    /** A key by its slot in the {@link KeyHolder}. */
    public record Key(String slot, int info, int attribute) {}

    /** The data of CREATE FILE. Each value is a key as it travels, then its KVV. */
    byte[] encode(List<byte[]> values) {
        ByteArrayOutputStream kinds = new ByteArrayOutputStream();
        ByteArrayOutputStream loaded = new ByteArrayOutputStream();
        for (int i = 0; i < keys.size(); i++) {
            kinds.write(keys.get(i).attribute());
            kinds.writeBytes(KEY_KIND.toArray());
            loaded.write(values.get(i), 0, Primitives.KEY_LENGTH);
            loaded.write(keys.get(i).info());
            loaded.write(values.get(i), Primitives.KEY_LENGTH, Primitives.KVV_LENGTH);
        }
        byte[] names = Bytes.concat(
                tlv(TAG_AID, aid.toArray()),
                pxseAid.length() == 0 ? Command.NOTHING : tlv(TAG_PXSE, pxseAid.toArray()));
        byte[] folder = dgi(
                DGI_FOLDER, Bytes.concat(header.encode(), rules.encode(), kinds.toByteArray(), tlv(TAG_FCP, names)));
        return keys.isEmpty() ? folder : Bytes.concat(folder, dgi(DGI_KEYS, loaded.toByteArray()));
    }

    static byte[] dgi(int tag, byte[] value) {
        return Bytes.concat(new byte[] {(byte) (tag >> Byte.SIZE)}, tlv(tag, value));
    }

    private static byte[] tlv(int tag, byte[] value) {
        return Bytes.concat(new byte[] {(byte) tag, (byte) value.length}, value);
    }
}
