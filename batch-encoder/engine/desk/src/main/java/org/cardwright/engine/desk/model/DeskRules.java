package org.cardwright.engine.desk.model;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import org.cardwright.common.Bytes;

/**
 * A scheme's desk rules under one profile's parameters. They work on drafts, and never touch a card. A scheme overrides
 * the methods of the {@link Capabilities} that it declares; the others are not called.
 */
public interface DeskRules {
    /** Whose card it is, what it holds and what may be done to it. */
    Summary summary(Snapshot card, Instant now);

    /** The parts of a holder that this scheme's cards keep. */
    Set<Holder.Part> holderParts();

    /** The categories to offer. A scheme may take others too. */
    List<String> categories();

    /** Carries out a request whose action the summary allows, or throws a {@link Refusal}. */
    void apply(Draft draft, Request request);

    /** Makes a fresh card into what the old one last was, with this much money in place of its own if that is given. */
    default void rebuild(Draft draft, Snapshot old, OptionalLong money) {}

    /** Whether that load is still the last thing that happened to the card. */
    default boolean canUndo(Snapshot card, Operation load) {
        return false;
    }

    default void undo(Draft draft, Operation load) {}

    /** Ends a card that has been replaced and has turned up again. */
    default void retire(Draft draft) {}

    /** The same as {@link Capabilities#lists}. */
    default Set<ListKind> lists() {
        return Set.of();
    }

    /** Leaves the draft alone if the card has had this entry, and throws a {@link Refusal} if it must wait. */
    default void apply(Draft draft, ListEntry entry) {}

    /** The draft's changes as the transactions that the chip takes, in the order that is safest to interrupt. */
    List<Step> steps(Draft draft);

    /** What an event that some other device wrote did to the card's values. */
    default Map<String, Long> effect(Snapshot card, Bytes event) {
        return Map.of();
    }

    /** A SAM's serial, which the journal keeps in hex, as the scheme's event files write it. */
    default String samInEventFile(String hex) {
        return hex;
    }

    /** What the clearing house is told of an action that was begun and cancelled. */
    default List<ClearingEvent> notCarriedOut(Operation operation) {
        return List.of();
    }
}
