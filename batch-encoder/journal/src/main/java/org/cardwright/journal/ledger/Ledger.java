package org.cardwright.journal.ledger;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.cardwright.common.Progress;
import org.cardwright.common.Refusal;
import org.cardwright.common.Serial;
import org.cardwright.common.Texts;
import org.cardwright.common.Uid;
import org.cardwright.journal.Entry;
import org.cardwright.journal.Journal;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Records what happens to cards and batches, and keeps a serial on one card. Safe for many threads. Each recording
 * method returns once its entry is on disk, and the lookups here see it at once.
 */
public final class Ledger implements AutoCloseable {
    private static final Texts TEXTS = Texts.of(Ledger.class);
    private static final Logger LOG = LoggerFactory.getLogger(Ledger.class);

    /** Few large updates write far fewer of the index's pages than many small ones. */
    private static final Duration INDEX_EVERY = Duration.ofSeconds(5);

    /** Past this many cards ahead of the index, recording waits for it, which bounds the memory. */
    private static final int MAX_RECENT = 50_000;

    private final Journal journal;
    private final Index index;
    private final Queries queries;
    private final RecentCards recent = new RecentCards();
    private final ScheduledExecutorService background = Executors.newSingleThreadScheduledExecutor(task -> {
        Thread thread = new Thread(task, "journal-index");
        thread.setDaemon(true);
        return thread;
    });

    private Ledger(Journal journal, Path folder) {
        this.journal = journal;
        index = new Index(journal, folder);
        queries = new Queries(journal, index);
    }

    /**
     * Opens the index in this folder and catches it up, building it again if it is missing or damaged. Close the ledger
     * before its journal. Over a damaged journal it opens, and refuses every call.
     */
    public static Ledger open(Journal journal, Path folder, Progress progress) {
        Ledger ledger = new Ledger(journal, folder);
        if (!journal.isDamaged()) {
            try {
                ledger.index.catchUp(progress);
            } catch (RuntimeException e) {
                ledger.index.close();
                throw e;
            }
            long millis = INDEX_EVERY.toMillis();
            var unused =
                    ledger.background.scheduleAtFixedRate(ledger::indexQuietly, millis, millis, TimeUnit.MILLISECONDS);
        }
        return ledger;
    }

    public Journal journal() {
        return journal;
    }

    public Queries queries() {
        return queries;
    }

    /** Opens a batch, or opens it again to resume it. */
    public void openBatch(String actor, String id, String profile, String order, long size, Map<String, String> facts) {
        Map<String, String> fields = CardEntries.prefixed(IndexUpdate.FACT_PREFIX, facts);
        fields.putAll(Map.of("batch", id, "profile", profile, "order", order, "size", Long.toString(size)));
        journal.append(IndexUpdate.BATCH_OPENED, actor, fields);
    }

    /** The batch is finished or given up, and is no longer offered. */
    public void closeBatch(String actor, String id) {
        journal.append(IndexUpdate.BATCH_CLOSED, actor, Map.of("batch", id));
    }

    /**
     * Call before the first write to a card. It is {@link CardStatus#INTERRUPTED} from now until its result.
     *
     * @throws SerialTakenException if the serial is another card's, or this card has another serial
     */
    public CardRecord intend(String actor, Visit visit, Serial serial, Map<String, String> notes) {
        if (visit.uid().length() == 0) {
            throw new IllegalArgumentException("An intent needs a UID");
        }
        Map<String, String> fields = CardEntries.fields(visit, notes);
        fields.put("serial", serial.toString());
        fields.put("started", visit.started().toString());
        return record(CardEntries.INTENT, actor, visit, fields, card -> requireFree(visit, serial, card));
    }

    /** Adds to the notes of a card that has an intent. */
    public CardRecord note(String actor, Visit visit, Map<String, String> notes) {
        return record(CardEntries.NOTE, actor, visit, CardEntries.fields(visit, notes), Ledger::requireIntent);
    }

    /** The card, which has an intent, was read back in full. */
    public CardRecord encoded(String actor, Visit visit, Map<String, String> notes) {
        Map<String, String> fields = CardEntries.fields(visit, notes);
        return record(
                CardEntries.ENCODED,
                actor,
                visit,
                fields,
                card -> fields.put("serial", requireIntent(card).toString()));
    }

    /** Goes into the card's history, but leaves the status of an encoded card and of one begun in another batch. */
    public CardRecord rejected(String actor, Visit visit, String reason, String detail) {
        Map<String, String> fields = CardEntries.fields(visit, Map.of());
        fields.put("reason", reason);
        fields.put("detail", detail);
        return record(CardEntries.REJECTED, actor, visit, fields, card -> {});
    }

    public synchronized Optional<CardRecord> card(String profile, Uid uid) {
        CardKey key = new CardKey(profile, uid);
        return recent.find(key)
                .or(() -> index.read(sql -> CardRows.find(sql, key)).map(CardRows.Row::card));
    }

    public synchronized Optional<CardRecord> card(String profile, Serial serial) {
        return recent.find(profile, serial).or(() -> index.read(sql -> CardRows.find(sql, profile, serial)));
    }

    @Override
    public void close() {
        background.shutdown();
        indexQuietly();
        index.close();
    }

    /** {@code check} sees the card as it stands, with no other entry coming between it and this one. */
    private CardRecord record(
            String type, String actor, Visit visit, Map<String, String> fields, Consumer<Optional<CardRecord>> check) {
        if (isFarAhead()) {
            catchUp();
        }
        Entry entry;
        CardRecord after;
        synchronized (this) {
            Optional<CardRecord> before = card(visit.profile(), visit.uid());
            check.accept(before);
            entry = journal.appendLater(type, actor, fields);
            after = CardEntries.apply(before, entry);
            recent.put(after, entry.sequence());
        }
        journal.awaitDurable(entry);
        return after;
    }

    private void requireFree(Visit visit, Serial serial, Optional<CardRecord> card) {
        Optional<Serial> own = card.flatMap(CardRecord::serial);
        if (own.isPresent() && !own.get().equals(serial)) {
            throw new SerialTakenException(TEXTS.get("card.hasSerial", visit.uid(), own.get(), serial));
        }
        Optional<CardRecord> holder = own.isPresent() ? Optional.empty() : card(visit.profile(), serial);
        if (holder.isPresent()) {
            throw new SerialTakenException(
                    TEXTS.get("serial.taken", serial, holder.get().uid()));
        }
    }

    private static Serial requireIntent(Optional<CardRecord> card) {
        return card.flatMap(CardRecord::serial).orElseThrow(() -> new IllegalStateException("The card has no intent"));
    }

    private synchronized boolean isFarAhead() {
        return recent.size() > MAX_RECENT;
    }

    private void catchUp() {
        index.catchUp(Progress.NONE);
        synchronized (this) {
            recent.forgetThrough(index.indexed().sequence());
        }
    }

    private void indexQuietly() {
        try {
            catchUp();
        } catch (Refusal refusal) {
            LOG.info("The index stays behind for now: {}", refusal.getMessage());
        }
    }
}
