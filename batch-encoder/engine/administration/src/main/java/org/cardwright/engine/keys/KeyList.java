package org.cardwright.engine.keys;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.cardwright.ceremony.plan.KeyInventory;
import org.cardwright.ceremony.plan.KeyNeed;
import org.cardwright.ceremony.plan.Quorum;
import org.cardwright.ceremony.register.Backup;
import org.cardwright.ceremony.register.KeyRecord;
import org.cardwright.ceremony.register.KeyRegister;
import org.cardwright.common.Actor;
import org.cardwright.common.Json;
import org.cardwright.common.Role;
import org.cardwright.common.Texts;
import org.cardwright.common.keys.KeyId;
import org.cardwright.engine.sealing.PublicKeyFile;
import org.cardwright.engine.station.Station;
import org.cardwright.hsm.KeyNames;
import org.cardwright.profiles.MasterKey;
import org.cardwright.profiles.Profile;
import org.cardwright.profiles.yaml.Spelling;

/** Every key of a station. It shows no secret. */
public final class KeyList {
    /** Who may look at keys and at ceremonies' records. */
    public static final Set<Role> READERS = Set.of(Role.OFFICER, Role.CUSTODIAN, Role.AUDITOR, Role.ADMINISTRATOR);

    private static final Texts TEXTS = Texts.of(KeyList.class);

    private final Station station;

    public KeyList(Station station) {
        this.station = station;
    }

    static void requireReader(Actor actor) {
        actor.require(READERS.stream().sorted().toArray(Role[]::new));
    }

    /** By label and version. */
    public List<KeyRow> rows(Actor actor) {
        requireReader(actor);
        KeyInventory inventory = inventory();
        KeyRegister register = station.ceremonies().register();
        return inventory.all().stream()
                .map(key -> new KeyRow(
                        key,
                        inventory.needsFor(key.id().label()).stream()
                                .map(KeyNeed::profile)
                                .distinct()
                                .toList(),
                        register.backsUp(key.id()),
                        inventory.inVault(key.id())))
                .toList();
    }

    public Optional<Backup> backup(Actor actor) {
        requireReader(actor);
        return Optional.ofNullable(station.ceremonies().register().backup());
    }

    /** Reads {@code LABEL:VERSION}, {@code LABEL vVERSION}, or a bare label, which means its active version. */
    public KeyId resolve(String name) {
        return KeyNames.parse(KeyNames.spelt(name))
                .orElseGet(() -> inventory().requireActive(name.strip()).id());
    }

    /** How the present backup key is shared. */
    public Optional<Quorum> quorum() {
        return Optional.ofNullable(station.ceremonies().register().backup())
                .map(backup -> new Quorum(backup.threshold(), backup.holders().size()));
    }

    /** The labels of a profile's keys. */
    public List<String> labelsOf(String profile) {
        return station.profiles().named(profile).masterKeys().stream()
                .map(MasterKey::label)
                .toList();
    }

    /** The profiles' key sets, such as {@code apolopay/terminals}, each with every version that cards in use may need. */
    public Map<String, List<KeyId>> keySets() {
        KeyInventory inventory = inventory();
        Map<String, List<KeyId>> sets = new TreeMap<>();
        for (Profile profile : station.profiles().all()) {
            profile.rehearsal()
                    .layout()
                    .keySets()
                    .forEach((name, masters) -> sets.put(
                            profile.name() + "/" + name,
                            masters.stream()
                                    .flatMap(master -> inventory.versionsOf(master.label()).stream())
                                    .filter(key -> key.state().usable())
                                    .map(KeyRecord::id)
                                    .toList()));
        }
        return sets;
    }

    public List<KeyId> keySet(String name) {
        Map<String, List<KeyId>> sets = keySets();
        List<KeyId> ids = sets.get(name);
        if (ids == null) {
            throw TEXTS.badInput("keySet.unknown", name, Spelling.hint(name, sets.keySet()));
        }
        return ids;
    }

    /** The public half of a key pair, in PEM. */
    public String publicKeyPem(Actor actor, KeyId id) {
        requireReader(actor);
        return PublicKeyFile.pem(station.vault().publicKey(id));
    }

    /** Copies the register, with its sealed keys, to be kept off site. Only a quorum of custodians can open it. */
    public void copyBackup(Actor actor, Path file) {
        actor.require(Role.OFFICER);
        KeyRegister register = station.ceremonies().settledRegister();
        Backup backup = register.requireBackup();
        if (file.toAbsolutePath().normalize().startsWith(station.home().folder())) {
            throw TEXTS.badInput("backup.insideHome", file);
        }
        station.journal()
                .append(
                        "key.backup-copied",
                        actor.name(),
                        Map.of(
                                "set",
                                backup.set(),
                                "keys",
                                Integer.toString(backup.blocks().size())));
        Json.store(file, register);
    }

    private KeyInventory inventory() {
        KeyRegister register = station.ceremonies().settledRegister();
        station.supplyRehearsalKeys(station.profiles().all());
        return new KeyInventory(station.ceremonies().venue(), register);
    }
}
