package org.cardwright.journal;

import java.util.Optional;
import org.cardwright.common.Message;
import org.cardwright.common.Refusal;

/**
 * How the journal ends, found by reading only what follows its head.
 *
 * @param damage why nothing may be appended, if so
 */
record Tail(Head head, Position end, Optional<Message> damage) {
    static Tail of(JournalFolder folder) {
        try {
            Head head = Head.load(folder.head());
            head.requireFoundIn(folder.log());
            Position end = head.sealed();
            try (LineReader reader = new LineReader(folder.log(), end.offset())) {
                for (byte[] line = reader.next(); line != null; line = reader.next()) {
                    end = Lines.parseNext(end, line).position();
                }
            }
            return new Tail(head, end, Optional.empty());
        } catch (Refusal refusal) {
            if (refusal.kind() != Refusal.Kind.CHECK_FAILED) {
                throw refusal;
            }
            return new Tail(Head.NEW, Position.START, Optional.of(refusal.message()));
        }
    }
}
