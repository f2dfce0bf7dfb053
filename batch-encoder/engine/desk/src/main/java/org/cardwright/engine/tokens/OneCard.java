package org.cardwright.engine.tokens;

import java.time.Duration;
import java.util.Optional;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.chips.reader.CardReader;

/** The card that the desk already has in hand, as a reader that the line can work. */
final class OneCard implements CardReader {
    private final CardLink card;
    private volatile boolean released;

    OneCard(CardLink card) {
        this.card = card;
    }

    @Override
    public String name() {
        return "Desk";
    }

    @Override
    public Optional<CardLink> awaitCard(Duration timeout) {
        return released ? Optional.empty() : Optional.of(card);
    }

    @Override
    public void release() {
        released = true;
    }

    /** The link cannot be reset from here, and the agent is at hand to present the card again. */
    @Override
    public void offerAgain() {
        release();
    }

    @Override
    public boolean exhausted() {
        return released;
    }

    /** The real reader stays the desk's. */
    @Override
    public void close() {}
}
