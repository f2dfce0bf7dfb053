package org.cardwright.engine.desk.records;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.cardwright.common.Json;
import org.cardwright.common.Texts;
import org.cardwright.common.Uid;
import org.cardwright.common.internal.DualControl;
import org.cardwright.engine.desk.model.Action;
import org.cardwright.engine.desk.model.Operation;
import org.cardwright.engine.desk.model.Receipt;
import org.cardwright.engine.desk.model.Receipt.Outcome;
import org.cardwright.engine.home.Restoration;
import org.cardwright.engine.station.Station;
import org.cardwright.journal.Entry;
import org.cardwright.journal.Journal;
import org.cardwright.journal.Position;
import org.cardwright.journal.ledger.Queries;

/** The desk's entries: each action is begun before its first write and ended once its outcome is known. */
public final class DeskJournal implements AutoCloseable {
    private static final Texts TEXTS = Texts.of(DeskJournal.class);
    private static final String BEGUN = "desk.begun";
    private static final String ENDED = "desk.ended";
    private static final String CLAIMED = "desk.replacement-claimed";
    private static final String ERASED = "desk.erased";

    /** Names the actions that were open at that line, so that finding those in doubt need not read all before it. */
    private static final String CHECKPOINT = "desk.checkpoint";

    private static final int ACTIONS_PER_CHECKPOINT = 500;

    // After a restore, numbers go on as if the lost home had taken a million at once and then ten a second.
    private static final long HEAD_START = 1_000_000;
    private static final Duration PACE = Duration.ofMillis(100);

    /** An action's end, and where that stands in the journal. */
    public record Ending(Receipt receipt, long offset, Position position) {}

    private record CardName(String profile, Uid uid) {}

    private final Journal journal;
    private final Queries queries;
    private final Counter operations;
    private final Counter transactions;

    // By number; the value is the entry that began it.
    private final NavigableMap<Long, Entry> open = new TreeMap<>();

    private DeskJournal(Station station) {
        journal = station.journal();
        queries = station.ledger().queries();
        Path folder = station.home().subfolder("desk");
        long maybeUsed = Restoration.beyondEarlierCopies(station.home(), HEAD_START, PACE);
        operations = new Counter(
                folder.resolve("operations.json"),
                Math.max(
                        maybeUsed,
                        queries.latest(BEGUN).map(DeskJournal::number).orElse(0L)));
        transactions = new Counter(folder.resolve("transactions.json"), maybeUsed);
        Optional<Entry> checkpoint = queries.latest(CHECKPOINT);
        checkpoint.stream()
                .flatMap(entry -> Pattern.compile(" ").splitAsStream(entry.field("open")))
                .filter(offset -> !offset.isEmpty())
                .map(offset -> journal.entryAt(Long.parseLong(offset)))
                .forEach(begun -> open.put(number(begun), begun));
        Position from = checkpoint.map(Entry::position).orElse(Position.START);
        queries.forEachEntry(BEGUN, from, begun -> open.put(number(begun), begun));
        queries.forEachEntry(ENDED, from, ended -> open.remove(number(ended)));
    }

    public static DeskJournal of(Station station) {
        return station.service(DeskJournal.class, DeskJournal::new);
    }

    public long nextOperationNumber() {
        return operations.next();
    }

    public long nextTransactionNumber() {
        return transactions.next();
    }

    /** If the disk is full the entry stays queued, so the action is in doubt from here on whatever happens. */
    public void begin(Operation operation) {
        Map<String, String> fields = new HashMap<>(about(operation));
        fields.put("operation", Json.MAPPER.valueToTree(operation).toString());
        if (!operation.approver().isEmpty()) {
            fields.put(DualControl.APPROVER, operation.approver());
        }
        Entry begun;
        synchronized (this) {
            if (operation.replaces() != null) {
                journal.appendLater(
                        CLAIMED,
                        operation.agent(),
                        Map.of(
                                "uid",
                                operation.replaces().toString(),
                                "profile",
                                operation.profile(),
                                "by",
                                operation.uid().toString(),
                                "number",
                                Long.toString(operation.number())));
            }
            begun = journal.appendLater(BEGUN, operation.agent(), fields);
            open.put(operation.number(), begun);
            if (operation.number() % ACTIONS_PER_CHECKPOINT == 0) {
                journal.appendLater(
                        CHECKPOINT,
                        Journal.SYSTEM,
                        Map.of(
                                "open",
                                open.values().stream()
                                        .map(entry -> Long.toString(entry.offset()))
                                        .collect(Collectors.joining(" "))));
            }
        }
        journal.awaitDurable(begun);
    }

    /** {@code actor} found the outcome, or with a second person decided it. */
    public Receipt end(String actor, Operation operation, Outcome outcome, Map<String, String> facts) {
        Map<String, String> fields = new HashMap<>(about(operation));
        fields.putAll(facts);
        fields.put("outcome", outcome.id());
        Entry ended;
        synchronized (this) {
            fields.put(
                    "begun",
                    Long.toString(
                            Objects.requireNonNull(open.get(operation.number())).offset()));
            ended = journal.appendLater(ENDED, actor, fields);
            open.remove(operation.number());
        }
        journal.awaitDurable(ended);
        return new Receipt(operation, outcome);
    }

    /** Gives a receipt to what the line's own entries have already made safe. */
    public Receipt recordDone(LongFunction<Operation> numbered) {
        Operation operation = numbered.apply(nextOperationNumber());
        begin(operation);
        return end(operation.agent(), operation, Outcome.DONE, Map.of());
    }

    public void noteErased(String actor, String profile, Uid uid) {
        journal.append(ERASED, actor, Map.of("profile", profile, "uid", uid.toString()));
    }

    /** The actions that were begun and not ended, oldest first. */
    public synchronized List<Operation> inDoubt() {
        return open.values().stream().map(DeskJournal::operation).toList();
    }

    public CardHistory history(String profile, Uid uid) {
        Map<Long, Receipt> actions = new LinkedHashMap<>();
        boolean erased = false;
        for (Entry entry : entries(profile, uid)) {
            switch (entry.type()) {
                case BEGUN -> {
                    Operation operation = operation(entry);
                    actions.put(operation.number(), new Receipt(operation, Outcome.IN_DOUBT));
                    erased &= operation.action() != Action.HOLDER;
                }
                case ENDED ->
                    actions.computeIfPresent(
                            number(entry), (number, begun) -> new Receipt(begun.operation(), outcome(entry)));
                case ERASED -> erased = true;
                default -> {}
            }
        }
        return new CardHistory(List.copyOf(actions.values()), erased);
    }

    /** The action that replaces this card, if one is done or in doubt. */
    public Optional<Receipt> replacement(String profile, Uid old) {
        return entries(profile, old).stream()
                .filter(entry -> entry.type().equals(CLAIMED))
                .flatMap(claim -> history(profile, Uid.fromHex(claim.field("by"))).actions().stream()
                        .filter(receipt -> receipt.operation().number() == number(claim)))
                .filter(receipt -> receipt.outcome() != Outcome.CANCELLED)
                .findFirst();
    }

    /** Every action that ended after the position, in the order of their ends. */
    public void forEachEnding(Position after, Consumer<Ending> consumer) {
        queries.forEachEntry(ENDED, after, ended -> consumer.accept(ending(ended)));
    }

    /** The action of that number, if it is in doubt or ended after the position. */
    public Optional<Receipt> receipt(long number, Position after) {
        List<Receipt> found = new ArrayList<>();
        inDoubt().stream()
                .filter(operation -> operation.number() == number)
                .forEach(operation -> found.add(new Receipt(operation, Outcome.IN_DOUBT)));
        queries.forEachEntry(ENDED, after, ended -> {
            if (number(ended) == number) {
                found.add(ending(ended).receipt());
            }
        });
        return found.stream().findFirst();
    }

    /** The replacements that are done, oldest first: the cards that they replaced are the station's block list. */
    public List<Operation> replacements() {
        Set<CardName> claimed = new LinkedHashSet<>();
        queries.forEachEntry(
                CLAIMED,
                Position.START,
                claim -> claimed.add(new CardName(claim.field("profile"), Uid.fromHex(claim.field("uid")))));
        return claimed.stream()
                .flatMap(old -> replacement(old.profile(), old.uid()).stream())
                .filter(receipt -> receipt.outcome() == Outcome.DONE)
                .map(Receipt::operation)
                .toList();
    }

    public List<Ending> endings(Position after, int limit) {
        return queries.entries(ENDED, after, limit).stream().map(this::ending).toList();
    }

    @Override
    public void close() {
        operations.close();
        transactions.close();
    }

    private Ending ending(Entry ended) {
        Operation operation = operation(journal.entryAt(Long.parseLong(ended.field("begun"))));
        return new Ending(new Receipt(operation, outcome(ended)), ended.offset(), ended.position());
    }

    private List<Entry> entries(String profile, Uid uid) {
        return queries.history(uid).stream()
                .filter(entry -> profile.equals(entry.fields().get("profile")))
                .toList();
    }

    private static Map<String, String> about(Operation operation) {
        return Map.of(
                "uid", operation.uid().toString(),
                "profile", operation.profile(),
                "number", Long.toString(operation.number()),
                "action", operation.action().id(),
                "cash", Long.toString(operation.cash()));
    }

    private static long number(Entry entry) {
        return Long.parseLong(entry.field("number"));
    }

    private static Outcome outcome(Entry ended) {
        return ended.field("outcome").equals(Outcome.DONE.id()) ? Outcome.DONE : Outcome.CANCELLED;
    }

    private static Operation operation(Entry begun) {
        try {
            return Json.MAPPER.readValue(begun.field("operation"), Operation.class);
        } catch (JsonProcessingException e) {
            throw TEXTS.checkFailed("entry.unreadable", begun.sequence()).because(e);
        }
    }
}
