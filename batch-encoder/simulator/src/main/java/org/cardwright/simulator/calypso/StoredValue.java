package org.cardwright.simulator.calypso;

import java.util.Arrays;
import org.cardwright.simulator.card.Apdu;
import org.cardwright.simulator.card.StatusWord;

/** One Stored Value operation: an SV Get, and the reload or debit that must come straight after it. */
final class StoredValue {
    static final int RELOAD = 0xB8;
    static final int DEBIT = 0xBA;

    private static final int BEFORE_RELOAD = 0x07;
    private static final int BEFORE_DEBIT = 0x09;
    private static final int LOAD_LOG = 0x14;
    private static final int DEBIT_LOG = 0x15;
    private static final int MAX_BALANCE = 0x7FFFFF;
    private static final int MAX_TRANSACTIONS = 0xFFFF;

    private final CardMemory memory;
    private final boolean reload;
    private final Key key;
    private final RecordFile log;
    private final byte[] answer;

    StoredValue(CardMemory memory, Apdu svGet, byte[] challenge) {
        Directory purse = memory.byLid(DirectoryOrder.STORED_VALUE)
                .orElseThrow(() -> new Refused(StatusWord.UNKNOWN_INSTRUCTION));
        Refused.unless(
                svGet.p1() == 0 && (svGet.p2() == BEFORE_RELOAD || svGet.p2() == BEFORE_DEBIT),
                StatusWord.FUNCTION_NOT_SUPPORTED);
        this.memory = memory;
        reload = svGet.p2() == BEFORE_RELOAD;
        key = purse.key(reload ? 2 : 3);
        log = purse.bySfi(reload ? LOAD_LOG : DEBIT_LOG);
        answer = Wire.join(
                Wire.of(key.kvc),
                Wire.number(memory.purseTransactions, 2),
                memory.lastPurseSignature,
                challenge,
                Wire.number(memory.balance, 3),
                Arrays.copyOf(log.record(1), reload ? 22 : 19));
    }

    byte[] answer() {
        return answer;
    }

    /** Returns the card's signature. */
    byte[] apply(Apdu command) {
        Refused.unless(command.ins() == (reload ? RELOAD : DEBIT), StatusWord.CONDITIONS_NOT_SATISFIED);
        byte[] data = Refused.unlessLength(command, reload ? 23 : 20);
        int signed = data.length - 5;
        byte[] header = Wire.of(command.ins(), command.p1(), command.p2(), data.length);
        PurseProof proof = new PurseProof(key.value, answer, Wire.join(header, Arrays.copyOf(data, signed)));
        Refused.unless(Arrays.equals(proof.bySam(), Wire.cut(data, signed, 5)), Refused.WRONG_PROOF);
        Refused.unless(memory.purseTransactions < MAX_TRANSACTIONS, Refused.COUNTER_SPENT);
        int balance = memory.balance + (reload ? Wire.signed(data, 6, 3) : Wire.signed(data, 1, 2));
        Refused.unless(balance <= MAX_BALANCE && balance >= -MAX_BALANCE - 1, StatusWord.CONDITIONS_NOT_SATISFIED);
        memory.balance = balance;
        memory.purseTransactions++;
        memory.lastPurseSignature = proof.byCard();
        byte[] event = reload
                ? Wire.join(Wire.cut(data, 1, 5), Wire.number(balance, 3), Wire.cut(data, 6, 12))
                : Wire.join(Wire.cut(data, 1, 14), Wire.number(balance, 3));
        log.append(Wire.join(event, Wire.number(memory.purseTransactions, 2), memory.lastPurseSignature));
        return memory.lastPurseSignature;
    }
}
