package org.cardwright.chips.calypso;

import java.util.function.IntFunction;
import org.cardwright.chips.reader.CardException;
import org.cardwright.common.Bytes;

/**
 * Changes that a card makes all together or not at all, and reads that a SAM proves. Nothing takes effect before
 * {@link #commit()}; closing without it drops the changes. If {@code commit} throws anything but a
 * {@link CardRefusedException} from Close Session, only reading the card again tells whether they took effect.
 */
public final class SecureSession implements AutoCloseable {
    private static final int COST_OF_A_WRITE = 6;
    private static final int READ_NOTHING = 1;
    private static final int OPEN_ANSWER_LENGTH = 8;
    private static final int RATIFIED = 0x80;
    private static final int MAC_LENGTH = 4;
    private static final int SV_SIGNATURE_LENGTH = 3;
    private static final int MAX_COUNTER = 0xFFFFFF;
    private static final int MAX_RELOAD = 0x7FFFFF;
    private static final int MAX_DEBIT = 0x7FFF;

    private final CalypsoCard card;
    private final SamC1 sam;
    private final KeyRef key;
    private final Transcript transcript = new Transcript();
    private int bufferLeft;
    private boolean usedPurse;
    private boolean open = true;

    private SecureSession(CalypsoCard card, SamC1 sam, KeyRef key) {
        this.card = card;
        this.sam = sam;
        this.key = key;
        this.bufferLeft = card.application().sessionBuffer();
    }

    static SecureSession open(CalypsoCard card, SamC1 sam, KeyRole role) throws CardException {
        Command command = Command.OPEN_SESSION;
        byte[] challenge = sam.challenge(4);
        byte[] answer = card.call(command, command.givingAndAsking(role.index(), READ_NOTHING, challenge));
        command.exactly(OPEN_ANSWER_LENGTH, answer);
        SecureSession session = new SecureSession(card, sam, KeyRef.of(Octets.unsigned(answer, 5, 2)));
        try {
            // Starting the digest now finds a missing key or a spent counter before anything is written.
            sam.selectDiversifier(card.application().serial().bytes());
            sam.digestInit(session.key, answer);
        } catch (CardException | RuntimeException e) {
            session.close();
            throw e;
        }
        card.recordInto(session.transcript);
        return session;
    }

    /** The key that the card chose for this session. */
    public KeyRef key() {
        return key;
    }

    /** Whether the card's buffer still takes a write of that many bytes. */
    public boolean hasRoomFor(int dataLength) {
        return dataLength + COST_OF_A_WRITE <= bufferLeft;
    }

    /** Replaces a record. Of a cyclic file only the newest can be replaced. */
    public void updateRecord(int sfi, int record, byte[] data) throws CardException {
        change(Command.UPDATE_RECORD, record, sfi * 8 + CalypsoCard.ONE_RECORD, data);
    }

    /** ORs the data into a record. */
    public void writeRecord(int sfi, int record, byte[] data) throws CardException {
        change(Command.WRITE_RECORD, record, sfi * 8 + CalypsoCard.ONE_RECORD, data);
    }

    /** Adds the newest record of a cyclic file, and drops its oldest. */
    public void appendRecord(int sfi, byte[] data) throws CardException {
        change(Command.APPEND_RECORD, 0x00, sfi * 8, data);
    }

    /** Returns the new value. Counters count from 1. */
    public int increase(int sfi, int counter, int amount) throws CardException {
        return count(Command.INCREASE, sfi, counter, amount);
    }

    /** Returns the new value. Counters count from 1. */
    public int decrease(int sfi, int counter, int amount) throws CardException {
        return count(Command.DECREASE, sfi, counter, amount);
    }

    public void invalidate() throws CardException {
        spend(Command.INVALIDATE, Command.INVALIDATE.asking(0, 0, 0), 0);
    }

    public void rehabilitate() throws CardException {
        spend(Command.REHABILITATE, Command.REHABILITATE.asking(0, 0, 0), 0);
    }

    /**
     * Adds to the purse. A session takes one reload or one debit.
     *
     * @param date two bytes for the log, in the scheme's coding, as is {@code time}
     * @return the purse as it was before
     */
    public Purse reload(int amount, int date, int time) throws CardException {
        byte[] signed = Octets.number(Octets.within(amount, -MAX_RELOAD - 1, MAX_RELOAD, "A reload"), 3);
        return changePurse(
                Purse.Operation.RELOAD,
                kvc -> Bytes.concat(Octets.number(date, 2), Octets.of(0, kvc, 0), signed, Octets.number(time, 2)));
    }

    /** Takes up to 32,767 from the purse; otherwise as {@link #reload}. */
    public Purse debit(int amount, int date, int time) throws CardException {
        byte[] negated = Octets.number(-Octets.within(amount, 0, MAX_DEBIT, "A debit"), 2);
        return changePurse(
                Purse.Operation.DEBIT,
                kvc -> Bytes.concat(negated, Octets.number(date, 2), Octets.number(time, 2), Octets.of(kvc)));
    }

    /** Makes the changes, and has the SAM prove the card and everything that it said in this session. */
    public void commit() throws CardException {
        requireOpen();
        sam.digestUpdate(transcript.items());
        byte[] samMac = sam.digestClose();
        end();
        Command command = Command.CLOSE_SESSION;
        byte[] answer = card.call(command, command.givingAndAsking(RATIFIED, 0x00, samMac));
        int postponed = usedPurse ? 1 + SV_SIGNATURE_LENGTH : 0;
        command.exactly(postponed + MAC_LENGTH, answer);
        if (!sam.digestAuthenticate(Octets.slice(answer, postponed, MAC_LENGTH))
                || (usedPurse && !sam.svCheck(Octets.slice(answer, 1, SV_SIGNATURE_LENGTH)))) {
            throw command.unproven();
        }
    }

    @Override
    public void close() {
        if (open) {
            end();
            try {
                card.exchange(Command.CLOSE_SESSION, Command.CLOSE_SESSION.asking(0, 0, 0));
            } catch (CardException gone) {
                // A card that leaves the field drops its session by itself.
            }
        }
    }

    private Purse changePurse(Purse.Operation operation, IntFunction<byte[]> termsForKvc) throws CardException {
        requireOpen();
        byte[] answer = card.svGet(operation);
        Purse before = Purse.parse(answer);
        byte[] apdu = sam.svPrepare(operation, answer, termsForKvc.apply(before.kvc()));
        int status = card.exchange(operation.command, apdu).status();
        if (status != Command.POSTPONED_OR_UNSIGNED) {
            throw operation.command.refused(status);
        }
        bufferLeft -= (apdu[4] & 0xFF) + COST_OF_A_WRITE;
        usedPurse = true;
        return before;
    }

    private int count(Command command, int sfi, int counter, int amount) throws CardException {
        byte[] data = Octets.number(Octets.within(amount, 0, MAX_COUNTER, "A counter's change"), 3);
        byte[] answer = spend(command, command.givingAndAsking(counter, sfi * 8, data), data.length);
        return Octets.unsigned(command.exactly(3, answer), 0, 3);
    }

    private void change(Command command, int p1, int p2, byte[] data) throws CardException {
        command.exactly(0, spend(command, command.giving(p1, p2, data), data.length));
    }

    private byte[] spend(Command command, byte[] apdu, int dataLength) throws CardException {
        requireOpen();
        byte[] answer = card.call(command, apdu);
        bufferLeft -= dataLength + COST_OF_A_WRITE;
        return answer;
    }

    private void end() {
        open = false;
        card.recordInto(null);
    }

    private void requireOpen() {
        if (!open) {
            throw new IllegalStateException("The session is over");
        }
    }
}
