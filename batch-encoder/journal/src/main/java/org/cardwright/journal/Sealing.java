package org.cardwright.journal;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.cardwright.common.Json;

/** Decides when a seal is due, and makes it. */
final class Sealing {
    static final int EVERY_ENTRIES = 2000;
    private static final Duration EVERY = Duration.ofMinutes(1);
    private static final Duration RETRY = Duration.ofSeconds(5);

    private final Path headFile;
    private final Sealer sealer;
    private final GroupWriter writer;
    private Head head;
    private long inherited;
    private boolean headChecked;
    private long lastAttempt = System.nanoTime();
    private boolean lastAttemptFailed;

    Sealing(Path headFile, Head head, Sealer sealer, GroupWriter writer) {
        this.headFile = headFile;
        this.head = head;
        this.sealer = sealer;
        this.writer = writer;
        inherited = unsealed();
    }

    synchronized boolean due() {
        Duration waited = Duration.ofNanos(System.nanoTime() - lastAttempt);
        if (lastAttemptFailed) {
            return waited.compareTo(RETRY) >= 0;
        }
        return unsealed() >= EVERY_ENTRIES || (unsealed() > 0 && waited.compareTo(EVERY) >= 0);
    }

    /** Seals all that has been appended, unless the last line is a seal already, and returns the seal's line. */
    synchronized Sealed seal() {
        if (unsealed() > 0) {
            lastAttempt = System.nanoTime();
            lastAttemptFailed = true;
            checkHead();
            Seal seal = new Seal(sealer, writer.flush());
            Entry line = writer.enqueue(Seal.TYPE, Journal.SYSTEM, seal.fields(inherited));
            inherited = 0;
            writer.force(line.sequence());
            store(seal.head(line.position()));
            lastAttemptFailed = false;
        }
        return new Sealed(head.sealed().sequence(), head.sealed().hash());
    }

    /** Goes on under the sealer's present key, whatever key made the head. */
    synchronized Sealed changeKey(String actor, Map<String, String> fields) {
        writer.enqueue(Seal.KEY_CHANGED, actor, fields);
        headChecked = true;
        return seal();
    }

    synchronized boolean isUnderAnotherKey() {
        return !head.isGenuine(sealer);
    }

    /** A new seal over a forged head would make the forgery genuine. */
    private void checkHead() {
        if (!headChecked) {
            head.requireGenuine(sealer);
            headChecked = true;
        }
    }

    synchronized void recordEnd() {
        Position end = writer.flush();
        if (!end.equals(head.reached())) {
            store(head.reaching(end));
        }
    }

    private long unsealed() {
        return writer.queued().sequence() - head.sealed().sequence();
    }

    private void store(Head next) {
        Json.store(headFile, next);
        head = next;
    }
}
