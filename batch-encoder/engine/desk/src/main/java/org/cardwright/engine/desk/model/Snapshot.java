package org.cardwright.engine.desk.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cardwright.common.Bytes;
import org.cardwright.common.Uid;

/**
 * All of a card that the desk reads or changes, under names that its scheme chooses.
 *
 * @param parts files, records or blocks
 * @param values purses and counters, which change by an amount
 * @param log the card's events, newest first
 */
public record Snapshot(Uid uid, Map<String, Bytes> parts, Map<String, Long> values, List<Bytes> log, int logCapacity) {
    public Snapshot {
        parts = Map.copyOf(parts);
        values = Map.copyOf(values);
        log = List.copyOf(log);
    }

    public Bytes part(String name) {
        return parts.getOrDefault(name, Bytes.EMPTY);
    }

    public long value(String name) {
        return values.getOrDefault(name, 0L);
    }

    public Snapshot after(Step step) {
        Map<String, Bytes> newParts = new HashMap<>(parts);
        newParts.putAll(step.parts());
        Map<String, Long> newValues = new HashMap<>(values);
        step.amounts().forEach((name, amount) -> newValues.merge(name, amount, Long::sum));
        List<Bytes> newLog = new ArrayList<>(log);
        step.events().forEach(event -> newLog.add(0, event));
        return new Snapshot(
                uid, newParts, newValues, newLog.subList(0, Math.min(newLog.size(), logCapacity)), logCapacity);
    }

    public Snapshot after(List<Step> steps) {
        Snapshot card = this;
        for (Step step : steps) {
            card = card.after(step);
        }
        return card;
    }

    /** Leaves out the content, which may be a holder's. */
    @Override
    public String toString() {
        return "Snapshot[" + uid + "]";
    }
}
