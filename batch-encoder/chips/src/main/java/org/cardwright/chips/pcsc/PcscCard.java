package org.cardwright.chips.pcsc;

import java.nio.ByteBuffer;
import java.util.Arrays;
import javax.smartcardio.ATR;
import javax.smartcardio.Card;
import javax.smartcardio.CardChannel;
import javax.smartcardio.CardException;
import javax.smartcardio.CardTerminal;
import jnasmartcardio.Smartcardio;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.chips.reader.CardLostException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A card that no other program can talk to until it is disconnected. Statuses 61xx and 6Cxx belong to the transport
 * and are resolved here as ISO 7816 says, with GET RESPONSE or the right Le; every other answer comes as it was given.
 */
final class PcscCard implements CardLink {
    private static final Logger LOG = LoggerFactory.getLogger(PcscCard.class);
    private static final int PROTOCOL_MISMATCH = 0x8010000F;
    private static final byte[] MANAGE_SESSION = {(byte) 0xFF, (byte) 0xC2, 0, 0};
    private static final int HEADER = 5;
    private static final int MAX_ANSWER = 4096;

    private final CardTerminal terminal;
    private Card card;
    private CardChannel channel;
    private final boolean t0;
    private final byte[] answer = new byte[MAX_ANSWER];

    private PcscCard(CardTerminal terminal) throws CardException {
        this.terminal = terminal;
        this.card = connectAlone(terminal);
        this.channel = card.getBasicChannel();
        this.t0 = card.getProtocol().equals("T=0");
    }

    static PcscCard connect(CardTerminal terminal) throws CardException {
        return new PcscCard(terminal);
    }

    /** Some contactless readers also offer T=0, which would drop a command's Le. */
    private static Card connectAlone(CardTerminal terminal) throws CardException {
        try {
            return terminal.connect("EXCLUSIVE;T=1");
        } catch (Smartcardio.JnaPCSCException e) {
            if ((int) e.code != PROTOCOL_MISMATCH) {
                throw e;
            }
            return terminal.connect("EXCLUSIVE;*");
        }
    }

    @Override
    public byte[] atr() {
        return card.getATR().getBytes();
    }

    @Override
    public byte[] transmit(byte[] command) throws CardLostException {
        try {
            int length = channel.transmit(ByteBuffer.wrap(command, 0, lengthToSend(command)), ByteBuffer.wrap(answer));
            byte[] copy = Arrays.copyOf(answer, length);
            Arrays.fill(answer, 0, length, (byte) 0);
            return copy;
        } catch (CardException | IllegalArgumentException e) {
            // An ACR122U answers nothing to a command that it does not know, such as the first of a transparent
            // session.
            if (e instanceof IllegalArgumentException
                    && Arrays.mismatch(command, MANAGE_SESSION) == MANAGE_SESSION.length
                    && stillThere()) {
                return new byte[0];
            }
            // As its card leaves, a reader may report success with no status word, which the provider cannot parse.
            throw new CardLostException(e);
        }
    }

    @Override
    public void reset() throws CardLostException {
        ATR before = card.getATR();
        try {
            card.disconnect(true);
            card = connectAlone(terminal);
            channel = card.getBasicChannel();
        } catch (CardException e) {
            throw new CardLostException(e);
        }
        if (!card.getATR().equals(before)) {
            throw new CardLostException();
        }
    }

    /** T=0 cannot carry both data and Le; the card then offers its answer with 61xx. */
    private int lengthToSend(byte[] command) {
        boolean dataAndLe = command.length > HEADER + 1 && command.length == HEADER + (command[4] & 0xFF) + 1;
        return t0 && dataAndLe ? command.length - 1 : command.length;
    }

    /** False once the card has left, even if another has taken its place since. Nothing is sent to it. */
    boolean stillThere() {
        try {
            card.beginExclusive();
            card.endExclusive();
            return true;
        } catch (CardException e) {
            return false;
        }
    }

    /** Resets the card, so that it is never left authenticated for the next program. */
    void disconnect() {
        try {
            card.disconnect(true);
        } catch (CardException e) {
            LOG.debug("The card or its reader had already gone: {}", e.getMessage());
        }
    }
}
