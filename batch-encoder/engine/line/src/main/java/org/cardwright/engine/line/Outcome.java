package org.cardwright.engine.line;

import java.util.Optional;
import org.cardwright.common.Message;
import org.cardwright.common.Serial;
import org.cardwright.common.Uid;
import org.cardwright.engine.encoding.RejectReason;

/** How the encoding of a card ended. By the time anyone sees one, what it says is on disk. */
public sealed interface Outcome {
    /** Written, and read back in full. */
    record Encoded(Uid uid, Serial serial) implements Outcome {}

    /** Finished in an earlier attempt, and left alone. */
    record AlreadyDone(Uid uid, Serial serial) implements Outcome {}

    /** Not to be issued. The UID is empty if the card gave none. */
    record Rejected(Optional<Uid> uid, RejectReason reason, Message detail) implements Outcome {}

    /** It left too soon, and is finished when it is presented again. */
    record Interrupted(Optional<Uid> uid) implements Outcome {}
}
