package org.cardwright.engine.desk;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cardwright.common.Bytes;
import org.cardwright.engine.desk.model.DeskRules;
import org.cardwright.engine.desk.model.Snapshot;
import org.cardwright.engine.desk.model.Step;
import org.cardwright.engine.desk.records.Pending;

/**
 * Works out what became of the one step that was in doubt when a card left, even if other devices have used the card
 * since. Their events on the card explain the rest of any change in its values.
 */
final class Recovery {
    /** What to do with the action. */
    sealed interface Decision {
        /** Make the steps that are left, which may be none. */
        record Finish(Pending rest) implements Decision {}

        /** Nothing that counts has reached the card. */
        record Cancel() implements Decision {}

        /** The card no longer shows it, so people must decide. */
        record Unknown() implements Decision {}
    }

    private enum Finding {
        MADE,
        NOT_MADE,
        UNKNOWN
    }

    private final DeskRules rules;
    private final Pending pending;
    private final Snapshot before;
    private final Snapshot found;

    private Recovery(DeskRules rules, Pending pending, Snapshot found) {
        this.rules = rules;
        this.pending = pending;
        this.found = found;
        before = pending.card();
    }

    static Decision decide(DeskRules rules, Pending pending, Snapshot found) {
        return pending.steps().isEmpty()
                ? new Decision.Finish(new Pending(pending.operation(), found, List.of(), true, true))
                : new Recovery(rules, pending, found).decide(pending.steps().get(0));
    }

    private Decision decide(Step step) {
        if (found.equals(before)) {
            return pending.started() ? new Decision.Finish(pending) : new Decision.Cancel();
        }
        if (found.equals(before.after(step))) {
            return new Decision.Finish(pending.advanced());
        }
        if (isTorn(step)) {
            return new Decision.Finish(new Pending(pending.operation(), found, pending.steps(), true, true));
        }
        Finding finding = step.preparatory() ? Finding.NOT_MADE : afterUseElsewhere(step);
        if (finding == Finding.UNKNOWN) {
            return new Decision.Unknown();
        }
        Pending rest = finding == Finding.MADE ? pending.advanced() : pending;
        return rest.committed() ? new Decision.Finish(rebased(rest)) : new Decision.Cancel();
    }

    /** Only the step's own parts differ, each byte being the old one or the new. */
    private boolean isTorn(Step step) {
        if (!found.after(new Step(step.parts(), Map.of(), List.of(), false)).equals(before.after(step))) {
            return false;
        }
        return step.parts().keySet().stream().allMatch(part -> {
            byte[] old = before.part(part).toArray();
            byte[] wanted = Objects.requireNonNull(step.parts().get(part)).toArray();
            byte[] now = found.part(part).toArray();
            return old.length != wanted.length
                    || now.length != wanted.length
                    || IntStream.range(0, now.length).allMatch(i -> now[i] == old[i] || now[i] == wanted[i]);
        });
    }

    private Finding afterUseElsewhere(Step step) {
        Optional<List<Bytes>> since = eventsSince();
        if (!step.events().isEmpty()) {
            boolean logged = since.orElse(found.log())
                    .contains(step.events().get(step.events().size() - 1));
            return logged ? Finding.MADE : since.isPresent() ? Finding.NOT_MADE : Finding.UNKNOWN;
        }
        if (!step.amounts().isEmpty()) {
            return since.map(events -> byValues(step, events)).orElse(Finding.UNKNOWN);
        }
        boolean written = step.parts().entrySet().stream()
                .allMatch(part ->
                        patched(part.getKey(), before, part.getValue(), found).equals(found.part(part.getKey())));
        if (written
                && !pending.committed()
                && pending.steps().stream().anyMatch(later -> !later.amounts().isEmpty())) {
            // Another device may have made the same change, and the same load with it, from the same list.
            return since.filter(events -> events.stream().noneMatch(this::addsValue))
                            .isPresent()
                    ? Finding.MADE
                    : Finding.UNKNOWN;
        }
        return written ? Finding.MADE : Finding.NOT_MADE;
    }

    private Finding byValues(Step step, List<Bytes> events) {
        Map<String, Long> unexplained = new HashMap<>();
        for (String value : step.amounts().keySet()) {
            long explained = events.stream()
                    .mapToLong(event -> rules.effect(found, event).getOrDefault(value, 0L))
                    .sum();
            unexplained.put(value, found.value(value) - before.value(value) - explained);
        }
        if (unexplained.equals(step.amounts())) {
            return Finding.MADE;
        }
        return unexplained.values().stream().allMatch(amount -> amount == 0) ? Finding.NOT_MADE : Finding.UNKNOWN;
    }

    private boolean addsValue(Bytes event) {
        return rules.effect(found, event).values().stream().anyMatch(amount -> amount > 0);
    }

    /** Empty if the card's log no longer reaches back to the step. */
    private Optional<List<Bytes>> eventsSince() {
        if (before.log().isEmpty()) {
            return Optional.of(found.log()).filter(log -> log.size() < found.logCapacity());
        }
        int newestKnown = found.log().indexOf(before.log().get(0));
        return newestKnown < 0 ? Optional.empty() : Optional.of(found.log().subList(0, newestKnown));
    }

    /** The steps that are left, changing only the bytes that they meant to change. */
    private Pending rebased(Pending rest) {
        List<Step> steps = new ArrayList<>();
        Snapshot planned = rest.card();
        Snapshot actual = found;
        for (Step step : rest.steps()) {
            Map<String, Bytes> parts = new LinkedHashMap<>();
            for (Map.Entry<String, Bytes> part : step.parts().entrySet()) {
                parts.put(part.getKey(), patched(part.getKey(), planned, part.getValue(), actual));
            }
            Step moved = new Step(parts, step.amounts(), step.events(), false);
            steps.add(moved);
            planned = planned.after(step);
            actual = actual.after(moved);
        }
        return new Pending(rest.operation(), found, steps, true, true);
    }

    private static Bytes patched(String part, Snapshot planned, Bytes wanted, Snapshot actual) {
        byte[] old = planned.part(part).toArray();
        byte[] now = actual.part(part).toArray();
        byte[] result = wanted.toArray();
        if (old.length == result.length && now.length == result.length) {
            for (int i = 0; i < result.length; i++) {
                result[i] = result[i] == old[i] ? now[i] : result[i];
            }
        }
        return Bytes.of(result);
    }
}
