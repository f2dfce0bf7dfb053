package org.cardwright.engine.samav2.internal;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.samav2.KeyEntry;
import org.cardwright.chips.samav2.SamAv2;
import org.cardwright.engine.samav2.SamEntries;
import org.cardwright.profiles.samav2.SamAv2Layout;
import org.cardwright.profiles.samav2.SamAv2Layout.CardMaster;

/**
 * The cards' master keys in one SAM.
 *
 * @param keys by label, each with the version that the SAM reports
 * @param renumbered the vault's version of each key to which the SAM's profile gives another version
 * @param forBlankCards it is an initialization SAM
 */
record SamContents(Map<String, CardMaster> keys, Map<String, Integer> renumbered, boolean forBlankCards) {
    /** Empty if the SAM is not of this kind. {@code entries} keeps those that have been read. */
    static Optional<SamContents> read(SamAv2 sam, SamAv2Layout kind, Map<Integer, KeyEntry> entries)
            throws CardException {
        Map<Integer, Integer> versions = new HashMap<>();
        for (Map.Entry<Integer, KeyEntry> wanted : SamEntries.forCards(kind).entrySet()) {
            KeyEntry found = entries.get(wanted.getKey());
            if (found == null) {
                found = sam.keyEntry(wanted.getKey());
                entries.put(wanted.getKey(), found);
            }
            if (!found.withoutVersions().equals(wanted.getValue().withoutVersions())) {
                return Optional.empty();
            }
            versions.put(wanted.getKey(), found.versions().get(0));
        }
        Map<String, CardMaster> keys = new HashMap<>();
        Map<String, Integer> renumbered = new HashMap<>();
        for (CardMaster key : kind.cardMasters()) {
            int version = versions.getOrDefault(key.entry(), key.version());
            keys.put(
                    key.master().label(),
                    new CardMaster(key.master(), key.entry(), version, key.counter(), key.limit(), key.loadable()));
            if (version == key.version() && version != key.master().version()) {
                renumbered.put(key.master().label(), key.master().version());
            }
        }
        return Optional.of(new SamContents(keys, renumbered, kind.factoryKeys().isPresent()));
    }

    boolean serves(Set<String> labels) {
        return !forBlankCards && keys.keySet().containsAll(labels);
    }

    /** Whether this SAM's key is the one of a card that reports this version. */
    boolean hasVersion(String label, int version) {
        CardMaster key = keys.get(label);
        return key != null && (key.version() == version || renumbered.getOrDefault(label, -1) == version);
    }
}
