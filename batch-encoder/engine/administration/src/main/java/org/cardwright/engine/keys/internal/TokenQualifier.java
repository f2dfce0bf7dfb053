package org.cardwright.engine.keys.internal;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cardwright.common.Actor;
import org.cardwright.common.Bytes;
import org.cardwright.common.Message;
import org.cardwright.common.Progress;
import org.cardwright.common.Role;
import org.cardwright.common.Secret;
import org.cardwright.common.Texts;
import org.cardwright.common.keys.Derivation;
import org.cardwright.common.keys.KeyAlgorithm;
import org.cardwright.common.keys.KeyId;
import org.cardwright.engine.home.TokenChoice;
import org.cardwright.engine.keys.internal.TokenReport.Kind;
import org.cardwright.engine.keys.internal.TokenReport.Service;
import org.cardwright.engine.station.Station;
import org.cardwright.hsm.ClearKey;
import org.cardwright.hsm.Vault;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.MasterKey;
import org.cardwright.profiles.Profile;

/** Tries on a token each operation that a station needs, with throw-away keys, and leaves nothing on it. */
public final class TokenQualifier {
    private static final Texts TEXTS = Texts.of(TokenQualifier.class);
    private static final int KEYS_IN_A_CALL = 256;
    private static final Duration MEASURE = Duration.ofMillis(500);

    private final Vault vault;

    private TokenQualifier(Vault vault) {
        this.vault = vault;
    }

    /** For a token that is not a station's yet. The PIN is tried once, and stays the caller's to wipe. */
    public static TokenReport run(TokenChoice token, Secret pin, List<Profile> profiles, Progress progress) {
        try (Vault vault = pin.lendChars(token::open)) {
            return new TokenQualifier(vault).run(profiles, progress);
        }
    }

    /** For the station's own token. */
    public static TokenReport run(Actor actor, Station station, Progress progress) {
        actor.require(Role.ADMINISTRATOR, Role.OFFICER);
        return new TokenQualifier(station.vault()).run(station.profiles().all(), progress);
    }

    private TokenReport run(List<Profile> profiles, Progress progress) {
        List<Kind> kinds = new ArrayList<>();
        for (KeyAlgorithm algorithm : KeyAlgorithm.values()) {
            progress.report(kinds.size(), KeyAlgorithm.values().length + 1L);
            kinds.add(new Kind(algorithm, vault.importObstacle(algorithm), vault.generationObstacle(algorithm)));
        }
        progress.report(kinds.size(), kinds.size() + 1L);
        Optional<Message> importing = vault.importObstacle(KeyAlgorithm.AES128);
        Optional<Message> generating = vault.generationObstacle(KeyAlgorithm.AES128);
        long rate = importing.isEmpty() || generating.isEmpty() ? rate(generating.isEmpty()) : 0;
        List<Service> ceremonies = new ArrayList<>();
        Stream.of("create", "import-components", "import-block", "restore")
                .forEach(name -> ceremonies.add(new Service(name, importing.map(unused -> TEXTS.get("noImport")))));
        ceremonies.add(new Service("create --in-token", generating));
        ceremonies.add(new Service("adopt", rate > 0 ? Optional.empty() : generating));
        return new TokenReport(
                vault.describe(),
                stationObstacle(),
                kinds,
                profiles.stream()
                        .map(profile -> new Service(profile.name(), obstacle(profile)))
                        .toList(),
                ceremonies,
                vault.adaptations(),
                rate);
    }

    private Optional<Message> stationObstacle() {
        return vault.generationObstacle(KeyAlgorithm.HMAC_SHA256)
                .or(() -> vault.generationObstacle(KeyAlgorithm.EC_P256)
                        .flatMap(noCurve -> vault.generationObstacle(KeyAlgorithm.RSA2048)));
    }

    /** A key that goes into SAMs comes from the custodians' backup, so it must have been imported. */
    private Optional<Message> obstacle(Profile profile) {
        BoundProfile bound = profile.rehearsal();
        for (MasterKey key : bound.masterKeys()) {
            boolean importable = vault.importObstacle(key.algorithm()).isEmpty();
            if (!importable && vault.generationObstacle(key.algorithm()).isPresent()) {
                return Optional.of(
                        TEXTS.get("cannotHold", key.label(), key.algorithm().id()));
            }
            if (!importable && bound.layout().loadedMasterKeys().contains(key)) {
                return Optional.of(TEXTS.get("cannotLoadSams"));
            }
            if (key.id().isFixed() && vault.fixedKeyObstacle().isPresent()) {
                return vault.fixedKeyObstacle();
            }
        }
        return Optional.empty();
    }

    private long rate(boolean generate) {
        KeyId master = new KeyId(
                Vault.STATION_PREFIX + "trial/" + Instant.now().getEpochSecond() + "-" + UUID.randomUUID(), 1);
        List<Derivation> wanted = IntStream.range(0, KEYS_IN_A_CALL)
                .mapToObj(card -> new Derivation(
                        master,
                        KeyAlgorithm.AES128,
                        Derivation.Method.AN10922,
                        Bytes.of(ByteBuffer.allocate(Long.BYTES).putLong(card).array())))
                .toList();
        try (ClearKey key = ClearKey.random(KeyAlgorithm.AES128)) {
            if (generate) {
                vault.generate(master, KeyAlgorithm.AES128);
            } else {
                vault.importKey(master, key);
            }
            vault.derive(wanted).forEach(Secret::close);
            long start = System.nanoTime();
            long derived = 0;
            do {
                vault.derive(wanted).forEach(Secret::close);
                derived += KEYS_IN_A_CALL;
            } while (System.nanoTime() - start < MEASURE.toNanos());
            return Math.max(1, derived * Duration.ofSeconds(1).toNanos() / (System.nanoTime() - start));
        } finally {
            if (vault.find(master).isPresent()) {
                vault.destroy(master);
            }
        }
    }
}
