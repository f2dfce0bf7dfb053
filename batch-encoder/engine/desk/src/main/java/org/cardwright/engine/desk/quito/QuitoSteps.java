package org.cardwright.engine.desk.quito;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.cardwright.common.Bytes;
import org.cardwright.engine.desk.model.Draft;
import org.cardwright.engine.desk.model.Step;

/** Packs a draft into as few secure sessions as the card's buffer allows. Most actions take one, and are atomic. */
final class QuitoSteps {
    // What a session holds, and what each change costs in it.
    private static final int BUFFER = 430;
    private static final int PER_WRITE = 6;
    private static final int PER_VALUE = 29;
    private static final long MAX_DEBIT = Short.MAX_VALUE;

    private QuitoSteps() {}

    /** Filled from the end, so that the money, its event and the new state share the last session. */
    static List<Step> of(Draft draft, String statePart) {
        List<Step> changes = new ArrayList<>();
        Map<String, Bytes> parts = draft.changedParts();
        Optional<Bytes> state = Optional.ofNullable(parts.remove(statePart));
        parts.forEach((part, content) -> changes.add(Step.put(part, content)));
        draft.newEvents().forEach(event -> changes.add(Step.log(event)));
        draft.changedValues().forEach((value, amount) -> {
            long left = amount;
            for (; left < -MAX_DEBIT && value.equals(QuitoCard.PURSE); left += MAX_DEBIT) {
                changes.add(0, Step.add(value, -MAX_DEBIT));
            }
            changes.add(Step.add(value, left));
        });
        state.ifPresent(content -> changes.add(Step.put(statePart, content)));
        Deque<Step> sessions = new ArrayDeque<>();
        for (int i = changes.size() - 1; i >= 0; i--) {
            Step change = changes.get(i);
            sessions.addFirst(
                    !sessions.isEmpty() && canShare(change, sessions.getFirst())
                            ? change.and(sessions.removeFirst())
                            : change);
        }
        return List.copyOf(sessions);
    }

    /** A session takes one change of the purse. An erased event cannot show later whether a debit was made with it. */
    private static boolean canShare(Step change, Step session) {
        Step both = change.and(session);
        boolean erases = both.events().stream().anyMatch(event -> event.equals(Bytes.of(new byte[event.length()])));
        return cost(both) <= BUFFER
                && Collections.disjoint(
                        change.amounts().keySet(), session.amounts().keySet())
                && (!erases || both.amounts().isEmpty());
    }

    private static int cost(Step step) {
        return Stream.concat(step.parts().values().stream(), step.events().stream())
                        .mapToInt(data -> data.length() + PER_WRITE)
                        .sum()
                + PER_VALUE * step.amounts().size();
    }
}
