package org.cardwright.engine.samc1;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.cardwright.chips.calypso.KeyRef;
import org.cardwright.chips.calypso.SamC1;
import org.cardwright.chips.calypso.SamKey;
import org.cardwright.chips.calypso.SamMemory;
import org.cardwright.chips.calypso.SystemKey;
import org.cardwright.chips.reader.CardException;
import org.cardwright.common.Bytes;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;
import org.cardwright.profiles.samc1.SamC1Layout;

/** All that a SAM tells of what personalizing puts into it. */
record SamContent(List<SamKey> systemKeys, List<SamKey> workKeys, Bytes parameters, List<Integer> ceilings) {
    private static final Texts TEXTS = Texts.of(SamContent.class);

    static SamContent of(SamC1 sam) throws CardException {
        SamMemory memory = sam.memory();
        return new SamContent(
                SamC1Maintenance.systemKeys(sam), memory.workKeys(), memory.parameters(), memory.ceilings());
    }

    KeyRef systemKey(SystemKey role) {
        return systemKeys.get(List.of(SystemKey.values()).indexOf(role)).ref();
    }

    /** Work keys that this kind must not have, or has with other rights. */
    List<KeyRef> strangers(SamC1Layout kind) {
        List<SamKey> wanted = kind.workKeys().stream().map(SamC1Kinds::samKey).toList();
        return workKeys.stream()
                .filter(key -> !wanted.contains(key))
                .map(SamKey::ref)
                .toList();
    }

    List<SamKey> missingWorkKeys(SamC1Layout kind) {
        return missing(kind.workKeys(), workKeys);
    }

    List<SamKey> missingSystemKeys(SamC1Layout kind) {
        return missing(kind.systemKeys(), systemKeys);
    }

    SortedMap<Integer, Integer> missingCeilings(SamC1Layout kind) {
        SortedMap<Integer, Integer> missing = new TreeMap<>(kind.ceilings());
        missing.entrySet().removeIf(wanted -> wanted.getValue().equals(ceilings.get(wanted.getKey())));
        return missing;
    }

    List<Message> differences(SamC1Layout kind) {
        List<Message> differences = new ArrayList<>();
        strangers(kind).forEach(key -> differences.add(TEXTS.get("differs.stranger", key)));
        Stream.concat(missingSystemKeys(kind).stream(), missingWorkKeys(kind).stream())
                .forEach(key -> differences.add(TEXTS.get("differs.key", key.ref())));
        if (!parameters.equals(kind.parameters())) {
            differences.add(TEXTS.get("differs.parameters"));
        }
        missingCeilings(kind).keySet().forEach(counter -> differences.add(TEXTS.get("differs.ceiling", counter)));
        return differences;
    }

    private static List<SamKey> missing(List<SamC1Layout.Entry> wanted, List<SamKey> held) {
        return wanted.stream()
                .map(SamC1Kinds::samKey)
                .filter(key -> !held.contains(key))
                .toList();
    }
}
