package org.cardwright.engine.samoffice;

import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.common.Uid;
import org.cardwright.engine.sam.SamFamily;

/** A SAM that has been recognized, and that nothing else uses meanwhile. */
public record SamAtHand(Uid serial, SamFamily family, CardLink link, boolean stationsMaster) {
    /** Work on such a SAM. */
    @FunctionalInterface
    public interface Work<R> {
        R on(SamAtHand sam) throws CardException;
    }
}
