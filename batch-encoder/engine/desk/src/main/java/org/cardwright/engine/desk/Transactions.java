package org.cardwright.engine.desk;

import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cardwright.chips.reader.CardException;
import org.cardwright.common.Actor;
import org.cardwright.common.Outage;
import org.cardwright.common.Refusal;
import org.cardwright.common.Texts;
import org.cardwright.engine.desk.internal.Schemes;
import org.cardwright.engine.desk.model.Action;
import org.cardwright.engine.desk.model.CardAccess;
import org.cardwright.engine.desk.model.DeskRules;
import org.cardwright.engine.desk.model.NotAuthenticated;
import org.cardwright.engine.desk.model.Operation;
import org.cardwright.engine.desk.model.Receipt;
import org.cardwright.engine.desk.model.Receipt.Outcome;
import org.cardwright.engine.desk.model.Snapshot;
import org.cardwright.engine.desk.model.Step;
import org.cardwright.engine.desk.records.DeskJournal;
import org.cardwright.engine.desk.records.KnownCards;
import org.cardwright.engine.desk.records.Pending;

/**
 * Carries actions to one card, never twice and never half. The plan is on disk and the action in the journal before
 * the first write; the plan is stored again after each step; and the action ends only once the card has been read back.
 */
final class Transactions {
    private static final Texts TEXTS = Texts.of(Transactions.class);

    private final DeskJournal journal;
    private final KnownCards known;
    private final Clock clock;
    private final String profile;
    private final DeskRules rules;
    private final CardAccess access;
    private Snapshot card;
    private boolean erased;

    Transactions(
            DeskRecords records, Clock clock, Schemes.Bound scheme, CardAccess access, Snapshot card, boolean erased) {
        journal = records.journal();
        known = records.known();
        this.clock = clock;
        profile = scheme.name();
        rules = scheme.rules();
        this.access = access;
        this.card = card;
        this.erased = erased;
    }

    /** As it was last read. */
    Snapshot card() {
        return card;
    }

    Receipt run(Operation operation, List<Step> steps) {
        Pending pending = new Pending(operation.number(), card, steps, false, false);
        known.keepPending(profile, pending);
        journal.begin(operation);
        erased &= operation.action() != Action.HOLDER;
        try {
            return finish(operation.agent(), operation, pending);
        } catch (NotAuthenticated refused) {
            end(operation.agent(), operation, Outcome.CANCELLED);
            throw refused.reason() instanceof Outage outage
                    ? outage
                    : TEXTS.checkFailed(
                                    "cancelled.key", operation.action().title(), operation.number(), refused.message())
                            .because(refused);
        }
    }

    /** Finishes or cancels an action that was in doubt. Empty if the card no longer shows which is right. */
    Optional<Receipt> recover(Actor actor, Operation operation) {
        Recovery.Decision decision = known.pending(profile, card.uid())
                .filter(pending -> pending.operation() == operation.number())
                .map(pending -> Recovery.decide(rules, pending, card))
                .orElseGet(Recovery.Decision.Unknown::new);
        if (decision instanceof Recovery.Decision.Finish finish) {
            known.keepPending(profile, finish.rest());
            try {
                if (!finish.rest().steps().isEmpty()) {
                    access.prepare(finish.rest().steps());
                }
            } catch (Refusal unavailable) {
                if (finish.rest().committed()) {
                    throw new InDoubt(operation, unavailable.message()).because(unavailable);
                }
                return Optional.of(end(actor.name(), operation, Outcome.CANCELLED));
            }
            try {
                return Optional.of(finish(actor.name(), operation, finish.rest()));
            } catch (NotAuthenticated refused) {
                return Optional.of(end(actor.name(), operation, Outcome.CANCELLED));
            }
        }
        return decision instanceof Recovery.Decision.Cancel
                ? Optional.of(end(actor.name(), operation, Outcome.CANCELLED))
                : Optional.empty();
    }

    /** Keeps the card's state for the day it is lost, unless its holder has asked otherwise. */
    void remember() {
        if (!erased) {
            known.remember(profile, card, clock.instant());
        }
    }

    /** Throws {@link NotAuthenticated} only while the action can still be cancelled. */
    private Receipt finish(String actor, Operation operation, Pending from) {
        Pending pending = from;
        try {
            if (!pending.committed()) {
                access.proveKeys(pending.steps());
            }
            while (!pending.steps().isEmpty()) {
                access.write(pending.card(), pending.steps().get(0));
                pending = pending.advanced();
                known.keepPending(profile, pending);
            }
            card = access.read();
        } catch (CardException e) {
            throw new InDoubt(operation, e.message()).because(e);
        } catch (NotAuthenticated e) {
            if (pending.committed()) {
                throw new InDoubt(operation, e.message()).because(e.reason());
            }
            card = pending.card();
            throw e;
        } catch (Refusal e) {
            throw new InDoubt(operation, e.message()).because(e);
        }
        if (!card.equals(pending.card())) {
            // Without its plan, the action waits for two people.
            known.dropPending(profile, card.uid());
            throw new InDoubt(operation, TEXTS.get("readBack.differs"));
        }
        return end(actor, operation, Outcome.DONE);
    }

    private Receipt end(String actor, Operation operation, Outcome outcome) {
        remember();
        Receipt receipt = journal.end(actor, operation, outcome, Map.of());
        known.dropPending(profile, card.uid());
        return receipt;
    }
}
