package org.cardwright.profiles.cipurse;

import java.math.BigDecimal;
import java.util.OptionalLong;
import org.cardwright.common.Bytes;

/**
 * A value record. Its layout is not public, so the issuer gives all of this.
 *
 * @param firstRecord the whole record on a new card
 * @param amountSize the bytes of the value, and of an amount
 * @param recordOffset where the value is in the record
 * @param answerOffset where the value is in the answer to READ VALUE
 */
public record Purse(Bytes firstRecord, int amountSize, boolean lowByteFirst, int recordOffset, int answerOffset)
        implements CipurseFile.Content {

    public static String format(long cents) {
        return BigDecimal.valueOf(cents, 2).toPlainString();
    }

    public byte[] amount(long cents) {
        byte[] amount = new byte[amountSize];
        for (int i = 0; i < amountSize; i++) {
            amount[place(i)] = (byte) (cents >> (Byte.SIZE * (amountSize - 1 - i)));
        }
        return amount;
    }

    /** Empty if the answer is too short for this layout. */
    public OptionalLong valueInAnswer(byte[] answer) {
        return answer.length < answerOffset + amountSize
                ? OptionalLong.empty()
                : OptionalLong.of(valueAt(answer, answerOffset));
    }

    long valueInRecord(byte[] record) {
        return valueAt(record, recordOffset);
    }

    private long valueAt(byte[] bytes, int offset) {
        long value = bytes[offset + place(0)];
        for (int i = 1; i < amountSize; i++) {
            value = value << Byte.SIZE | (bytes[offset + place(i)] & 0xFF);
        }
        return value;
    }

    private int place(int fromHighByte) {
        return lowByteFirst ? amountSize - 1 - fromHighByte : fromHighByte;
    }
}
