package org.cardwright.engine.desk.model;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cardwright.common.Bytes;

/**
 * As much as a card takes in one transaction. Amounts and events take effect whole or not at all; a part may be torn.
 *
 * @param parts their new content
 * @param events oldest first
 * @param preparatory it only reserves something, so the action can still be cancelled after it
 */
public record Step(Map<String, Bytes> parts, Map<String, Long> amounts, List<Bytes> events, boolean preparatory) {
    public Step {
        parts = Collections.unmodifiableMap(new LinkedHashMap<>(parts));
        amounts = Collections.unmodifiableMap(new LinkedHashMap<>(amounts));
        events = List.copyOf(events);
    }

    public static Step put(String part, Bytes content) {
        return new Step(Map.of(part, content), Map.of(), List.of(), false);
    }

    public static Step add(String value, long amount) {
        return new Step(Map.of(), Map.of(value, amount), List.of(), false);
    }

    public static Step log(Bytes event) {
        return new Step(Map.of(), Map.of(), List.of(event), false);
    }

    /** Both as one transaction. */
    public Step and(Step next) {
        Map<String, Bytes> allParts = new LinkedHashMap<>(parts);
        allParts.putAll(next.parts);
        Map<String, Long> allAmounts = new LinkedHashMap<>(amounts);
        next.amounts.forEach((name, amount) -> allAmounts.merge(name, amount, Long::sum));
        return new Step(
                allParts,
                allAmounts,
                Stream.concat(events.stream(), next.events.stream()).toList(),
                false);
    }

    @Override
    public String toString() {
        return "Step" + parts.keySet() + amounts;
    }
}
