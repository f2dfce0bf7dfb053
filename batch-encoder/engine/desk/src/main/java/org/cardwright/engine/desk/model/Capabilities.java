package org.cardwright.engine.desk.model;

import java.util.Collections;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.CardImage;

/** What a scheme can do. The desk offers nothing else, and asks the scheme's {@link DeskRules} for nothing else. */
public final class Capabilities {
    public static final Capabilities NONE =
            new Capabilities(Set.of(), Set.of(), Optional.empty(), Optional.empty(), Optional.empty());

    /** Describes a card as the line leaves it, so that its issue can be checked before any card is touched. */
    @FunctionalInterface
    public interface EncodedCard {
        Snapshot snapshot(BoundProfile profile, CardImage image);
    }

    private final Set<Action> actions;
    private final Set<ListKind> lists;
    private final Optional<EncodedCard> issuingOnTheLine;
    private final Optional<String> eventSchema;
    private final Optional<String> tokenFamily;

    private Capabilities(
            Set<Action> actions,
            Set<ListKind> lists,
            Optional<EncodedCard> issuingOnTheLine,
            Optional<String> eventSchema,
            Optional<String> tokenFamily) {
        this.actions = Collections.unmodifiableSet(actions);
        this.lists = Collections.unmodifiableSet(lists);
        this.issuingOnTheLine = issuingOnTheLine;
        this.eventSchema = eventSchema;
        this.tokenFamily = tokenFamily;
    }

    public static Capabilities of(Action first, Action... others) {
        return new Capabilities(
                EnumSet.of(first, others), Set.of(), Optional.empty(), Optional.empty(), Optional.empty());
    }

    public Capabilities withLists(ListKind first, ListKind... others) {
        return new Capabilities(actions, EnumSet.of(first, others), issuingOnTheLine, eventSchema, tokenFamily);
    }

    public Capabilities withIssuingOnTheLine(EncodedCard card) {
        return new Capabilities(actions, lists, Optional.of(card), eventSchema, tokenFamily);
    }

    /** {@code schema} names an XML schema among the resources of the package {@code desk.clearing}. */
    public Capabilities withEventFiles(String schema) {
        return new Capabilities(actions, lists, issuingOnTheLine, Optional.of(schema), tokenFamily);
    }

    /** The desk adds this scheme's token to a passenger's own card. A family has one profile for each chip. */
    public Capabilities withTokens(String family) {
        return new Capabilities(actions, lists, issuingOnTheLine, eventSchema, Optional.of(family));
    }

    /** The actions that an agent may ask for. A card's state allows some of them. */
    public Set<Action> actions() {
        return actions;
    }

    public Set<ListKind> lists() {
        return lists;
    }

    public Optional<EncodedCard> issuingOnTheLine() {
        return issuingOnTheLine;
    }

    public boolean issuesOnTheLine() {
        return issuingOnTheLine.isPresent();
    }

    public Optional<String> eventSchema() {
        return eventSchema;
    }

    public boolean hasEventFiles() {
        return eventSchema.isPresent();
    }

    public Optional<String> tokenFamily() {
        return tokenFamily;
    }

    public boolean hasTokens() {
        return tokenFamily.isPresent();
    }
}
