package org.cardwright.simulator.store;

import org.cardwright.simulator.card.SimulatedCard;
import org.cardwright.simulator.card.StateReader;
import org.cardwright.simulator.card.StateWriter;
import org.cardwright.simulator.catalog.SimulatedChips;

/** A whole card as bytes: its chip, its UID and its memory. */
final class CardCodec {
    private CardCodec() {}

    static byte[] encode(SimulatedCard card, StateWriter out) {
        card.save(out.text(card.chip()).bytes(card.uid()));
        return out.take();
    }

    static SimulatedCard decode(byte[] state) {
        StateReader in = new StateReader(state);
        SimulatedCard card = SimulatedChips.blank(in.text(), in.bytes());
        card.load(in);
        card.reset();
        return card;
    }
}
