package org.cardwright.engine.desk;

import org.cardwright.common.Message;
import org.cardwright.common.Refusal;
import org.cardwright.common.Texts;
import org.cardwright.engine.desk.model.Operation;

/** An action was begun, and the card left or failed before its end. Showing the card again settles it. */
public final class InDoubt extends Refusal {

    InDoubt(Operation operation, Message cause) {
        super(
                Kind.CHECK_FAILED,
                Texts.of(InDoubt.class)
                        .get("inDoubt", operation.action().title(), operation.number(), operation.uid(), cause));
    }
}
