package org.cardwright.journal.ledger;

import org.cardwright.common.Message;
import org.cardwright.common.Refusal;

/** An intent would put one serial on two cards, or two serials on one. Nothing was recorded. */
public final class SerialTakenException extends Refusal {
    SerialTakenException(Message message) {
        super(Kind.CHECK_FAILED, message);
    }
}
