package org.cardwright.engine.simulation;

import org.cardwright.chips.reader.CardLink;
import org.cardwright.simulator.card.SimulatedCard;

/** The link to a simulated card that lies on no reader: nothing is timed, stored or lost. */
public record DirectLink(SimulatedCard card) implements CardLink {
    @Override
    public byte[] atr() {
        return card.atr();
    }

    @Override
    public byte[] transmit(byte[] command) {
        return card.transmit(command);
    }
}
