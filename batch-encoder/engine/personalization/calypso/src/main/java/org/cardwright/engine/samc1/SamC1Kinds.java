package org.cardwright.engine.samc1;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cardwright.authority.ceilings.SamChange;
import org.cardwright.chips.calypso.KeyRef;
import org.cardwright.chips.calypso.SamKey;
import org.cardwright.chips.calypso.SystemKey;
import org.cardwright.common.Message;
import org.cardwright.common.Uid;
import org.cardwright.engine.home.Home;
import org.cardwright.engine.personalization.internal.SamContext;
import org.cardwright.engine.sam.SamReading;
import org.cardwright.engine.station.StationProfiles;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.Chip;
import org.cardwright.profiles.Profile;
import org.cardwright.profiles.calypso.CalypsoKey;
import org.cardwright.profiles.samc1.SamC1Layout;

/** The kinds of SAM-C1 that a home's profiles describe. */
public record SamC1Kinds(List<BoundProfile> profiles) {

    public static SamC1Kinds of(Home home) {
        return complete(
                new StationProfiles(home).forReading(Chip.SAM_C1),
                kind -> home.isRehearsal()
                        || kind.unsetParameters(home.settings().parametersOf(kind))
                                .isEmpty());
    }

    static SamC1Kinds of(SamContext context) {
        return complete(
                context.profilesForReading(Chip.SAM_C1), kind -> context.isRehearsal() || context.hasParameters(kind));
    }

    /** In production an example must not stand in for the issuer's value, so an unfinished kind is left out. */
    private static SamC1Kinds complete(List<BoundProfile> kinds, Predicate<Profile> isComplete) {
        return new SamC1Kinds(
                kinds.stream().filter(kind -> isComplete.test(kind.profile())).toList());
    }

    public static KeyRef ref(CalypsoKey key) {
        return new KeyRef(key.kif(), key.kvc());
    }

    static KeyRef systemKey(SamC1Layout kind, SystemKey role) {
        return role.among(
                kind.systemKeys().stream().map(entry -> ref(entry.key())).toList());
    }

    static SamKey samKey(SamC1Layout.Entry entry) {
        return new SamKey(ref(entry.key()), entry.parameters());
    }

    /**
     * What the register assumes of a SAM that is new to it: the values of the kind that this station made it as, or
     * else of the smallest kind that devices top up.
     */
    public SamChange.Defaults registerDefaults(Uid serial, Predicate<BoundProfile> madeAs) {
        if (!Chip.SAM_C1.uidLengths().contains(serial.length())) {
            return new SamChange.Defaults(Optional.empty(), Optional.empty(), Map.of(), Optional.empty());
        }
        Optional<SamC1Layout> known =
                profiles.stream().filter(madeAs).findFirst().map(SamC1Kinds::layout);
        Optional<SamC1Layout> kind =
                known.or(() -> smallest(layout -> layout.topUpCounter().isPresent()));
        return new SamChange.Defaults(
                known.flatMap(SamC1Layout::topUpCounter),
                kind.flatMap(SamC1Layout::topUpCounter),
                kind.map(SamC1Layout::ceilings).orElseGet(TreeMap::new),
                kind.map(layout -> systemKey(layout, SystemKey.RELOADING).kvc()));
    }

    /** The counter of loads, if the SAM is of a kind that has one. */
    public Optional<Integer> topUpCounter(SamReading sam) {
        return describing(sam)
                .flatMap(profile -> layout(profile).topUpCounter().stream())
                .findFirst();
    }

    Stream<BoundProfile> describing(SamReading sam) {
        return profiles.stream()
                .filter(profile -> Message.verbatim(layout(profile).kind()).equals(sam.kind()));
    }

    Stream<SamC1Layout> layouts() {
        return profiles.stream().map(SamC1Kinds::layout);
    }

    /** The kind that has just these work keys. */
    Optional<BoundProfile> holdingExactly(Set<KeyRef> keys) {
        return profiles.stream()
                .filter(profile -> layout(profile).workKeys().stream()
                        .map(entry -> ref(entry.key()))
                        .collect(Collectors.toSet())
                        .equals(keys))
                .findFirst();
    }

    /** The kind with the fewest keys that has all of these; one that counts their uses is the one meant for the work. */
    Optional<SamC1Layout> covering(Collection<CalypsoKey> keys) {
        Set<String> wanted = keys.stream().map(SamC1Kinds::identity).collect(Collectors.toSet());
        Function<SamC1Layout, Stream<SamC1Layout.Entry>> held =
                kind -> kind.workKeys().stream().filter(entry -> wanted.contains(identity(entry.key())));
        Predicate<SamC1Layout> hasAll = kind -> held.apply(kind).count() == wanted.size();
        return smallest(hasAll.and(kind -> held.apply(kind).anyMatch(entry -> entry.counter() != 0)))
                .or(() -> smallest(hasAll));
    }

    /** What the profiles call a key; empty if none has it. */
    String nameOf(KeyRef key) {
        return layouts()
                .flatMap(layout -> Stream.concat(layout.systemKeys().stream(), layout.workKeys().stream()))
                .map(SamC1Layout.Entry::key)
                .filter(known -> ref(known).equals(key))
                .map(known -> known.master().label())
                .findFirst()
                .orElse("");
    }

    static SamC1Layout layout(BoundProfile profile) {
        return profile.layout(SamC1Layout.class);
    }

    private Optional<SamC1Layout> smallest(Predicate<SamC1Layout> fits) {
        return layouts()
                .filter(fits)
                .min(Comparator.comparingInt(layout -> layout.workKeys().size()));
    }

    private static String identity(CalypsoKey key) {
        return key.master().label() + " " + key.id();
    }
}
