package org.cardwright.chips.calypso;

import java.util.Arrays;
import org.cardwright.common.Bytes;

/**
 * The Stored Value application as SV Get shows it.
 *
 * @param balance signed
 * @param transactionNumber rises by one with every reload and debit, so it tells whether an interrupted one took effect
 * @param lastLog the last reload's log (22 bytes) or the last debit's (19), whichever was asked for
 */
public record Purse(int kvc, int transactionNumber, int balance, Bytes lastLog) {
    /** The two things that can be done to a purse, with the SV Get that comes before each. */
    enum Operation {
        RELOAD(0x07, 33, Command.SV_PREPARE_LOAD, Command.SV_RELOAD),
        DEBIT(0x09, 30, Command.SV_PREPARE_DEBIT, Command.SV_DEBIT);

        final int p2;
        final int answerLength;
        final Command prepare;
        final Command command;

        Operation(int p2, int answerLength, Command prepare, Command command) {
            this.p2 = p2;
            this.answerLength = answerLength;
            this.prepare = prepare;
            this.command = command;
        }

        byte[] svGet() {
            return Command.SV_GET.asking(0x00, p2, answerLength);
        }
    }

    static Purse parse(byte[] answer) {
        return new Purse(
                answer[0] & 0xFF,
                Octets.unsigned(answer, 1, 2),
                Octets.signed(answer, 8, 3),
                Bytes.of(Arrays.copyOfRange(answer, 11, answer.length)));
    }
}
