package org.cardwright.engine.desk.model;

import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.cardwright.common.Bytes;

/** A card as an action is changing it, in memory, with what the action will report. */
public final class Draft {
    private final Snapshot before;
    private final Instant time;
    private final Bytes sam;
    private final LongSupplier transactionNumbers;
    private final List<Movement> movements = new ArrayList<>();
    private final List<ClearingEvent> reports = new ArrayList<>();
    private Step change = new Step(Map.of(), Map.of(), List.of(), false);
    private Snapshot card;
    private long cash;
    private boolean trial;

    public Draft(Snapshot before, Instant time, Bytes sam, LongSupplier transactionNumbers) {
        this.sam = sam;
        this.before = before;
        this.time = time;
        this.transactionNumbers = transactionNumbers;
        card = before;
    }

    /** A draft that will not reach the card: for looking at it, or trying an action out. */
    public static Draft viewing(Snapshot card, Instant time) {
        Draft draft = new Draft(card, time, Bytes.EMPTY, () -> 0);
        draft.trial = true;
        return draft;
    }

    /** Whether it comes from {@link #viewing}, for which no SAM is chosen. */
    public boolean isTrial() {
        return trial;
    }

    /** The serial of the SAM that will make the changes; empty where a vault does. */
    public Bytes sam() {
        return sam;
    }

    public Snapshot before() {
        return before;
    }

    /** With the changes so far. */
    public Snapshot card() {
        return card;
    }

    public Instant time() {
        return time;
    }

    /** A number that this station gives no other event. */
    public long nextTransactionNumber() {
        return transactionNumbers.getAsLong();
    }

    public void put(String part, byte[] content) {
        take(Step.put(part, Bytes.of(content)));
    }

    public void add(String value, long amount) {
        take(Step.add(value, amount));
    }

    public void log(byte[] event) {
        take(Step.log(Bytes.of(event)));
    }

    public void moved(Movement movement) {
        movements.add(movement);
    }

    public void report(ClearingEvent event) {
        reports.add(event);
    }

    /** Cents that the passenger pays, or gets if less than zero. */
    public void charge(long cents) {
        cash += cents;
    }

    /** The parts that differ from the card's, in the order in which they were first put. */
    public Map<String, Bytes> changedParts() {
        Map<String, Bytes> parts = new LinkedHashMap<>(change.parts());
        parts.entrySet().removeIf(part -> part.getValue().equals(before.part(part.getKey())));
        return parts;
    }

    public Map<String, Long> changedValues() {
        Map<String, Long> amounts = new LinkedHashMap<>(change.amounts());
        amounts.values().removeIf(amount -> amount == 0);
        return amounts;
    }

    /** Oldest first. */
    public List<Bytes> newEvents() {
        return change.events();
    }

    public List<Movement> movements() {
        return List.copyOf(movements);
    }

    public List<ClearingEvent> reports() {
        return List.copyOf(reports);
    }

    public long cash() {
        return cash;
    }

    private void take(Step step) {
        change = change.and(step);
        card = card.after(step);
    }

    /** For a chip with no transactions: the parts one by one, and then the values. */
    public List<Step> stepForEachChange() {
        return Stream.concat(
                        changedParts().entrySet().stream().map(part -> Step.put(part.getKey(), part.getValue())),
                        changedValues().entrySet().stream().map(value -> Step.add(value.getKey(), value.getValue())))
                .toList();
    }
}
