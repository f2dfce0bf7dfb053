package org.cardwright.engine.selftest;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;
import org.cardwright.common.keys.KeyId;
import org.cardwright.engine.station.Station;
import org.cardwright.hsm.KeyInfo;
import org.cardwright.hsm.RehearsalKeys;
import org.cardwright.hsm.Vault;
import org.cardwright.hsm.VaultInfo;
import org.cardwright.journal.Journal;
import org.cardwright.journal.Position;

/** The vault answers, each key has the check value that it had when first seen, and production has no public key. */
final class VaultCheck implements Check {
    private static final Texts TEXTS = Texts.of(VaultCheck.class);
    private static final String SEEN = "key.seen";

    @Override
    public Message run(Station station) {
        Vault vault = station.vault();
        VaultInfo info = vault.describe();
        if (!station.isRehearsal()) {
            List<KeyId> publicKeys = RehearsalKeys.foundIn(vault);
            if (!publicKeys.isEmpty()) {
                throw TEXTS.notReady("vault.rehearsalKeys", publicKeys);
            }
        }
        Map<String, String> seen = new HashMap<>();
        station.ledger()
                .queries()
                .forEachEntry(SEEN, Position.START, entry -> seen.put(entry.field("key"), entry.field("checkValue")));
        List<KeyId> keys = vault.keys().stream()
                .map(KeyInfo::id)
                .filter(id -> !id.label().startsWith(Vault.STATION_PREFIX))
                .toList();
        for (KeyId key : keys) {
            String now = vault.checkValue(key).toString();
            String before = seen.get(key.toString());
            if (before == null) {
                station.journal().appendLater(SEEN, Journal.SYSTEM, Map.of("key", key.toString(), "checkValue", now));
            } else if (!before.equals(now)) {
                throw TEXTS.notReady("vault.keyChanged", key, now, before);
            }
        }
        return TEXTS.get("vault.good", info.title(), keys.size());
    }
}
