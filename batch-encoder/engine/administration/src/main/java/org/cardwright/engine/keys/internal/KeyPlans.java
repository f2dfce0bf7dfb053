package org.cardwright.engine.keys.internal;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cardwright.ceremony.plan.AdoptKey;
import org.cardwright.ceremony.plan.ImportPublishedKey;
import org.cardwright.ceremony.plan.ImportSectorKeys;
import org.cardwright.ceremony.plan.KeyNeed;
import org.cardwright.ceremony.plan.Quorum;
import org.cardwright.ceremony.register.KeyRegister;
import org.cardwright.common.Bytes;
import org.cardwright.common.Texts;
import org.cardwright.common.Uid;
import org.cardwright.common.keys.Derivation;
import org.cardwright.common.keys.KeyAlgorithm;
import org.cardwright.common.keys.KeyId;
import org.cardwright.engine.station.Station;
import org.cardwright.hsm.ForeignKey;
import org.cardwright.hsm.KeyNames;
import org.cardwright.hsm.Vault;
import org.cardwright.profiles.Chip;
import org.cardwright.profiles.Profile;
import org.cardwright.profiles.classic.ClassicLayout;
import org.cardwright.profiles.classic.Sector;
import org.cardwright.profiles.classic.SectorKey;

/** Lays out the ceremonies whose steps follow from a station's profiles or its token. */
public record KeyPlans(Station station) {
    private static final Texts TEXTS = Texts.of(KeyPlans.class);

    /** Without a kind, the key has the one that the profiles give its label. */
    public AdoptKey adopt(String name, String tokenLabel, Optional<KeyAlgorithm> kind, Bytes checkValue) {
        String label = KeyNames.parse(KeyNames.spelt(name)).map(KeyId::label).orElse(name.strip());
        KeyAlgorithm algorithm = kind.or(
                        () -> needs().filter(need -> need.id().label().equals(label))
                                .map(KeyNeed::algorithm)
                                .findFirst())
                .orElseThrow(() -> TEXTS.badInput("adopt.noProfile", label));
        return new AdoptKey(name, new ForeignKey(tokenLabel, algorithm), checkValue);
    }

    /** The labels on the token that are not the station's own, nor a rehearsal's, nor any ceremony's. */
    public List<String> adoptable() {
        KeyRegister register = station.ceremonies().register();
        Set<String> taken = new HashSet<>();
        register.adopted().values().forEach(key -> taken.add(key.label()));
        if (station.home().isRehearsal()) {
            needs().forEach(need -> taken.add(need.id().toString()));
        }
        return station.vault().keysUnderAnyLabel().stream()
                .map(ForeignKey::label)
                .filter(label -> !label.startsWith(Vault.STATION_PREFIX)
                        && !taken.contains(label)
                        && KeyNames.parse(label).flatMap(register::find).isEmpty())
                .sorted()
                .toList();
    }

    /** The labels of all the profiles' keys. */
    public List<String> labels() {
        return needs().map(need -> need.id().label()).distinct().toList();
    }

    public List<String> publishedLabels() {
        return needs().filter(ImportPublishedKey::isOffered)
                .map(need -> need.id().label())
                .distinct()
                .toList();
    }

    public List<String> classicProfiles() {
        return station.profiles().all().stream()
                .filter(profile -> profile.chip() == Chip.CLASSIC)
                .map(Profile::name)
                .toList();
    }

    /** Takes every key of the profile's sectors that is the same on all cards, under the station's parameters. */
    public ImportSectorKeys sectorKeys(String name, Quorum quorum) {
        List<ImportSectorKeys.SectorKey> keys = new ArrayList<>();
        if (station.profiles().forReading(station.profiles().named(name).name()).layout()
                instanceof ClassicLayout layout) {
            for (Sector sector : layout.sectors()) {
                sector.trailer().ifPresent(trailer -> {
                    fixed(sector, 'A', trailer.keyA()).ifPresent(keys::add);
                    fixed(sector, 'B', trailer.keyB()).ifPresent(keys::add);
                });
            }
        }
        return new ImportSectorKeys(name, keys, quorum);
    }

    private static Optional<ImportSectorKeys.SectorKey> fixed(Sector sector, char type, SectorKey key) {
        if (!(key instanceof SectorKey.Derived derived)) {
            return Optional.empty();
        }
        Set<Derivation> samples = Stream.of("01020304", "F1F2F3F4", "04010203040506")
                .map(uid -> derived.slot().derivation(Uid.fromHex(uid)))
                .collect(Collectors.toSet());
        return samples.stream()
                .filter(only -> samples.size() == 1)
                .filter(only -> only.method() == Derivation.Method.AN10922 || only.method() == Derivation.Method.ECB)
                .findFirst()
                .map(only -> new ImportSectorKeys.SectorKey(sector.number(), type, only, derived.positions()));
    }

    private Stream<KeyNeed> needs() {
        return station.ceremonies().venue().needs().stream();
    }
}
