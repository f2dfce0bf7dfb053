package org.cardwright.engine.selftest;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.cardwright.ceremony.plan.KeyInventory;
import org.cardwright.ceremony.register.KeyOrigin;
import org.cardwright.ceremony.register.KeyRecord;
import org.cardwright.ceremony.register.KeyRegister;
import org.cardwright.ceremony.run.CeremonyArchive;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;
import org.cardwright.common.keys.KeyId;
import org.cardwright.engine.home.Home;
import org.cardwright.hsm.KeyInfo;
import org.cardwright.hsm.RehearsalKeys;
import org.cardwright.hsm.Vault;
import org.cardwright.hsm.VaultInfo;
import org.cardwright.journal.Journal;
import org.cardwright.journal.Position;
import org.cardwright.journal.ledger.Ledger;

/** The vault answers, each key has the check value of the register or of its first sight, and production has no public key. */
final class VaultCheck implements Check {
    private static final Texts TEXTS = Texts.of(VaultCheck.class);
    private static final String SEEN = "key.seen";

    private final Home home;
    private final Supplier<Vault> openVault;
    private final CeremonyArchive ceremonies;
    private final Journal journal;
    private final Ledger ledger;

    VaultCheck(Home home, Supplier<Vault> openVault, CeremonyArchive ceremonies, Journal journal, Ledger ledger) {
        this.home = home;
        this.openVault = openVault;
        this.ceremonies = ceremonies;
        this.journal = journal;
        this.ledger = ledger;
    }

    @Override
    public Message run() {
        Vault vault = openVault.get();
        VaultInfo info = vault.describe();
        if (!home.isRehearsal()) {
            // The inventory also knows the public values that specifications give.
            List<KeyId> publicKeys = Stream.concat(
                            RehearsalKeys.foundIn(vault).stream(),
                            new KeyInventory(ceremonies.venue(), KeyRegister.EMPTY)
                                    .all().stream()
                                            .filter(key -> key.origin() == KeyOrigin.REHEARSAL)
                                            .map(KeyRecord::id))
                    .distinct()
                    .toList();
            if (!publicKeys.isEmpty()) {
                throw TEXTS.notReady("vault.rehearsalKeys", publicKeys);
            }
        }
        Map<String, String> seen = new HashMap<>();
        ledger.queries()
                .forEachEntry(SEEN, Position.START, entry -> seen.put(entry.field("key"), entry.field("checkValue")));
        List<KeyId> keys = vault.keys().stream()
                .map(KeyInfo::id)
                .filter(id -> !id.label().startsWith(Vault.STATION_PREFIX))
                .toList();
        List<KeyRecord> registered = ceremonies.settledRegister().backedUp();
        registered.forEach(key -> seen.put(key.id().toString(), key.checkValue().toString()));
        List<KeyId> lost = registered.stream()
                .map(KeyRecord::id)
                .filter(id -> !keys.contains(id))
                .toList();
        if (!lost.isEmpty()) {
            throw TEXTS.notReady("vault.keysLost", lost.size(), lost.get(0));
        }
        for (KeyId key : keys) {
            String now = vault.checkValue(key).toString();
            String before = seen.get(key.toString());
            if (before == null) {
                journal.appendLater(SEEN, Journal.SYSTEM, Map.of("key", key.toString(), "checkValue", now));
            } else if (!before.equals(now)) {
                throw TEXTS.notReady("vault.keyChanged", key, now, before);
            }
        }
        return TEXTS.get("vault.good", info.title(), keys.size());
    }
}
