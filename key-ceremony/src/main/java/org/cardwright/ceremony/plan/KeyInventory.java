package org.cardwright.ceremony.plan;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cardwright.ceremony.components.Components;
import org.cardwright.ceremony.keyblock.Exportability;
import org.cardwright.ceremony.keyblock.KeyPolicy;
import org.cardwright.ceremony.keyblock.Purpose;
import org.cardwright.ceremony.register.KeyOrigin;
import org.cardwright.ceremony.register.KeyRecord;
import org.cardwright.ceremony.register.KeyRegister;
import org.cardwright.ceremony.register.KeyState;
import org.cardwright.common.Message;
import org.cardwright.common.Refusal;
import org.cardwright.common.Secret;
import org.cardwright.common.Texts;
import org.cardwright.common.keys.KeyAlgorithm;
import org.cardwright.common.keys.KeyId;
import org.cardwright.hsm.CheckValue;
import org.cardwright.hsm.ClearKey;
import org.cardwright.hsm.KeyInfo;
import org.cardwright.hsm.KeyNames;
import org.cardwright.hsm.RehearsalKeys;
import org.cardwright.hsm.Vault;
import org.cardwright.hsm.VaultInfo;

/** A snapshot of every key: the register's, and those that reached the vault with no ceremony. */
public final class KeyInventory {
    /** A card keeps a key's version in one byte. */
    private static final int LAST_VERSION = 255;

    private static final Texts TEXTS = Texts.of(KeyInventory.class);

    private final Venue venue;
    private final KeyRegister register;
    private final List<KeyNeed> needs;
    private final Map<KeyId, KeyInfo> inVault = new HashMap<>();

    public KeyInventory(Venue venue, KeyRegister register) {
        this.venue = venue;
        this.register = register;
        this.needs = venue.needs();
        venue.vault().keys().forEach(key -> inVault.put(key.id(), key));
    }

    /** By label and version. */
    public List<KeyRecord> all() {
        return ids().map(this::require).toList();
    }

    public List<KeyRecord> versionsOf(String label) {
        return ids().filter(id -> id.label().equals(label)).map(this::require).toList();
    }

    Optional<KeyRecord> active(String label) {
        return versionsOf(label).stream()
                .filter(key -> key.state() == KeyState.ACTIVE)
                .findFirst();
    }

    public KeyRecord requireActive(String label) {
        return active(label).orElseThrow(() -> TEXTS.badInput("key.noActive", label));
    }

    /** The keys in clear if every one is a rehearsal's public key, and else none. The caller wipes them. */
    public Optional<Map<KeyId, ClearKey>> publicValues(List<KeyId> ids) {
        List<KeyRecord> records = ids.stream().map(this::requireUsable).toList();
        if (records.stream()
                .anyMatch(key -> key.origin() != KeyOrigin.REHEARSAL || key.algorithm() == KeyAlgorithm.RSA2048)) {
            return Optional.empty();
        }
        return Optional.of(records.stream()
                .collect(Collectors.toUnmodifiableMap(
                        KeyRecord::id,
                        key -> publicValue(key.id().label(), key.algorithm()).orElseThrow())));
    }

    /** The vault's keys whose values are public, but for one that was imported knowingly. */
    public List<KeyId> rehearsalKeys() {
        List<KeyId> derived = RehearsalKeys.foundIn(venue.vault());
        // A published key alone may have been imported knowingly, by another station on the same HSM.
        Stream<KeyId> published = inVault.keySet().stream()
                .filter(id -> !derived.isEmpty() || register.find(id).isPresent())
                .filter(id -> require(id).origin() == KeyOrigin.REHEARSAL);
        return Stream.concat(derived.stream(), published)
                .distinct()
                .sorted(KeyNames.ORDER)
                .toList();
    }

    Optional<Message> importObstacle(KeyId id, KeyAlgorithm algorithm) {
        return venue.vault().importObstacle(algorithm).or(() -> fixedKeyObstacle(id));
    }

    Optional<Message> generationObstacle(KeyId id, KeyAlgorithm algorithm) {
        return id.isFixed()
                ? Optional.of(TEXTS.get("key.fixedInToken"))
                : venue.vault().generationObstacle(algorithm);
    }

    void requireImport(KeyId id, KeyAlgorithm algorithm) {
        importObstacle(id, algorithm).ifPresent(obstacle -> {
            throw cannotHold(id, obstacle);
        });
    }

    static Refusal cannotHold(KeyId id, Message obstacle) {
        return TEXTS.notReady("key.cannotHold", id, obstacle);
    }

    private Optional<Message> fixedKeyObstacle(KeyId id) {
        return id.isFixed() ? venue.vault().fixedKeyObstacle() : Optional.empty();
    }

    public Optional<KeyInfo> inVault(KeyId id) {
        return Optional.ofNullable(inVault.get(id));
    }

    public List<KeyNeed> needsFor(String label) {
        return needs.stream().filter(need -> need.id().label().equals(label)).toList();
    }

    KeyRecord require(KeyId id) {
        return register.find(id)
                .or(() -> inVault(id).map(this::unregistered))
                .orElseThrow(() -> TEXTS.badInput("key.unknown", id));
    }

    /** The name of a key about to be made or imported: the version asked for, or the next. Never one that was used. */
    KeyId newId(String name) {
        Optional<KeyId> asked = KeyNames.parse(KeyNames.spelt(name));
        String label = asked.map(KeyId::label).orElse(name.strip());
        if (label.startsWith(Vault.STATION_PREFIX)) {
            throw TEXTS.badInput("key.stationOwn", label);
        }
        requireRoomForSchemeKeys();
        int next = ids().filter(id -> id.label().equals(label))
                .mapToInt(id -> id.version() + 1)
                .max()
                .orElse(firstVersion(label));
        KeyId id = KeyNames.checked(asked.orElse(new KeyId(label, next)));
        if (ids().anyMatch(id::equals)) {
            throw TEXTS.badInput("key.taken", id);
        }
        if (id.version() > LAST_VERSION) {
            throw TEXTS.badInput("key.lastVersion", id, LAST_VERSION);
        }
        return id;
    }

    void requireRoomForSchemeKeys() {
        if (!venue.rehearsal() && venue.vault().describe().kind() == VaultInfo.Kind.FILE) {
            throw TEXTS.notReady("key.needsToken");
        }
    }

    /** What the profiles do with the label's key, or else what is usual for its kind. */
    Purpose purposeOf(String label, KeyAlgorithm algorithm) {
        return needsFor(label).stream()
                .flatMap(need -> need.purpose().stream())
                .filter(purpose -> purpose.suits(algorithm))
                .sorted()
                .findFirst()
                .orElse(Purpose.usualFor(algorithm));
    }

    /** Refuses a key that the profiles which name its label could not use. */
    void requireFit(String label, KeyAlgorithm algorithm, KeyPolicy policy) {
        Purpose purpose = policy.purpose();
        if (!purpose.suits(algorithm)) {
            throw TEXTS.badInput("key.unfitPurpose", label, purpose.title(), algorithm.id());
        }
        for (KeyNeed need : needsFor(label)) {
            if (need.algorithm() != algorithm) {
                throw TEXTS.badInput(
                        "key.unfitKind", need.profile(), label, need.algorithm().id(), algorithm.id());
            }
            if (purpose == Purpose.TRANSPORT
                    || (need.purpose().isPresent() && purpose != purposeOf(label, algorithm))) {
                throw TEXTS.badInput("key.unfitPurpose", label, purpose.title(), need.profile());
            }
        }
    }

    /** Refuses a weak key and, in production, a public one. */
    void requireSound(String label, ClearKey key) {
        Components.requireStrong(key);
        requireNotPublic(label, key.algorithm(), key.checkValues());
    }

    void requireNotPublic(String label, KeyAlgorithm algorithm, List<CheckValue> checkValues) {
        Set<String> labels = new TreeSet<>(Set.of(label));
        needs.forEach(need -> labels.add(need.id().label()));
        if (!venue.rehearsal() && labels.stream().anyMatch(each -> isPublic(each, algorithm, checkValues))) {
            throw TEXTS.checkFailed("key.public", label);
        }
    }

    /** A key that may be used and that the vault holds with the register's check value. */
    KeyRecord requireUsable(KeyId id) {
        KeyRecord record = require(id);
        register.requireUsable(id);
        if (!venue.vault().checkValue(id).equals(record.checkValue())) {
            throw TEXTS.checkFailed("key.differs", id, record.checkValue());
        }
        return record;
    }

    /** A key that the backup can give out in that form. */
    KeyRecord requireExportable(KeyId id, Exportability least) {
        KeyRecord record = require(id);
        register.requireUsable(id);
        if (record.origin().staysInToken()) {
            throw TEXTS.notReady("key.staysInToken", id);
        }
        if (!register.backsUp(id)) {
            throw TEXTS.notReady(record.origin() == KeyOrigin.REHEARSAL ? "key.backUpFirst" : "key.notBackedUp", id);
        }
        if (record.policy().exportability().compareTo(least) < 0) {
            throw TEXTS.badInput(
                    "key.mayNotLeave", id, record.policy().exportability().title());
        }
        return record;
    }

    /** The value that a rehearsal gives a key of this label; an RSA key has none. The caller wipes it. */
    Optional<ClearKey> publicValue(String label, KeyAlgorithm algorithm) {
        if (algorithm == KeyAlgorithm.RSA2048) {
            return Optional.empty();
        }
        return needsFor(label).stream()
                .filter(need -> need.algorithm() == algorithm)
                .flatMap(need -> need.fixedRehearsalValue().stream())
                .findFirst()
                .map(value -> new ClearKey(algorithm, Secret.owning(value.toArray())))
                .or(() -> Optional.of(RehearsalKeys.of(label, algorithm)));
    }

    private boolean isPublic(String label, KeyAlgorithm algorithm, List<CheckValue> checkValues) {
        return publicValue(label, algorithm)
                .map(value -> {
                    try (value) {
                        return value.checkValues().equals(checkValues);
                    }
                })
                .orElse(false);
    }

    private KeyRecord unregistered(KeyInfo key) {
        String label = key.id().label();
        List<CheckValue> checkValues = venue.vault().checkValues(key.id());
        KeyOrigin origin = KeyOrigin.OUTSIDE;
        if (label.startsWith(Vault.STATION_PREFIX)) {
            origin = KeyOrigin.STATION;
        } else if (isPublic(label, key.algorithm(), checkValues)
                || (venue.rehearsal() && key.algorithm() == KeyAlgorithm.RSA2048)) {
            origin = KeyOrigin.REHEARSAL;
        }
        boolean active = register.versionsOf(label).isEmpty()
                && (needsFor(label).isEmpty() ? isNewest(key.id()) : key.id().version() == firstVersion(label));
        boolean known = origin == KeyOrigin.REHEARSAL && key.algorithm() != KeyAlgorithm.RSA2048;
        return new KeyRecord(
                key.id(),
                key.algorithm(),
                active ? KeyState.ACTIVE : KeyState.SERVICE,
                KeyPolicy.of(
                        purposeOf(label, key.algorithm()),
                        key.algorithm(),
                        known ? Exportability.ANY : Exportability.NEVER),
                origin,
                checkValues.get(0));
    }

    private boolean isNewest(KeyId id) {
        return ids().noneMatch(other -> other.label().equals(id.label()) && other.version() > id.version());
    }

    private int firstVersion(String label) {
        return needsFor(label).stream()
                .mapToInt(need -> need.id().version())
                .findFirst()
                .orElse(1);
    }

    private Stream<KeyId> ids() {
        return Stream.concat(register.keys().stream().map(KeyRecord::id), inVault.keySet().stream())
                .distinct()
                .sorted(KeyNames.ORDER);
    }
}
