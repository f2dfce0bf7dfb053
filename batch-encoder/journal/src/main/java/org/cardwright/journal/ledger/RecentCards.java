package org.cardwright.journal.ledger;

import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.Optional;
import org.cardwright.common.Serial;

/** The cards whose latest entry the index has not taken yet. The ledger's lock guards it. */
final class RecentCards {
    private record Change(CardRecord card, long sequence) {}

    private record SerialKey(String profile, Serial serial) {}

    private final Map<CardKey, Change> byUid = new HashMap<>();
    private final Map<SerialKey, CardRecord> bySerial = new HashMap<>();

    void put(CardRecord card, long sequence) {
        CardKey key = new CardKey(card.profile(), card.uid());
        if (!key.anonymous()) {
            byUid.put(key, new Change(card, sequence));
            card.serial().ifPresent(serial -> bySerial.put(new SerialKey(card.profile(), serial), card));
        }
    }

    Optional<CardRecord> find(CardKey key) {
        return Optional.ofNullable(byUid.get(key)).map(Change::card);
    }

    Optional<CardRecord> find(String profile, Serial serial) {
        return Optional.ofNullable(bySerial.get(new SerialKey(profile, serial)));
    }

    int size() {
        return byUid.size();
    }

    void forgetThrough(long sequence) {
        for (Iterator<Change> changes = byUid.values().iterator(); changes.hasNext(); ) {
            Change change = changes.next();
            if (change.sequence() <= sequence) {
                changes.remove();
                change.card()
                        .serial()
                        .ifPresent(serial ->
                                bySerial.remove(new SerialKey(change.card().profile(), serial)));
            }
        }
    }
}
