package org.cardwright.engine.desk;

import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.cardwright.common.Actor;
import org.cardwright.common.Message;
import org.cardwright.common.Refusal;
import org.cardwright.common.Texts;
import org.cardwright.common.Uid;
import org.cardwright.engine.desk.internal.Schemes;
import org.cardwright.engine.desk.lists.ActionLists;
import org.cardwright.engine.desk.model.Action;
import org.cardwright.engine.desk.model.Capabilities;
import org.cardwright.engine.desk.model.CardAccess;
import org.cardwright.engine.desk.model.CardState;
import org.cardwright.engine.desk.model.DeskRules;
import org.cardwright.engine.desk.model.Draft;
import org.cardwright.engine.desk.model.ListEntry;
import org.cardwright.engine.desk.model.ListKind;
import org.cardwright.engine.desk.model.Operation;
import org.cardwright.engine.desk.model.Receipt;
import org.cardwright.engine.desk.model.Receipt.Outcome;
import org.cardwright.engine.desk.model.Request;
import org.cardwright.engine.desk.model.Snapshot;
import org.cardwright.engine.desk.model.Step;
import org.cardwright.engine.desk.model.Summary;
import org.cardwright.engine.desk.records.CardHistory;
import org.cardwright.engine.desk.records.DeskJournal;
import org.cardwright.journal.ledger.CardRecord;
import org.jspecify.annotations.Nullable;

/** One card's time on the desk's reader: what was in doubt is settled, the lists are applied, and then the agent may act. */
final class DeskSession {
    private static final Texts TEXTS = Texts.of(DeskSession.class);
    private static final Duration UNDO_WITHIN = Duration.ofDays(1);

    private final DeskRecords records;
    private final Clock clock;
    private final Actor actor;
    private final String profile;
    private final Capabilities capabilities;
    private final DeskRules rules;
    private final CardAccess access;
    private final DeskJournal journal;
    private final Transactions transactions;
    private final Uid uid;
    private final boolean factory;
    private final List<Receipt> receipts = new ArrayList<>();
    private final List<Message> notices = new ArrayList<>();
    private Optional<Operation> doubt;
    private Optional<Operation> lastDone;
    private Optional<Receipt> recovered = Optional.empty();
    private final Optional<Receipt> replacement;

    DeskSession(
            DeskRecords records,
            Clock clock,
            Actor actor,
            Schemes.Bound scheme,
            CardAccess access,
            Snapshot card,
            boolean factory) {
        this.records = records;
        this.clock = clock;
        this.actor = actor;
        profile = scheme.name();
        capabilities = scheme.capabilities();
        rules = scheme.rules();
        this.access = access;
        this.factory = factory;
        uid = card.uid();
        journal = records.journal();
        CardHistory history = journal.history(profile, uid);
        doubt = history.inDoubt();
        lastDone = history.lastDone();
        replacement = journal.replacement(profile, uid);
        transactions = new Transactions(records, clock, scheme, access, card, history.erased());
    }

    void settleAndApplyLists() {
        recovered = doubt.flatMap(operation -> transactions.recover(actor, operation));
        if (doubt.isPresent() && recovered.isEmpty()) {
            notices.add(TEXTS.get(
                    "doubt.unknown", doubt.get().action().title(), doubt.get().number()));
            return;
        }
        doubt = Optional.empty();
        recovered.ifPresent(this::addReceipt);
        if (replacement.isPresent()) {
            retire(replacement.get());
        } else if (!factory) {
            applyLists();
        }
        if (records.ledger().card(profile, uid).isEmpty()) {
            summary().serial().ifPresent(serial -> records.known().noteSerial(profile, serial, uid));
        }
        if (receipts.isEmpty() && summary().state() != CardState.INITIALIZED) {
            transactions.remember();
        }
    }

    /** Whether this session finished an earlier attempt at that action, which asking again must not repeat. */
    private boolean hasJustFinished(Action action) {
        return recovered
                .filter(receipt ->
                        receipt.outcome() == Outcome.DONE && receipt.operation().action() == action)
                .isPresent();
    }

    void perform(Request request) {
        if (!isAllowedAndNew(request.action())) {
            return;
        }
        Requests.check(request, rules, profile);
        Draft draft = draft(
                request.action() == Action.UNDO
                        ? card -> rules.undo(card, lastDone.orElseThrow())
                        : card -> rules.apply(card, request));
        records.concessions().claim(profile, rules, draft);
        run(request.action(), request.product(), draft, "", null);
    }

    void replace(Actor approver, Uid old, OptionalLong money) {
        if (!isAllowedAndNew(Action.REPLACE)) {
            return;
        }
        Snapshot last = records.replacements().lastState(profile, old, uid).card();
        Draft draft = draft(card -> rules.rebuild(card, last, money));
        records.concessions().move(profile, rules, draft);
        run(Action.REPLACE, "", draft, approver.name(), old);
    }

    boolean isIssuedHere() {
        return lastDone.isPresent();
    }

    String profile() {
        return profile;
    }

    Summary summary() {
        Summary summary = rules.summary(transactions.card(), clock.instant());
        return summary.serial().isPresent()
                ? summary
                : summary.withSerial(records.ledger().card(profile, uid).flatMap(CardRecord::serial));
    }

    DeskView view() {
        return new DeskView(
                profile,
                uid,
                summary(),
                allowed(),
                rules.holderParts(),
                rules.categories(),
                List.copyOf(receipts),
                Stream.concat(notices.stream(), access.warnings().stream()).toList(),
                doubt);
    }

    private boolean hasJustCancelledALoad() {
        return recovered
                .filter(receipt -> receipt.outcome() == Outcome.CANCELLED
                        && receipt.operation().action() == Action.LOAD)
                .isPresent();
    }

    private boolean isAllowedAndNew(Action action) {
        if (action == Action.UNDO && hasJustCancelledALoad()) {
            // The agent means that load, and not the good one before it.
            notices.add(TEXTS.get("undo.notNeeded"));
            return false;
        }
        if (hasJustFinished(action)) {
            notices.add(TEXTS.get("notRepeated", action.title()));
            return false;
        }
        if (!allowed().contains(action)) {
            Message reason = doubt.isPresent() || replacement.isPresent() ? notices.get(0) : whyNot(action);
            throw TEXTS.checkFailed("notAllowed", action.title(), reason);
        }
        return true;
    }

    private Message whyNot(Action action) {
        if (!capabilities.actions().contains(action)) {
            return TEXTS.get("scheme.lacks", profile);
        }
        if (action == Action.UNDO && summary().actions().contains(Action.LOAD)) {
            return TEXTS.get("undo.notLast");
        }
        List<Message> others = allowed().stream().map(Action::title).toList();
        return others.isEmpty()
                ? TEXTS.get("state.final", summary().state().title())
                : TEXTS.get("state.allows", summary().state().title(), others);
    }

    private Set<Action> allowed() {
        Set<Action> actions = EnumSet.noneOf(Action.class);
        if (doubt.isEmpty() && replacement.isEmpty()) {
            actions.addAll(summary().actions());
            if (lastDone.filter(last -> last.action() == Action.LOAD
                            && clock.instant().isBefore(last.time().plus(UNDO_WITHIN))
                            && rules.canUndo(transactions.card(), last))
                    .isPresent()) {
                actions.add(Action.UNDO);
            }
        }
        actions.retainAll(capabilities.actions());
        return actions;
    }

    private void retire(Receipt by) {
        boolean done = by.outcome() == Outcome.DONE;
        notices.add(
                done
                        ? TEXTS.get("replaced", by.operation().uid())
                        : TEXTS.get("replaced.inDoubt", by.operation().uid()));
        if (done) {
            runIfAny(draft(rules::retire));
        }
    }

    /** A load that must wait delays the later ones of its list, or its number would be passed over. */
    private void applyLists() {
        Set<List<Object>> waiting = new HashSet<>();
        for (ListEntry entry : records.lists()
                .entriesFor(profile, capabilities.lists(), uid, summary().serial())) {
            List<Object> queue = List.of(entry.kind(), entry.product());
            if (waiting.contains(queue)) {
                continue;
            }
            Draft draft;
            try {
                draft = draft(card -> rules.apply(card, entry));
            } catch (Refusal refusal) {
                notices.add(TEXTS.get("list.waits", entry.kind().title(), refusal.message()));
                waiting.add(queue);
                continue;
            }
            if (entry.kind() == ListKind.LOADS && draft.card().equals(draft.before())) {
                notices.add(ActionLists.skipped(entry));
            }
            runIfAny(draft);
        }
    }

    private void runIfAny(Draft draft) {
        if (!draft.card().equals(draft.before())) {
            run(Action.LIST, "", draft, "", null);
        }
    }

    private void run(Action action, String product, Draft draft, String approver, @Nullable Uid replaces) {
        List<Step> steps = rules.steps(draft);
        if (steps.isEmpty()) {
            throw TEXTS.badInput("nothingToChange");
        }
        Operation operation = new Operation(
                journal.nextOperationNumber(),
                action,
                profile,
                uid,
                summary().serial().orElse(null),
                draft.time(),
                actor.name(),
                approver,
                product,
                factory ? 0 : draft.cash(),
                draft.movements(),
                draft.reports(),
                replaces,
                factory);
        addReceipt(transactions.run(operation, steps));
    }

    private void addReceipt(Receipt receipt) {
        receipts.add(receipt);
        if (receipt.outcome() == Outcome.DONE) {
            lastDone = Optional.of(receipt.operation());
        }
    }

    /** The change is tried out first, since which SAM it takes depends on what it changes, and it writes that SAM's serial. */
    private Draft draft(Consumer<Draft> change) {
        Draft trial = Draft.viewing(transactions.card(), clock.instant());
        change.accept(trial);
        if (trial.card().equals(trial.before())) {
            return trial;
        }
        Draft draft = new Draft(
                trial.before(), trial.time(), access.prepare(rules.steps(trial)), journal::nextTransactionNumber);
        change.accept(draft);
        return draft;
    }
}
