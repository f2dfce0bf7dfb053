package org.cardwright.engine.desfire;

import org.cardwright.chips.desfire.Version;
import org.cardwright.common.Uid;

/**
 * A card that may be encoded, as far as its identity goes.
 *
 * @param uid the true one
 * @param shownUid what the reader reports, which differs on a card with a random UID
 */
record MetCard(Version version, Uid uid, Uid shownUid) {
    boolean hidesUid() {
        return !uid.equals(shownUid);
    }
}
