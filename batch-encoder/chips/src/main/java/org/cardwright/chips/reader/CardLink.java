package org.cardwright.chips.reader;

/** One card, for as long as it stays on its reader. Only the reader's own thread may use it. */
public interface CardLink {
    byte[] atr();

    /**
     * Sends one APDU. If the card is lost, the command may or may not have taken effect.
     *
     * @return the answer, with its two status bytes
     */
    byte[] transmit(byte[] command) throws CardLostException;

    /** Resets the card where it lies. A link that cannot do so gives the card up as lost, to be met afresh. */
    default void reset() throws CardLostException {
        throw new CardLostException();
    }
}
