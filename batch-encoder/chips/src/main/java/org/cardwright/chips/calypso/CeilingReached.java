package org.cardwright.chips.calypso;

import org.cardwright.common.Outage;
import org.cardwright.common.Texts;
import org.cardwright.common.Uid;

/** A SAM refused to use a key, because the key's counter stands at its ceiling. The card is not at fault. */
public final class CeilingReached extends Outage {
    CeilingReached(Uid sam) {
        super(Texts.of(CeilingReached.class).get("ceilingReached", sam));
    }
}
