package org.cardwright.hsm.pkcs11;

import java.time.Duration;
import java.time.Instant;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cardwright.common.Bytes;
import org.cardwright.common.Message;
import org.cardwright.common.Outage;
import org.cardwright.common.Refusal;
import org.cardwright.common.Secret;
import org.cardwright.common.keys.Derivation;
import org.cardwright.common.keys.KeyAlgorithm;
import org.cardwright.common.keys.KeyId;
import org.cardwright.hsm.ClearKey;
import org.cardwright.hsm.KeyInfo;
import org.cardwright.hsm.Vault;

/** Asks a token whether it can take a kind of key, with a throw-away key that is destroyed at once. */
final class KeyTrials {
    private static final String PREFIX = Vault.STATION_PREFIX + "trial/";
    private static final Pattern NAME = Pattern.compile(PREFIX + "(\\d{1,18})-.*");

    /** Older ones are a killed process's; younger ones may belong to another station on the same HSM. */
    private static final Duration ABANDONED = Duration.ofHours(1);

    private final Vault vault;
    private final Map<KeyAlgorithm, Optional<Message>> imports = new EnumMap<>(KeyAlgorithm.class);
    private final Map<KeyAlgorithm, Optional<Message>> generations = new EnumMap<>(KeyAlgorithm.class);

    private final Map<KeyAlgorithm, Optional<Message>> readBacks = new EnumMap<>(KeyAlgorithm.class);

    KeyTrials(Vault vault) {
        this.vault = vault;
    }

    static KeyId throwAwayName() {
        return new KeyId(
                PREFIX + Instant.now().getEpochSecond() + "-"
                        + Bytes.hex(Secret.random(4).expose()),
                1);
    }

    static boolean isThrowAway(KeyId id) {
        return id.label().startsWith(PREFIX);
    }

    synchronized Optional<Message> importing(KeyAlgorithm algorithm) {
        return imports.computeIfAbsent(
                algorithm,
                unused -> obstacle(id -> {
                    try (ClearKey key = ClearKey.random(algorithm)) {
                        vault.importKey(id, key);
                    }
                }));
    }

    synchronized Optional<Message> generating(KeyAlgorithm algorithm) {
        return generations.computeIfAbsent(
                algorithm,
                unused -> obstacle(id -> {
                    vault.generate(id, algorithm);
                    vault.checkValues(id);
                }));
    }

    synchronized Optional<Message> givingOut() {
        return readBacks.computeIfAbsent(
                KeyAlgorithm.AES128,
                unused -> obstacle(KeyId.FIXED_SUFFIX, id -> {
                    vault.generate(id, KeyAlgorithm.AES128);
                    vault.derive(List.of(new Derivation(id, KeyAlgorithm.AES128, Derivation.Method.NONE, Bytes.EMPTY)))
                            .forEach(Secret::close);
                }));
    }

    private Optional<Message> obstacle(Consumer<KeyId> trial) {
        return obstacle("", trial);
    }

    private Optional<Message> obstacle(String suffix, Consumer<KeyId> trial) {
        vault.keys().stream().map(KeyInfo::id).filter(KeyTrials::isAbandoned).forEach(vault::destroy);
        KeyId id = new KeyId(throwAwayName().label() + suffix, 1);
        try {
            trial.accept(id);
            return Optional.empty();
        } catch (Outage unavailable) {
            throw unavailable;
        } catch (Refusal refusal) {
            return Optional.of(refusal.message());
        } finally {
            if (vault.find(id).isPresent()) {
                vault.destroy(id);
            }
        }
    }

    private static boolean isAbandoned(KeyId id) {
        Matcher name = NAME.matcher(id.label());
        return name.matches()
                && Long.parseLong(name.group(1))
                        < Instant.now().minus(ABANDONED).getEpochSecond();
    }
}
