package org.cardwright.profiles;

import java.util.List;
import java.util.Map;

/** A profile's {@code layout} section with its parameters applied. Each chip has its own kind. Immutable. */
public interface Layout {
    /** Every card key that follows from a master key. A name may occur more than once, for the same key. */
    List<KeySlot> keySlots();

    /** The master keys that go into a SAM as they are, which only a ceremony can lend. */
    default List<MasterKey> loadedMasterKeys() {
        return List.of();
    }

    /** By name, groups of master keys that some party may be given without the others. */
    default Map<String, List<MasterKey>> keySets() {
        return Map.of();
    }

    /** Computed without I/O. */
    CardImage image(CardData card);
}
