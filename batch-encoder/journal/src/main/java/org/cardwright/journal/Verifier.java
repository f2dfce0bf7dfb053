package org.cardwright.journal;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.LongSupplier;
import org.cardwright.common.Message;
import org.cardwright.common.Progress;
import org.cardwright.common.Refusal;
import org.cardwright.common.Texts;
import org.jspecify.annotations.Nullable;

/** One pass over the whole journal: the chain, every seal, and the head file. */
final class Verifier {
    private static final Texts TEXTS = Texts.of(Verifier.class);
    private static final int LINES_PER_REPORT = 1024;

    private final Path log;
    private final Sealer sealer;
    private Position at = Position.START;
    private long lastSeal;
    private long seals;
    private long sealedLate;
    private long underLostKey;
    private long keyChange;

    /** A seal that is not this vault's. Only a change of key, itself under a genuine seal, excuses it. */
    private @Nullable Refusal foreignSeal;

    Verifier(Path log, Sealer sealer) {
        this.log = log;
        this.sealer = sealer;
    }

    /** The journal may grow meanwhile, so the head is read first and {@code length} asked after it. */
    Verification run(Path headFile, LongSupplier length, Progress progress) {
        Optional<Message> fault = Optional.empty();
        try {
            Head head = Head.load(headFile);

            readLines(length.getAsLong(), progress);
            if (at.sequence() < head.reached().sequence()) {
                throw TEXTS.checkFailed("cutOff", at.sequence(), head.reached().sequence());
            }
            head.requireFoundIn(log);
            if (foreignSeal != null) {
                throw foreignSeal;
            }
            head.requireGenuine(sealer);
        } catch (Refusal refusal) {
            if (refusal.kind() != Refusal.Kind.CHECK_FAILED) {
                throw refusal;
            }
            fault = Optional.of(refusal.message());
        }
        return new Verification(at.sequence(), seals, at.sequence() - lastSeal, sealedLate, underLostKey, fault);
    }

    private void readLines(long length, Progress progress) {
        try (LineReader reader = new LineReader(log, 0)) {
            byte[] line;
            while (at.offset() < length && (line = reader.next()) != null) {
                if (at.sequence() % LINES_PER_REPORT == 0) {
                    progress.report(at.offset(), length);
                }
                Entry entry = Lines.parseNext(at, line);
                if (entry.type().equals(Seal.TYPE)) {
                    checkSeal(entry);
                } else if (entry.type().equals(Seal.KEY_CHANGED)) {
                    keyChange = entry.sequence();
                }
                at = entry.position();
            }
        }
        progress.report(length, length);
    }

    private void checkSeal(Entry line) {
        try {
            Position through = Seal.coveredBy(line);
            if (!LineReader.holds(log, through)) {
                throw TEXTS.checkFailed("seal.rewritten", Math.max(1, lastSeal), line.sequence());
            }
            if (new Seal(sealer, through).value().toString().equals(line.field("seal"))) {
                seals++;
                if (keyChange > lastSeal) {
                    foreignSeal = null;
                    underLostKey = keyChange - 1;
                }
            } else if (foreignSeal == null) {
                foreignSeal = TEXTS.checkFailed("seal.forged", Math.max(1, lastSeal), line.sequence());
            }
            sealedLate += Long.parseLong(line.field(Seal.INHERITED));
        } catch (IllegalArgumentException e) {
            throw TEXTS.checkFailed("line.unreadable", line.sequence()).because(e);
        }
        lastSeal = line.sequence();
    }
}
