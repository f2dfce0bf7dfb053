package org.cardwright.engine.selftest;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.cardwright.ceremony.plan.KeyInventory;
import org.cardwright.ceremony.register.KeyRecord;
import org.cardwright.ceremony.register.KeyRegister;
import org.cardwright.ceremony.run.CeremonyArchive;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;
import org.cardwright.common.keys.KeyId;
import org.cardwright.engine.home.Home;
import org.cardwright.hsm.KeyInfo;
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
            List<KeyId> publicKeys = new KeyInventory(ceremonies.venue(), ceremonies.register()).rehearsalKeys();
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
        KeyRegister register = ceremonies.settledRegister();
        List<KeyRecord> registered = register.keys().stream()
                .filter(key -> register.backsUp(key.id())
                        || (key.origin().staysInToken() && key.state().usable()))
                .toList();
        registered.forEach(key -> seen.put(key.id().toString(), key.checkValue().toString()));
        List<KeyRecord> absent =
                registered.stream().filter(key -> !keys.contains(key.id())).toList();
        absent.stream().filter(key -> key.origin().staysInToken()).findFirst().ifPresent(key -> {
            throw TEXTS.notReady("vault.tokenKeyLost", key.id());
        });
        // A key that this token cannot hold stops only the profiles that need it.
        List<KeyId> lost = absent.stream()
                .filter(key -> vault.importObstacle(key.algorithm()).isEmpty()
                        && !(key.id().isFixed() && vault.fixedKeyObstacle().isPresent()))
                .map(KeyRecord::id)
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
