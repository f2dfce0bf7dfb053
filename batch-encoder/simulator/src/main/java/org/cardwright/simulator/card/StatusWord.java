package org.cardwright.simulator.card;

import java.util.Arrays;

/** The status words of ISO 7816-4. */
public final class StatusWord {
    public static final int SUCCESS = 0x9000;
    static final int END_OF_DATA = 0x6282;
    public static final int WRONG_LENGTH = 0x6700;
    public static final int SECURITY_NOT_SATISFIED = 0x6982;
    public static final int CONDITIONS_NOT_SATISFIED = 0x6985;
    public static final int WRONG_DATA = 0x6A80;
    public static final int FUNCTION_NOT_SUPPORTED = 0x6A81;
    public static final int FILE_NOT_FOUND = 0x6A82;
    public static final int RECORD_NOT_FOUND = 0x6A83;
    public static final int NOT_ENOUGH_MEMORY = 0x6A84;
    public static final int WRONG_PARAMETERS = 0x6A86;
    static final int WRONG_LE = 0x6C00;
    public static final int UNKNOWN_INSTRUCTION = 0x6D00;
    public static final int UNKNOWN_CLASS = 0x6E00;

    private StatusWord() {}

    public static byte[] answer(int status) {
        return new byte[] {(byte) (status >> 8), (byte) status};
    }

    public static byte[] answer(byte[] data, int status) {
        byte[] answer = Arrays.copyOf(data, data.length + 2);
        answer[data.length] = (byte) (status >> 8);
        answer[data.length + 1] = (byte) status;
        return answer;
    }
}
