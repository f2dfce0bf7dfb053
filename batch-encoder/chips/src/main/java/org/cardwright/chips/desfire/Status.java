package org.cardwright.chips.desfire;

import java.util.Arrays;
import java.util.Locale;
import org.cardwright.chips.reader.CardRefusedException;
import org.cardwright.common.Texts;

/** Why a DESFire refuses a command. */
public enum Status {
    NO_CHANGES(0x0C),
    OUT_OF_MEMORY(0x0E),
    UNKNOWN_COMMAND(0x1C),
    INTEGRITY_ERROR(0x1E),
    NO_SUCH_KEY(0x40),
    WRONG_LENGTH(0x7E),
    PERMISSION_DENIED(0x9D),
    BAD_PARAMETER(0x9E),
    NO_SUCH_APPLICATION(0xA0),
    APPLICATION_DAMAGED(0xA1),
    AUTHENTICATION_ERROR(0xAE),
    BEYOND_LIMITS(0xBE),
    CARD_DAMAGED(0xC1),
    COMMAND_ABORTED(0xCA),
    CARD_DISABLED(0xCD),
    TOO_MANY_APPLICATIONS(0xCE),
    DUPLICATE(0xDE),
    MEMORY_FAILED(0xEE),
    NO_SUCH_FILE(0xF0),
    FILE_DAMAGED(0xF1);

    static final int SUCCESS = 0x9100;
    static final int MORE_FRAMES = 0x91AF;

    private static final Texts TEXTS = Texts.of(Status.class);

    private final int word;

    Status(int code) {
        this.word = SUCCESS | code;
    }

    public boolean caused(CardRefusedException refusal) {
        return is(refusal.status());
    }

    /** True when the command needs a key that is not the one authenticated. Cards use either status for that. */
    public static boolean deniesAccess(CardRefusedException refusal) {
        return AUTHENTICATION_ERROR.caused(refusal) || PERMISSION_DENIED.caused(refusal);
    }

    boolean is(int statusWord) {
        return word == statusWord;
    }

    CardRefusedException refusal(Command command) {
        return refusal(command, word);
    }

    static CardRefusedException refusal(Command command, int statusWord) {
        String key = Arrays.stream(values())
                .filter(status -> status.is(statusWord))
                .map(status -> status.name().toLowerCase(Locale.ROOT))
                .findFirst()
                .orElse("other");
        return new CardRefusedException(command.title(), statusWord, TEXTS.get("status." + key));
    }
}
