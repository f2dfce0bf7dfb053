package org.cardwright.ceremony.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.cardwright.ceremony.record.RecordEntry.Event;
import org.cardwright.ceremony.record.RecordEntry.Fact;
import org.cardwright.ceremony.record.Transcript;
import org.cardwright.ceremony.register.KeyRecord;
import org.cardwright.ceremony.register.KeyRegister;
import org.cardwright.ceremony.register.KeyState;
import org.cardwright.ceremony.shares.Share;
import org.cardwright.common.Message;
import org.cardwright.common.Secret;
import org.cardwright.common.Texts;
import org.cardwright.common.keys.KeyId;
import org.cardwright.hsm.ClearKey;
import org.cardwright.hsm.KeyInfo;
import org.cardwright.hsm.signing.internal.SigningKeys;

/**
 * All that a ceremony has in hand: clear keys, and the changes that it means to make. None of it reaches the vault or
 * the register before the last step. Closing wipes every secret.
 */
public final class Workbench implements AutoCloseable {
    private static final Texts TEXTS = Texts.of(Workbench.class);

    private final Venue venue;
    private final Transcript transcript;
    private final KeyInventory inventory;
    private final Map<KeyId, ClearKey> toStore = new LinkedHashMap<>();
    private final Map<KeyId, Message> reported = new LinkedHashMap<>();
    private final List<String> keyBlocks = new ArrayList<>();
    private final List<Runnable> atClose = new ArrayList<>();
    private final List<Runnable> wipes = new ArrayList<>();
    private final Map<KeyId, KeyRecord> provisional = new LinkedHashMap<>();
    private Runnable saveProvisional = () -> {};
    private boolean inToken;
    private KeyRegister register;

    public Workbench(Venue venue, KeyRegister register, Transcript transcript) {
        this.venue = venue;
        this.transcript = transcript;
        this.inventory = new KeyInventory(venue, register);
        this.register = register;
    }

    /** As it will be if the ceremony completes. */
    public KeyRegister register() {
        return register;
    }

    public Map<KeyId, ClearKey> toStore() {
        return Collections.unmodifiableMap(toStore);
    }

    /** Keys that the token has generated, or is about to. They must leave it unless the ceremony completes. */
    public List<KeyRecord> provisionalKeys() {
        return List.copyOf(provisional.values());
    }

    /** {@code save} must put those keys on disk before it returns. */
    public void onProvisionalKey(Runnable save) {
        saveProvisional = save;
    }

    /** Refuses what would stop any ceremony at its last step, or would seal a public key into production's backup. */
    public void requireFitVault() {
        SigningKeys.algorithmOf(venue.vault());
        List<KeyId> found = venue.rehearsal() ? List.of() : inventory.rehearsalKeys();
        if (!found.isEmpty()) {
            throw TEXTS.notReady("vault.rehearsalKeys", found.size(), found.get(0));
        }
    }

    /** TR-31 blocks for another party. */
    public List<String> keyBlocks() {
        return List.copyOf(keyBlocks);
    }

    /** Does what cannot be undone, and so waits for the last step. */
    public void runClosingWork() {
        atClose.forEach(Runnable::run);
    }

    /** Describes each key that the ceremony dealt with, as the vault shows it now. */
    public void recordKeys() {
        // Read first: if the token goes away meanwhile, the step is tried again and must have left no line.
        Map<Map<Fact, String>, Message> lines = new LinkedHashMap<>();
        reported.forEach((id, what) -> {
            KeyRecord record = register.find(id).orElseGet(() -> inventory.require(id));
            Optional<KeyInfo> inVault = venue.vault().find(id);
            lines.put(
                    Map.of(
                            Fact.KEY, id.toString(),
                            Fact.ALGORITHM, record.algorithm().id(),
                            Fact.STATE, record.state().id(),
                            Fact.ORIGIN, record.origin().id(),
                            Fact.POLICY, record.policy().toString(),
                            Fact.ATTRIBUTES,
                                    joined(inVault.map(KeyInfo::attributes).orElse(Set.of())),
                            Fact.CHECK_VALUES,
                                    joined(
                                            inVault.isPresent()
                                                    ? venue.vault().checkValues(id)
                                                    : List.of(record.checkValue()))),
                    TEXTS.get(
                            "key.summary",
                            what,
                            record.origin().title(),
                            record.state().title()));
        });
        lines.forEach((facts, text) -> transcript.add(Event.KEY, text, facts));
    }

    Venue venue() {
        return venue;
    }

    /** The keys as they were before the ceremony. */
    KeyInventory inventory() {
        return inventory;
    }

    void generateInToken() {
        inToken = true;
    }

    boolean generatesInToken() {
        return inToken;
    }

    void provisional(KeyRecord key) {
        provisional.put(key.id(), key);
        saveProvisional.run();
    }

    boolean isProvisional(KeyId id) {
        return provisional.containsKey(id);
    }

    /** A step that names the keys which the token cannot hold, if there are any. Refuses if no other key is left. */
    List<PlanStep> skip(Map<KeyId, Message> obstacles, int others) {
        if (obstacles.isEmpty()) {
            return List.of();
        }
        if (others == 0) {
            Map.Entry<KeyId, Message> first = obstacles.entrySet().iterator().next();
            throw KeyInventory.cannotHold(first.getKey(), first.getValue());
        }
        return List.of(PlanStep.Work.leader(
                TEXTS.get("step.skip", List.copyOf(obstacles.keySet())),
                () -> obstacles.forEach((id, why) -> exception(TEXTS.get("exception.skipped", id, why)))));
    }

    PlanStep hsmBackupStep(List<KeyId> keys) {
        return PlanStep.Work.leader(TEXTS.get("step.hsmBackup", keys), () -> note(TEXTS.get("note.hsmBackup", keys)));
    }

    /** Takes over a new key. */
    void admit(KeyRecord record, ClearKey key) {
        keep(key);
        enter(record, TEXTS.get("key.stored"));
        toStore.put(record.id(), key);
        note(TEXTS.get("note.checkValue", record.id(), record.algorithm().id(), key.checkValues()));
    }

    /** The label's older versions enter the register too, so that their states are known. */
    void enter(KeyRecord record, Message what) {
        for (KeyRecord older : inventory.versionsOf(record.id().label())) {
            if (register.find(older.id()).isEmpty()) {
                register = register.with(older);
            }
            if (!older.id().equals(record.id())
                    && older.state() == KeyState.ACTIVE
                    && record.state() == KeyState.ACTIVE) {
                report(older.id(), TEXTS.get("key.succeeded", record.id().version()));
            }
        }
        register = register.with(record);
        report(record.id(), what);
    }

    /** An imported key is active, unless it is older than the active one. */
    KeyState stateForNew(KeyId id) {
        int active = register.activeVersions()
                .getOrDefault(
                        id.label(),
                        inventory
                                .active(id.label())
                                .map(key -> key.id().version())
                                .orElse(0));
        return active > id.version() ? KeyState.SERVICE : KeyState.ACTIVE;
    }

    void store(KeyId id, ClearKey key, Message what) {
        toStore.put(id, key);
        report(id, what);
    }

    void change(UnaryOperator<KeyRegister> change) {
        register = change.apply(register);
    }

    void report(KeyId id, Message what) {
        reported.put(id, what);
    }

    void send(List<String> blocks) {
        keyBlocks.addAll(blocks);
    }

    void atClose(Runnable work) {
        atClose.add(work);
    }

    ClearKey keep(ClearKey key) {
        wipes.add(key::close);
        return key;
    }

    Secret keep(Secret secret) {
        wipes.add(secret::close);
        return secret;
    }

    Share keep(Share share) {
        wipes.add(share::close);
        return share;
    }

    char[] keep(char[] pin) {
        wipes.add(() -> Arrays.fill(pin, '\0'));
        return pin;
    }

    void note(Message text) {
        transcript.add(Event.NOTE, text);
    }

    void exception(Message text) {
        transcript.add(Event.EXCEPTION, text);
    }

    void inMemory(Message text) {
        transcript.add(Event.MEMORY, text);
    }

    private static String joined(Collection<?> items) {
        return items.stream().map(Object::toString).collect(Collectors.joining(", "));
    }

    @Override
    public void close() {
        wipes.forEach(Runnable::run);
    }
}
