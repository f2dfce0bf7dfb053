package org.cardwright.engine.ceilings;

import org.cardwright.common.Message;
import org.cardwright.common.Texts;
import org.cardwright.common.Uid;
import org.cardwright.engine.sam.SamReading;

/** One counter of a SAM, before and after its ceiling was to be raised. The two are equal if there was no need. */
public record Raised(Uid serial, SamReading.Counter before, SamReading.Counter after) {
    public Message describe() {
        Texts texts = Texts.of(Raised.class);
        return after.equals(before)
                ? texts.get("notNeeded", serial, before.number(), before.left(), CeilingRaiser.ASK_BELOW)
                : texts.get("raised", serial, before.number(), before.ceiling(), after.ceiling(), after.left());
    }
}
