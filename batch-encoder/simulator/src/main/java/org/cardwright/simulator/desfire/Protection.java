package org.cardwright.simulator.desfire;

import java.util.function.ToIntFunction;

/** How commands and answers travel after an authentication. */
sealed interface Protection permits Messaging, Ev2Messaging {
    /** The mode of a command that neither follows a file nor is always enciphered. */
    Mode usualMode();

    /** How many bytes carry this much data to the card. */
    int wireLength(int length, Mode mode);

    /** Checks a command's body and returns its {@code length} bytes of data. */
    byte[] open(byte[] header, byte[] body, int length, Mode mode);

    /** Checks a command that has no data, and whose answer will travel in this mode. */
    void accept(byte[] header, byte[] body, Mode answerMode);

    /** Opens enciphered data whose first bytes tell its length. {@code marked} asks for 80 before the padding. */
    byte[] openSelfSized(byte[] header, byte[] body, ToIntFunction<byte[]> length, boolean marked);

    /** Opens a key, and its version, that arrive xored with the old key and with a CRC that proves the result. */
    byte[] openOtherKey(byte[] header, byte[] body, int length, byte[] oldKey);

    /** {@code openEnded} says that the reader named no length, so the padding must show where the data ends. */
    Answer seal(byte[] data, Mode mode, boolean openEnded);

    /** An unenciphered answer with its MAC, for a command that cuts its own frames. */
    byte[] withMac(byte[] data);
}
