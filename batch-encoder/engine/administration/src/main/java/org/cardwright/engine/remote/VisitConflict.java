package org.cardwright.engine.remote;

import org.cardwright.common.Message;
import org.cardwright.common.Refusal;

/** A request that does not fit the state of its head or of the line. It changed nothing. */
final class VisitConflict extends Refusal {
    VisitConflict(Message message) {
        super(Kind.NOT_READY, message);
    }
}
