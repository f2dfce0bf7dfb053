package org.cardwright.engine.personalization.internal;

import java.util.Optional;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.common.Refusal;
import org.cardwright.engine.encoding.BatchContext;
import org.cardwright.engine.encoding.CardReading;
import org.cardwright.engine.encoding.Encoder;

/** Encodes and reads one kind of chip. It holds no state. */
public interface ChipHandler {
    /**
     * Prepares a batch, before any card arrives.
     *
     * @throws Refusal if the station lacks something that these cards need, such as a SAM
     */
    Encoder encoder(ChipContext context, BatchContext batch);

    /**
     * Decodes a card without writing to it, as far as this station's keys allow.
     *
     * @return empty if it is another kind of chip
     */
    Optional<CardReading> read(ChipContext context, CardLink card) throws CardException;
}
