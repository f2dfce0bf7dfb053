package org.cardwright.chips.cipurse;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.cardwright.common.Bytes;

/**
 * The MF or an application, as the card reports it.
 *
 * @param freeMemory in bytes; only the MF reports it
 */
public record FolderAttributes(FolderHeader header, AccessRules rules, List<Key> keys, OptionalInt freeMemory) {
    private static final int MEMORY_FIGURE = 3;

    /** What the card tells of one key. {@code info} is a free byte, which we use for the version. */
    public record Key(int info, int attribute, Bytes kvv) {
        private static final Bytes FACTORY_KVV = Primitives.kvv(KeyHolder.factoryKey());

        public boolean looksLikeFactoryKey() {
            return kvv.equals(FACTORY_KVV);
        }
    }

    static FolderAttributes decode(ByteBuffer in) {
        FolderHeader header = FolderHeader.decode(in);
        AccessRules rules = AccessRules.decode(in);
        List<Key> keys = new ArrayList<>();
        for (int i = 0; i < rules.keyCount(); i++) {
            int info = in.get() & 0xFF;
            in.get(new byte[NewFolder.KEY_KIND.length()]);
            int attribute = in.get() & 0xFF;
            byte[] kvv = new byte[Primitives.KVV_LENGTH];
            in.get(kvv);
            keys.add(new Key(info, attribute, Bytes.of(kvv)));
        }
        boolean tellsMemory = header.fid() == Cipurse.MASTER_FILE && in.remaining() >= 2 * MEMORY_FIGURE;
        OptionalInt free =
                tellsMemory ? OptionalInt.of(in.getInt(in.limit() - Integer.BYTES) & 0xFFFFFF) : OptionalInt.empty();
        return new FolderAttributes(header, rules, List.copyOf(keys), free);
    }
}
