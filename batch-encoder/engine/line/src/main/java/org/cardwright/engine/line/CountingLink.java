package org.cardwright.engine.line;

import org.cardwright.chips.reader.CardLink;
import org.cardwright.chips.reader.CardLostException;

/** Counts the exchanges with a card. */
final class CountingLink implements CardLink {
    private final CardLink card;
    private int exchanges;

    CountingLink(CardLink card) {
        this.card = card;
    }

    int exchanges() {
        return exchanges;
    }

    @Override
    public byte[] atr() {
        return card.atr();
    }

    @Override
    public byte[] transmit(byte[] command) throws CardLostException {
        exchanges++;
        return card.transmit(command);
    }

    @Override
    public void reset() throws CardLostException {
        card.reset();
    }
}
