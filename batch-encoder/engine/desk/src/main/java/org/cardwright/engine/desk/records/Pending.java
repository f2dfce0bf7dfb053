package org.cardwright.engine.desk.records;

import java.util.List;
import org.cardwright.engine.desk.model.Snapshot;
import org.cardwright.engine.desk.model.Step;

/**
 * What is left of an action. Only the first of the steps can be in doubt, since this is stored again before each.
 *
 * @param card as it stood before that step
 * @param started some step has been made
 * @param committed a step that is more than preparatory has been made, so the action can only be finished
 */
public record Pending(long operation, Snapshot card, List<Step> steps, boolean started, boolean committed) {
    public Pending advanced() {
        Step made = steps.get(0);
        return new Pending(
                operation,
                card.after(made),
                List.copyOf(steps.subList(1, steps.size())),
                true,
                committed || !made.preparatory());
    }

    /** The card once all is done. */
    public Snapshot goal() {
        return card.after(steps);
    }
}
