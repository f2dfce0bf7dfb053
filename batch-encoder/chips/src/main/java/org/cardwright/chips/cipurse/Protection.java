package org.cardwright.chips.cipurse;

/** How a command and its answer are protected inside a secure channel. */
record Protection(Mode command, Mode answer) {
    /** Enough for any file, whatever its rules ask for. */
    static final Protection FULL = new Protection(Mode.ENC, Mode.ENC);

    private static final int COMMAND_SHIFT = 6;
    private static final int ANSWER_SHIFT = 2;

    /** The protection of one direction. */
    public enum Mode {
        PLAIN(0, 254),
        MAC(1, 246),
        ENC(2, 231);

        private final int code;
        private final int maxData;

        Mode(int code, int maxData) {
            this.code = code;
            this.maxData = maxData;
        }

        int maxData(boolean withLe) {
            return withLe && this != ENC ? maxData - 1 : maxData;
        }
    }

    /** The secure messaging indicator. */
    byte smi(boolean withLe) {
        return (byte) (command.code << COMMAND_SHIFT | answer.code << ANSWER_SHIFT | (withLe ? 1 : 0));
    }
}
