package org.cardwright.chips.samav2;

import java.util.Arrays;
import java.util.Locale;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardRefusedException;
import org.cardwright.chips.reader.MalformedReplyException;
import org.cardwright.chips.reader.Reply;
import org.cardwright.common.Texts;

/** Why the SAM refuses a command. */
enum SamStatus {
    WRONG_PROOF(0x901E),
    ENTRY_NOT_CREATED(0x6501),
    BAD_ENTRY_NUMBER(0x6502),
    BAD_COUNTER_NUMBER(0x6503),
    WRONG_LENGTH(0x6700),
    BROKEN_CHAIN(0x6883),
    INTEGRITY_ERROR(0x6982),
    WRONG_KEY_REFERENCE(0x6984),
    CONDITIONS_NOT_MET(0x6985),
    NO_SUCH_KEY_VERSION(0x6A82),
    PROTECTION_EXPECTED(0x6A84),
    WRONG_PARAMETERS(0x6A86),
    UNKNOWN_COMMAND(0x6D00);

    static final int MORE_PARTS = 0x90AF;

    private static final Texts TEXTS = Texts.of(SamStatus.class);

    private final int word;

    SamStatus(int word) {
        this.word = word;
    }

    boolean is(int statusWord) {
        return word == statusWord;
    }

    /** Returns the reply's data if it has this status and length. */
    static byte[] expect(Instruction instruction, Reply reply, int status, int length) throws CardException {
        byte[] data = expect(instruction, reply, status);
        if (data.length != length) {
            throw MalformedReplyException.wrongLength(instruction.title(), data.length);
        }
        return data;
    }

    static byte[] expect(Instruction instruction, Reply reply, int status) throws CardException {
        if (reply.status() == status) {
            return reply.data();
        }
        String key = Arrays.stream(values())
                .filter(known -> known.is(reply.status()))
                .map(known -> known.name().toLowerCase(Locale.ROOT))
                .findFirst()
                .orElse("other");
        throw new CardRefusedException(instruction.title(), reply.status(), TEXTS.get("status." + key));
    }
}
