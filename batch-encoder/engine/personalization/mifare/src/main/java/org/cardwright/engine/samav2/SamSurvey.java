package org.cardwright.engine.samav2;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.chips.samav2.KeyEntry;
import org.cardwright.chips.samav2.KeyRef;
import org.cardwright.chips.samav2.SamAv2;
import org.cardwright.chips.samav2.SamVersion;
import org.cardwright.chips.samav2.UsageCounter;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;
import org.cardwright.engine.personalization.internal.ChipContext;
import org.cardwright.engine.sam.SamReading;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.Chip;
import org.cardwright.profiles.samav2.SamAv2Layout;

/**
 * What a SAM tells without any key.
 *
 * @param entries those that were written after delivery, as far as that shows: AES keys and keys for cards
 * @param kinds the station's profiles that load just these entries; two kinds may need the same keys
 */
record SamSurvey(
        SamVersion version,
        Map<Integer, KeyEntry> entries,
        Map<Integer, UsageCounter> counters,
        List<BoundProfile> kinds) {
    private static final Texts TEXTS = Texts.of(SamSurvey.class);

    static SamSurvey take(ChipContext context, CardLink link, SamVersion version) throws CardException {
        Map<Integer, KeyEntry> entries = new TreeMap<>();
        Map<Integer, UsageCounter> counters = new TreeMap<>();
        SamAv2 sam = new SamAv2(link);
        for (int number = 0; version.av2Mode() && number < KeyEntry.COUNT; number++) {
            KeyEntry entry = sam.keyEntry(number);
            if ((entry.isAes() || entry.isForCards()) && !(version.av3() && entry.likeDeliveredAv3())) {
                entries.put(number, entry);
                if (entry.counter() < UsageCounter.COUNT && !counters.containsKey(entry.counter())) {
                    counters.put(entry.counter(), sam.counter(entry.counter()));
                }
            }
        }
        List<BoundProfile> kinds = context.profilesForReading(Chip.SAM_AV2).stream()
                .filter(profile -> withoutVersions(SamEntries.all(profile.layout(SamAv2Layout.class)))
                        .equals(withoutVersions(entries)))
                .toList();
        List<BoundProfile> madeHere = kinds.stream()
                .filter(kind -> context.cardRecord(kind.name(), version.uid()).isPresent())
                .toList();
        return new SamSurvey(version, entries, counters, madeHere.isEmpty() ? kinds : madeHere);
    }

    /** A SAM stays of its kind when the vault's keys move on to new versions. */
    private static Map<Integer, KeyEntry> withoutVersions(Map<Integer, KeyEntry> entries) {
        Map<Integer, KeyEntry> bare = new TreeMap<>();
        entries.forEach((number, entry) -> bare.put(number, entry.withoutVersions()));
        return bare;
    }

    Optional<SamAv2Layout> layout() {
        return kinds.stream().findFirst().map(kind -> kind.layout(SamAv2Layout.class));
    }

    SamReading reading() {
        Map<Integer, String> names = layout().map(SamSurvey::names).orElse(Map.of());
        List<SamReading.Key> keys = new ArrayList<>();
        entries.forEach((number, entry) -> keys.add(new SamReading.Key(
                "entry %d v%d".formatted(number, entry.versions().get(0)),
                names.getOrDefault(number, ""),
                counters.containsKey(entry.counter()) ? OptionalInt.of(entry.counter()) : OptionalInt.empty(),
                "SET %04X, ExtSET %02X".formatted(entry.set(), entry.extSet()))));
        List<SamReading.Counter> uses = new ArrayList<>();
        counters.forEach(
                (number, counter) -> uses.add(new SamReading.Counter(number, counter.used(), counter.limit())));
        return new SamReading(version.uid(), Chip.SAM_AV2, kind(), keys, uses, notes());
    }

    private Message kind() {
        if (kinds.isEmpty()) {
            if (version.av2Mode()) {
                return TEXTS.get("kind.unknown");
            }
            return version.av3() ? TEXTS.get("kind.blankAv3") : TEXTS.get("kind.blank");
        }
        return Message.verbatim(kinds.stream().map(BoundProfile::name).collect(Collectors.joining(" / ")));
    }

    private List<Message> notes() {
        List<Message> notes = new ArrayList<>();
        if (version.av3()) {
            notes.add(TEXTS.get("note.av3"));
        }
        entries.forEach((number, entry) -> {
            if (entry.dumpable()) {
                notes.add(TEXTS.get("note.dumpable", number));
            }
        });
        if (!counters.isEmpty()) {
            notes.add(TEXTS.get("note.counting"));
        }
        return notes;
    }

    private static Map<Integer, String> names(SamAv2Layout layout) {
        Map<Integer, String> names = new HashMap<>();
        names.put(KeyRef.MASTER.entry(), layout.hostKey().master().label());
        names.put(layout.limitsEntry(), layout.limitsKey().master().label());
        layout.cardMasters().forEach(key -> names.put(key.entry(), key.master().label()));
        layout.factoryKeys()
                .ifPresent(zero ->
                        names.putAll(Map.of(zero.desEntry(), "factory des", zero.aesEntry(), "factory aes128")));
        return names;
    }
}
