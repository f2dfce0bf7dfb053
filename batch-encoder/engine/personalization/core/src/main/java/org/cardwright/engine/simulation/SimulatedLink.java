package org.cardwright.engine.simulation;

import org.cardwright.chips.reader.CardLink;
import org.cardwright.chips.reader.CardLostException;
import org.cardwright.simulator.card.SimulatedCard;
import org.cardwright.simulator.field.NoAnswerException;
import org.cardwright.simulator.field.Slot;

/** The link to whatever simulated card lies in a slot. */
public record SimulatedLink(Slot slot) implements CardLink {
    @Override
    public byte[] atr() {
        return slot.card().map(SimulatedCard::atr).orElse(new byte[0]);
    }

    @Override
    public byte[] transmit(byte[] command) throws CardLostException {
        try {
            return slot.transmit(command);
        } catch (NoAnswerException e) {
            throw new CardLostException(e);
        }
    }

    @Override
    public void reset() {
        slot.reset();
    }
}
