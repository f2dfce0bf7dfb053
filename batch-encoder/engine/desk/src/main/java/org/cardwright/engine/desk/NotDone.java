package org.cardwright.engine.desk;

import java.util.Optional;
import org.cardwright.common.Refusal;
import org.cardwright.engine.desk.model.NameTooLong;

/** The agent's action was refused, and nothing of it was written. The session may still have done other things first. */
public final class NotDone extends Refusal {
    private final transient Refusal reason;
    private final transient DeskView view;

    NotDone(Refusal reason, DeskView view) {
        super(reason.kind(), reason.message());
        this.reason = reason;
        this.view = view;
    }

    /** The card as it stands, with the receipts of whatever was settled or applied from the lists. */
    public DeskView view() {
        return view;
    }

    /** If the name was too long, as much of it as would fit. */
    public Optional<String> cutName() {
        return reason instanceof NameTooLong name ? Optional.of(name.cut()) : Optional.empty();
    }
}
