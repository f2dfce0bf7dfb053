package org.cardwright.engine.desk;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.cardwright.chips.reader.CardException;
import org.cardwright.common.Actor;
import org.cardwright.common.Outage;
import org.cardwright.common.Progress;
import org.cardwright.common.Refusal;
import org.cardwright.common.Role;
import org.cardwright.common.Texts;
import org.cardwright.common.Uid;
import org.cardwright.common.internal.DualControl;
import org.cardwright.documents.table.ColumnChoices;
import org.cardwright.documents.table.TableFormat;
import org.cardwright.documents.table.TableWriter;
import org.cardwright.engine.desk.internal.Schemes;
import org.cardwright.engine.desk.lists.ActionLists;
import org.cardwright.engine.desk.lists.CheckedList;
import org.cardwright.engine.desk.model.Action;
import org.cardwright.engine.desk.model.CardAccess;
import org.cardwright.engine.desk.model.ListKind;
import org.cardwright.engine.desk.model.Operation;
import org.cardwright.engine.desk.model.Receipt;
import org.cardwright.engine.desk.model.Receipt.Outcome;
import org.cardwright.engine.desk.model.Request;
import org.cardwright.engine.desk.model.Scheme;
import org.cardwright.engine.desk.model.Snapshot;
import org.cardwright.engine.desk.model.Summary;
import org.cardwright.engine.desk.records.CardHistory;
import org.cardwright.engine.desk.records.DeskJournal;
import org.cardwright.engine.desk.records.KnownCards;
import org.cardwright.engine.station.Station;
import org.cardwright.journal.ledger.CardStatus;

/**
 * The issuer's service desk. Each call with a card first settles what was in doubt on it and applies its entries in
 * the lists. A call throws {@link InDoubt} if the card leaves during an action, and {@link NotDone} if the action is
 * refused.
 */
public final class Desk {
    private static final Texts TEXTS = Texts.of(Desk.class);

    /** A lost card as this station last saw it. */
    public record LastState(Uid uid, Summary card, Instant seen) {}

    private final Schemes schemes;
    private final DeskRecords records;
    private final DeskJournal journal;
    private final KnownCards known;
    private final Replacements replacements;
    private final Clock clock;

    private Desk(Schemes schemes, DeskRecords records, Clock clock) {
        this.schemes = schemes;
        this.records = records;
        this.clock = clock;
        journal = records.journal();
        known = records.known();
        replacements = records.replacements();
    }

    public static Desk of(Station station) {
        return station.service(
                Desk.class, unused -> new Desk(new Schemes(station), DeskRecords.of(station), station.clock()));
    }

    /** The built-in profiles whose cards every desk serves. */
    public static List<String> profiles() {
        return Schemes.builtInProfiles(any -> true);
    }

    /** The profiles whose cards this desk serves. */
    public List<String> servedProfiles() {
        return schemes.profiles(any -> true);
    }

    public DeskView look(Actor actor, Presented card) {
        return serve(actor, card, session -> {});
    }

    /** If the session finishes an earlier attempt at the same action, the request is not carried out again. */
    public DeskView perform(Actor actor, Presented card, Request request) {
        if (request.action() == Action.REPLACE) {
            throw new IllegalArgumentException("A replacement needs an approver");
        }
        return serve(actor, card, session -> session.perform(request));
    }

    /**
     * Makes a fresh card into the replacement of another, which can never be replaced again.
     *
     * @param old its UID or serial
     * @param money the balance that the clearing house confirms, in place of the last one seen here
     */
    public DeskView replace(Actor actor, Actor approver, Presented card, String old, OptionalLong money) {
        DualControl.Rule.DESK.require(actor, approver);
        Requests.checkAmount(money.orElse(0), 0);
        return serve(
                actor,
                card,
                session -> session.replace(
                        approver, replacements.find(bind(session.profile()).profile(), old), money));
    }

    /** What a replacement of this card would start from. Refuses if it cannot be replaced. */
    public LastState lastState(Actor actor, String profile, String uidOrSerial) {
        actor.require(Role.DESK_AGENT);
        Uid uid = replacements.find(bind(profile).profile(), uidOrSerial);
        KnownCards.Known known = replacements.lastState(profile, uid, null);
        return new LastState(uid, bind(profile).rules().summary(known.card(), clock.instant()), known.seen());
    }

    public List<Operation> inDoubt(Actor actor) {
        actor.require(Role.DESK_AGENT, Role.OFFICER, Role.AUDITOR);
        return journal.inDoubt().stream()
                .filter(operation -> !operation.factory())
                .toList();
    }

    /** Writes the cards that were replaced here as CSV, for the scheme's validators, and returns how many. */
    public int writeBlockList(Actor actor, OutputStream out) throws IOException {
        actor.require(Role.DESK_AGENT, Role.OFFICER, Role.AUDITOR);
        List<Operation> replaced = journal.replacements();
        TableWriter table = TableFormat.CSV.writer(out, List.of("uid", "profile", "replaced-by", "time"));
        for (Operation replacement : replaced) {
            table.row(List.of(
                    String.valueOf(replacement.replaces()),
                    replacement.profile(),
                    replacement.uid().toString(),
                    replacement.time().toString()));
        }
        table.finish();
        return replaced.size();
    }

    /** Closes, on two people's word, an action whose card will not come back or no longer shows what happened. */
    public synchronized Receipt settle(Actor actor, Actor approver, long number, boolean done) {
        DualControl both = DualControl.Rule.DESK.require(actor, approver);
        Operation operation = inDoubt(actor).stream()
                .filter(open -> open.number() == number)
                .findFirst()
                .orElseThrow(() -> TEXTS.badInput("settle.unknown", number));
        if (done && !journal.history(operation.profile(), operation.uid()).erased()) {
            known.pending(operation.profile(), operation.uid())
                    .ifPresent(pending -> known.remember(operation.profile(), pending.goal(), operation.time()));
        }
        Receipt receipt =
                journal.end(actor.name(), operation, done ? Outcome.DONE : Outcome.CANCELLED, both.fields(Map.of()));
        known.dropPending(operation.profile(), operation.uid());
        return receipt;
    }

    /** Erases what is kept of a card and its holder, and keeps none again until a holder is set. Returns its UID. */
    public synchronized Uid erase(Actor actor, String profile, String uidOrSerial) {
        actor.require(Role.DESK_AGENT, Role.OFFICER);
        Uid uid = replacements.find(bind(profile).profile(), uidOrSerial);
        erase(actor, profile, uid);
        return uid;
    }

    /** The cards that this one replaced were the same holder's. */
    private void erase(Actor actor, String profile, Uid uid) {
        CardHistory history = journal.history(profile, uid);
        history.inDoubt().ifPresent(doubt -> {
            throw TEXTS.checkFailed("replace.oldInDoubt", uid, doubt.number());
        });
        journal.noteErased(actor.name(), profile, uid);
        known.last(profile, uid)
                .map(last -> bind(profile)
                        .rules()
                        .summary(last.card(), last.seen())
                        .holder()
                        .document())
                .filter(document -> known.concessionCard(profile, document).equals(Optional.of(uid)))
                .ifPresent(document -> known.forgetConcession(profile, document));
        known.forget(profile, uid);
        known.dropPending(profile, uid);
        history.actions().stream()
                .filter(receipt -> receipt.outcome() == Outcome.DONE)
                .flatMap(receipt -> Stream.ofNullable(receipt.operation().replaces()))
                .forEach(old -> erase(actor, profile, old));
    }

    /** Takes the place of that list's earlier version. */
    public ActionLists.Held importList(Actor actor, String profile, ListKind kind, Path file, Progress progress) {
        Set<ListKind> kinds = schemes.named(profile).capabilities().lists();
        return records.lists().replace(actor, profile, kinds, kind, file, progress);
    }

    /** Reads a list and says what it would do. It changes nothing. */
    public CheckedList checkList(
            Actor actor, String profile, ListKind kind, Path file, ColumnChoices choices, Progress progress) {
        Set<ListKind> kinds = schemes.named(profile).capabilities().lists();
        return records.lists().check(actor, profile, kinds, kind, file, choices, progress);
    }

    /** Imports exactly what {@link #checkList} reported. */
    public ActionLists.Held importList(Actor actor, CheckedList list) {
        return records.lists().replace(actor, list);
    }

    public List<ActionLists.Held> lists(Actor actor) {
        actor.require(Role.DESK_AGENT, Role.OFFICER, Role.AUDITOR);
        return servedProfiles().stream()
                .flatMap(profile -> records.lists().held(profile).stream())
                .toList();
    }

    private Schemes.Bound bind(String profile) {
        return schemes.bind(schemes.named(profile));
    }

    /** One card at a time, which also keeps two agents from replacing the same card. */
    private synchronized DeskView serve(Actor actor, Presented card, Consumer<DeskSession> task) {
        actor.require(Role.DESK_AGENT);
        Iterator<Scheme> candidates = card.profile()
                .map(name -> schemes.namedOrFamily(name).stream())
                .orElseGet(schemes::all)
                .iterator();
        try {
            while (candidates.hasNext()) {
                Scheme scheme = candidates.next();
                Optional<CardAccess> connected = schemes.connect(scheme, card.link());
                if (connected.isPresent()) {
                    try (CardAccess access = connected.get()) {
                        return serve(actor, scheme, access, card, task);
                    }
                }
            }
        } catch (CardException e) {
            throw TEXTS.checkFailed("read.failed", e.message()).because(e);
        }
        throw TEXTS.checkFailed("card.unknown", card.profile().map(List::of).orElseGet(this::servedProfiles));
    }

    private DeskView serve(Actor actor, Scheme scheme, CardAccess access, Presented card, Consumer<DeskSession> task)
            throws CardException {
        Snapshot found = access.read();
        if (card.expected().filter(uid -> !uid.equals(found.uid())).isPresent()) {
            throw TEXTS.checkFailed("card.swapped", found.uid(), card.expected().get());
        }
        records.ledger()
                .card(scheme.profile(), found.uid())
                .filter(made -> made.serial().isPresent() && made.status() != CardStatus.ENCODED)
                .ifPresent(made -> {
                    throw TEXTS.checkFailed("card.unfinished", found.uid(), made.batch());
                });
        DeskSession session = new DeskSession(records, clock, actor, schemes.bind(scheme), access, found, false);
        session.settleAndApplyLists();
        try {
            task.accept(session);
        } catch (InDoubt | Outage e) {
            throw e;
        } catch (Refusal refusal) {
            throw new NotDone(refusal, session.view());
        }
        return session.view();
    }
}
