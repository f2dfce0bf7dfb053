package org.cardwright.chips.desfire;

import java.util.ArrayList;
import java.util.List;
import org.cardwright.chips.reader.MalformedReplyException;

/** Who may use a file, and how its data travels. Each right is a key number, {@link #FREE} or {@link #NEVER}. */
public record Access(CommMode mode, int read, int write, int readWrite, int change) {
    public static final int FREE = 0xE;
    public static final int NEVER = 0xF;

    /** What can be done to a file. */
    public enum Operation {
        /** ReadData and ReadRecords. */
        READ,
        /** WriteData, WriteRecord and LimitedCredit. */
        WRITE,
        /** GetValue and Debit. */
        USE_VALUE,
        /** Credit and ClearRecordFile. */
        READ_AND_WRITE,
        CHANGE_SETTINGS
    }

    public Access {
        if ((read | write | readWrite | change) >>> 4 != 0) {
            throw new IllegalArgumentException("A right is one nibble");
        }
    }

    static Access decode(Answer answer) throws MalformedReplyException {
        CommMode mode = CommMode.of(answer.u8());
        int rights = answer.u16();
        return new Access(mode, rights >> 12, rights >> 8 & 0xF, rights >> 4 & 0xF, rights & 0xF);
    }

    Request appendTo(Request request) {
        return request.u8(mode.code()).u16(read << 12 | write << 8 | readWrite << 4 | change);
    }

    /** The keys that grant the operation, with {@link #FREE} among them if none is needed. Empty means never. */
    public List<Integer> grantors(Operation operation) {
        List<Integer> rights = new ArrayList<>(
                switch (operation) {
                    case READ -> List.of(read, readWrite);
                    case WRITE -> List.of(write, readWrite);
                    case USE_VALUE -> List.of(read, write, readWrite);
                    case READ_AND_WRITE -> List.of(readWrite);
                    case CHANGE_SETTINGS -> List.of(change);
                });
        rights.removeIf(right -> right == NEVER);
        return rights;
    }

    /** The file's own mode holds only under a key that grants the operation; free access is always plain. */
    CommMode modeUnder(int keyNumber, Operation operation) {
        if (!grantors(operation).contains(keyNumber)) {
            return CommMode.PLAIN;
        }
        return operation == Operation.CHANGE_SETTINGS ? CommMode.ENCIPHERED : mode;
    }
}
