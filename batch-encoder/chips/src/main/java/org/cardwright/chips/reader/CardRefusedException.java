package org.cardwright.chips.reader;

import org.cardwright.common.Message;
import org.cardwright.common.Texts;

/** The card understood a command and said no. */
public final class CardRefusedException extends CardException {
    private final int status;

    /**
     * Names the command and explains its status.
     *
     * @param status SW1 and SW2
     * @param meaning what that status means for this command
     */
    public CardRefusedException(String command, int status, Message meaning) {
        super(Texts.of(CardRefusedException.class).get("refused", command, meaning, "%04X".formatted(status)));
        this.status = status;
    }

    public int status() {
        return status;
    }
}
