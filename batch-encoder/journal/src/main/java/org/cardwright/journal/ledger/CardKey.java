package org.cardwright.journal.ledger;

import org.cardwright.common.Uid;
import org.cardwright.journal.Entry;

/** A card is known by its UID within a profile: TESC goes onto cards that already hold another scheme. */
record CardKey(String profile, Uid uid) {
    static CardKey of(Entry entry) {
        return new CardKey(entry.field("profile"), Uid.fromHex(entry.field("uid")));
    }

    boolean anonymous() {
        return uid.length() == 0;
    }
}
