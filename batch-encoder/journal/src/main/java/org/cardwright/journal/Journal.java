package org.cardwright.journal;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.cardwright.common.DurableFiles;
import org.cardwright.common.Message;
import org.cardwright.common.Progress;
import org.cardwright.common.Refusal;
import org.cardwright.common.Texts;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * An append-only log in a folder of its own. Safe for many threads, which share their waits for the disk.
 *
 * <p>Entry types are dotted lower-case words, such as {@code operator.added}. An entry about a card has its UID in the
 * field {@code uid}. No secret and no holder's datum belongs in any field.
 *
 * <p>A journal that is found changed still opens, so that {@link #verify} can name the line, but refuses all else.
 */
public final class Journal implements AutoCloseable {
    /** The actor of entries that no person caused. */
    public static final String SYSTEM = "system";

    private static final Texts TEXTS = Texts.of(Journal.class);
    private static final Logger LOG = LoggerFactory.getLogger(Journal.class);
    private static final long TICK_MILLIS = 200;

    private final JournalFolder folder;
    private final Sealer sealer;
    private final GroupWriter writer;
    private final Sealing sealing;
    private final ScheduledExecutorService background = Executors.newSingleThreadScheduledExecutor(task -> {
        Thread thread = new Thread(task, "journal");
        thread.setDaemon(true);
        return thread;
    });
    private volatile Optional<Message> damage;

    private Journal(JournalFolder folder, Tail tail, Disk disk, Sealer sealer, Clock clock) {
        this.folder = folder;
        this.sealer = sealer;
        damage = tail.damage();
        writer = new GroupWriter(folder.log(), disk, clock, tail.end());
        sealing = new Sealing(folder.head(), tail.head(), sealer, writer);
    }

    /** Opens the journal in this folder, or starts one. Does not call the sealer. */
    public static Journal open(Path folder, Sealer sealer, Clock clock) {
        return open(folder, sealer, clock, UnaryOperator.identity());
    }

    static Journal open(Path path, Sealer sealer, Clock clock, UnaryOperator<Disk> disk) {
        try {
            JournalFolder folder = JournalFolder.lock(path);
            try {
                Journal journal =
                        new Journal(folder, Tail.of(folder), disk.apply(Disk.open(folder.log())), sealer, clock);
                journal.start();
                return journal;
            } catch (IOException | RuntimeException e) {
                folder.close();
                throw e;
            }
        } catch (IOException e) {
            throw DurableFiles.cannotWrite(path, e);
        }
    }

    /**
     * Returns once the entry is on disk.
     *
     * @throws Outage if the disk is full or failing. As after a crash, the entry may then turn up or not: it stays
     *     queued, and no later entry is taken until it has been written
     */
    public Entry append(String type, String actor, Map<String, String> fields) {
        Entry entry = appendLater(type, actor, fields);
        awaitDurable(entry);
        return entry;
    }

    /** Gives the entry its place at once. It reaches the disk with the next {@link #append}, or within a moment. */
    public Entry appendLater(String type, String actor, Map<String, String> fields) {
        requireUndamaged();
        if (type.equals(Seal.TYPE) || type.equals(Seal.KEY_CHANGED)) {
            throw new IllegalArgumentException("Only the journal writes " + type);
        }
        return writer.enqueue(type, actor, fields);
    }

    public void awaitDurable(Entry entry) {
        writer.force(entry.sequence());
    }

    /** Forces all entries so far to disk, and returns the place after the last. */
    public Position flush() {
        return writer.flush();
    }

    /** The place after the last entry that is on disk. */
    public Position end() {
        return writer.durable();
    }

    /** Up to {@code limit} entries that are on disk, oldest first, each checked against the chain. */
    public List<Entry> read(Position after, int limit) {
        List<Entry> entries = new ArrayList<>();
        read(after, limit, entries::add);
        return entries;
    }

    /** Hands over every entry that is on disk after the position, and returns the place after the last. */
    public Position forEach(Position after, Consumer<Entry> consumer) {
        return read(after, Long.MAX_VALUE, consumer);
    }

    /** The entry on disk whose {@link Entry#offset} this is. */
    public Entry entryAt(long offset) {
        requireUndamaged();
        try (LineReader reader = new LineReader(folder.log(), offset)) {
            return Optional.ofNullable(reader.next())
                    .flatMap(line -> Lines.parse(offset, line))
                    .orElseThrow(() -> TEXTS.checkFailed("noEntryAt", offset));
        }
    }

    /** True if the position is one of this journal's. */
    public boolean holds(Position position) {
        return LineReader.holds(folder.log(), position);
    }

    /** Seals now, for a report to quote. Throws {@link Outage} while the vault is away. */
    public Sealed seal() {
        requireUndamaged();
        return sealing.seal();
    }

    /**
     * Seals under a new key, after the vault has lost the old one. Only the chain can be checked first, so every later
     * verification says which lines came before the change.
     */
    public Sealed changeKey(String actor, Progress progress) {
        return changeKey(actor, Map.of(), progress);
    }

    /** The same, with these fields in the entry that records the change. */
    public Sealed changeKey(String actor, Map<String, String> fields, Progress progress) {
        Tail.of(folder).damage().ifPresent(cause -> {
            throw TEXTS.checkFailed("damaged", cause);
        });
        if (!sealing.isUnderAnotherKey()) {
            throw TEXTS.badInput("key.unchanged");
        }
        long length = flush().offset();
        walk(Position.START, Long.MAX_VALUE, entry -> progress.report(entry.offset(), length));
        synchronized (sealing) {
            Sealed sealed = sealing.changeKey(actor, fields);
            damage = Optional.empty();
            return sealed;
        }
    }

    /** The quick check of a self-test: the journal ends as its head says, and the vault vouches for the head. */
    public void check() {
        requireUndamaged();
        Head head = Head.load(folder.head());
        head.reaching(flush()).requireFoundIn(folder.log());
        head.requireGenuine(sealer);
    }

    /** Reads every line and checks every seal. Appends may go on meanwhile. */
    public Verification verify(Progress progress) {
        return new Verifier(folder.log(), sealer)
                .run(folder.head(), () -> isDamaged() ? folder.length() : flush().offset(), progress);
    }

    public boolean isDamaged() {
        return damage.isPresent();
    }

    public void requireUndamaged() {
        if (damage.isPresent()) {
            throw TEXTS.checkFailed("damaged", damage.get());
        }
    }

    /** Seals if the vault is there, and lets go of the folder. */
    @Override
    public synchronized void close() {
        if (background.isShutdown()) {
            return;
        }
        background.shutdown();
        try (folder;
                writer) {
            trySeal();
            if (!isDamaged()) {
                sealing.recordEnd();
            }
        } catch (IOException e) {
            throw DurableFiles.cannotWrite(folder.log(), e);
        }
    }

    private void start() {
        if (isDamaged()) {
            return;
        }
        long torn = folder.length() - end().offset();
        if (end().sequence() == 0) {
            appendLater("journal.created", SYSTEM, Map.of("format", Integer.toString(Head.FORMAT)));
        }
        if (torn > 0) {
            LOG.warn("Dropped a torn last line of {} bytes from the journal", torn);
            appendLater("journal.torn-line-dropped", SYSTEM, Map.of("bytes", Long.toString(torn)));
        }
        flush();
        var unused = background.scheduleWithFixedDelay(this::tick, TICK_MILLIS, TICK_MILLIS, TimeUnit.MILLISECONDS);
    }

    private void tick() {
        try {
            flush();
        } catch (Refusal refusal) {
            LOG.debug("Queued entries must wait: {}", refusal.getMessage());
            return;
        }
        if (sealing.due()) {
            trySeal();
        }
    }

    private void trySeal() {
        // Under the lock, so that a failure with the old key cannot be recorded after a change of key.
        synchronized (sealing) {
            try {
                if (!isDamaged()) {
                    sealing.seal();
                }
            } catch (RuntimeException e) {
                if (e instanceof Refusal refusal && refusal.kind() == Refusal.Kind.CHECK_FAILED) {
                    damage = Optional.of(refusal.message());
                }
                LOG.info("The journal is not sealed for now: {}", e.toString());
            }
        }
    }

    private Position read(Position after, long limit, Consumer<Entry> consumer) {
        requireUndamaged();
        return walk(after, limit, consumer);
    }

    private Position walk(Position after, long limit, Consumer<Entry> consumer) {
        long last = end().sequence();
        Position at = after;
        try (LineReader reader = new LineReader(folder.log(), at.offset())) {
            for (long count = 0; count < limit && at.sequence() < last; count++) {
                byte[] line = reader.next();
                if (line == null) {
                    throw TEXTS.checkFailed("cutOff", at.sequence(), last);
                }
                Entry entry = Lines.parseNext(at, line);
                consumer.accept(entry);
                at = entry.position();
            }
        }
        return at;
    }
}
