package org.cardwright.engine.station;

import java.time.Clock;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.cardwright.common.Product;
import org.cardwright.common.Refusal;
import org.cardwright.common.Texts;
import org.cardwright.common.keys.KeyAlgorithm;
import org.cardwright.common.keys.KeyId;
import org.cardwright.engine.home.Home;
import org.cardwright.hsm.KeyInfo;
import org.cardwright.hsm.RehearsalKeys;
import org.cardwright.hsm.Vault;
import org.cardwright.hsm.signing.internal.SigningKeys;
import org.cardwright.journal.Journal;
import org.cardwright.profiles.MasterKey;
import org.cardwright.profiles.library.Profiles;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Gives a new home its first keys and its journal. If that fails, it leaves nothing on the token. */
final class StationSetUp {
    private static final Logger LOG = LoggerFactory.getLogger(StationSetUp.class);
    private static final Texts TEXTS = Texts.of(StationSetUp.class);

    private StationSetUp() {}

    static void run(Home home, char[] pin, boolean withRehearsalKeys, Consumer<Home> furnish) {
        try (Vault vault = Vaults.open(home, pin)) {
            requireFit(home, vault);
            StationKeys keys = new StationKeys(home, () -> vault);
            List<MasterKey> publicKeys = withRehearsalKeys
                    ? Profiles.allBuiltIn().stream()
                            .flatMap(profile -> profile.masterKeys().stream())
                            .toList()
                    : List.of();
            Set<KeyId> supplied = publicKeys.stream().map(MasterKey::id).collect(Collectors.toCollection(HashSet::new));
            vault.keys().forEach(present -> supplied.remove(present.id()));
            try {
                keys.createSealKey();
                new RehearsalKeyring(home).supply(vault, publicKeys);
                startJournal(home, keys);
                furnish.accept(home);
            } catch (RuntimeException e) {
                remove(vault, id -> keys.owns(id) || supplied.contains(id));
                throw e;
            }
        }
    }

    private static void requireFit(Home home, Vault vault) {
        SigningKeys.algorithmOf(vault);
        List<KeyId> found = home.isRehearsal() ? List.of() : RehearsalKeys.foundIn(vault);
        if (!found.isEmpty()) {
            throw TEXTS.notReady(Station.REHEARSAL_KEYS_FOUND, found.size(), found.get(0));
        }
        if (home.isRehearsal()) {
            vault.importObstacle(KeyAlgorithm.AES128).ifPresent(obstacle -> {
                throw TEXTS.notReady("setUp.noImport", obstacle);
            });
        }
    }

    private static void startJournal(Home home, StationKeys keys) {
        try (Journal journal = Journal.open(home.subfolder(Station.JOURNAL), keys::seal, Clock.systemUTC())) {
            journal.append(
                    Station.CREATED,
                    Journal.SYSTEM,
                    Map.of(
                            "station",
                            home.identity().stationId(),
                            "mode",
                            home.identity().mode().id(),
                            "version",
                            Product.VERSION));
        }
    }

    private static void remove(Vault vault, Predicate<KeyId> ours) {
        try {
            vault.keys().stream().map(KeyInfo::id).filter(ours).forEach(vault::destroy);
        } catch (Refusal e) {
            LOG.warn("The keys of a failed set-up stay on the token: {}", e.getMessage());
        }
    }
}
