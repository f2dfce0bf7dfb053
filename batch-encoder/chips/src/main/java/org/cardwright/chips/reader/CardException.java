package org.cardwright.chips.reader;

import org.cardwright.common.Message;

/** An exchange with a card or SAM failed. The message names the command, and never holds its bytes. */
public abstract sealed class CardException extends Exception
        permits CardLostException, CardRefusedException, MalformedReplyException {
    private final transient Message message;

    CardException(Message message) {
        super(message.toString());
        this.message = message;
    }

    public Message message() {
        return message;
    }
}
