package org.cardwright.chips.cipurse;

import java.util.Arrays;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardRefusedException;
import org.cardwright.chips.reader.MalformedReplyException;
import org.cardwright.chips.reader.Reply;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;

/** Status words, and what each means to an operator. */
public final class Status {
    public static final int NO_RIGHT = 0x6982;
    static final int PASSWORD_BLOCKED = 0x6983;
    static final int WRONG_PROOF = 0x6988;
    static final int NO_SUCH_FILE = 0x6A82;
    public static final int NO_SUCH_RECORD = 0x6A83;
    public static final int OUT_OF_MEMORY = 0x6A84;
    static final int NO_SUCH_KEY = 0x6A88;

    static final int LENGTH = 2;
    static final int COUNTER_WARNING = 0x63F0;

    private static final Texts TEXTS = Texts.of(Status.class);
    private static final int WRONG_PASSWORD = 0x63C0;
    private static final int TRIES_MASK = 0x0F;

    private Status() {}

    static int of(byte[] answer) {
        return (answer[answer.length - 2] & 0xFF) << Byte.SIZE | (answer[answer.length - 1] & 0xFF);
    }

    /** The data of an answer that reports success. */
    static byte[] data(Command command, byte[] answer) throws CardException {
        if (answer.length < LENGTH) {
            throw MalformedReplyException.wrongLength(command.name, answer.length);
        }
        if (of(answer) != Reply.SUCCESS) {
            throw new CardRefusedException(command.name, of(answer), meaning(of(answer)));
        }
        return Arrays.copyOf(answer, answer.length - LENGTH);
    }

    static byte[] requireLength(Command command, byte[] data, int length) throws MalformedReplyException {
        if (data.length != length) {
            throw MalformedReplyException.wrongLength(command.name, data.length);
        }
        return data;
    }

    private static Message meaning(int status) {
        if ((status & ~TRIES_MASK) == WRONG_PASSWORD) {
            return TEXTS.get("status.wrongPassword", status & TRIES_MASK);
        }
        return switch (status) {
            case 0x6283, 0x6985 -> TEXTS.get("status.conditions");
            case 0x6581 -> TEXTS.get("status.memoryFault");
            case 0x6700 -> TEXTS.get("status.length");
            case 0x6900 -> TEXTS.get("status.samUse");
            case 0x6981 -> TEXTS.get("status.fileType");
            case NO_RIGHT -> TEXTS.get("status.noRight");
            case PASSWORD_BLOCKED -> TEXTS.get("status.passwordBlocked");
            case 0x6984 -> TEXTS.get("status.keyUnusable");
            case WRONG_PROOF -> TEXTS.get("status.wrongProof");
            case 0x6A80 -> TEXTS.get("status.badData");
            case NO_SUCH_FILE, NO_SUCH_RECORD -> TEXTS.get("status.absent");
            case OUT_OF_MEMORY -> TEXTS.get("status.full");
            case NO_SUCH_KEY -> TEXTS.get("status.noKey");
            case 0x6A89, 0x6A8A -> TEXTS.get("status.exists");
            default -> TEXTS.get("status.unsupported");
        };
    }
}
