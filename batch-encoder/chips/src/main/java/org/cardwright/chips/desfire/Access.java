package org.cardwright.chips.desfire;

import java.util.ArrayList;
import java.util.List;

/**
 * Who may use a file, and how its data travels. Each right is a key number, {@link #FREE} or {@link #NEVER}.
 *
 * @param additional further sets of the four rights, each as the card's 16-bit number. An EV2 takes up to seven
 */
public record Access(CommMode mode, int read, int write, int readWrite, int change, List<Integer> additional) {
    public static final int FREE = 0xE;
    public static final int NEVER = 0xF;

    /** The bit of a file's options that announces additional rights. */
    static final int ADDITIONAL_RIGHTS = 0x80;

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
        additional = List.copyOf(additional);
    }

    public Access(CommMode mode, int read, int write, int readWrite, int change) {
        this(mode, read, write, readWrite, change, List.of());
    }

    static Access of(CommMode mode, int rights, List<Integer> additional) {
        return new Access(mode, rights >> 12, rights >> 8 & 0xF, rights >> 4 & 0xF, rights & 0xF, additional);
    }

    /** The options and the first set of rights. */
    Request appendTo(Request request, boolean withAdditional) {
        return request.u8(mode.code() | (withAdditional ? ADDITIONAL_RIGHTS : 0))
                .u16(read << 12 | write << 8 | readWrite << 4 | change);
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
        additional.forEach(set -> rights.addAll(of(mode, set, List.of()).grantors(operation)));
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
