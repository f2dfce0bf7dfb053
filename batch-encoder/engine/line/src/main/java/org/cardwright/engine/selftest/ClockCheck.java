package org.cardwright.engine.selftest;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Stream;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;
import org.cardwright.journal.Entry;
import org.cardwright.journal.ledger.CardQuery;
import org.cardwright.journal.ledger.CardRecord;
import org.cardwright.journal.ledger.Ledger;
import org.cardwright.journal.ledger.Queries;

/** The clock is not behind the last passed self-test or the last card: grants and validity dates depend on it. */
final class ClockCheck implements Check {
    static final String ACCEPTED = "clock.accepted";

    private static final Texts TEXTS = Texts.of(ClockCheck.class);

    /** A time server's ordinary corrections are smaller than this. */
    private static final Duration TOLERANCE = Duration.ofMinutes(2);

    private final Ledger ledger;
    private final Clock clock;

    ClockCheck(Ledger ledger, Clock clock) {
        this.ledger = ledger;
        this.clock = clock;
    }

    @Override
    public Message run() {
        Queries queries = ledger.queries();
        Optional<Entry> trusted = Stream.of(SelfTest.PASSED, ACCEPTED)
                .flatMap(type -> queries.latest(type).stream())
                .max(Comparator.comparingLong(Entry::sequence));
        Stream<Instant> laterCard = queries.search(CardQuery.ALL, Queries.NEWEST, 1).stream()
                .filter(card -> card.id() > trusted.map(Entry::sequence).orElse(0L))
                .map(CardRecord::time);
        Instant latest = Stream.concat(trusted.map(Entry::time).stream(), laterCard)
                .max(Comparator.naturalOrder())
                .orElse(Instant.EPOCH);
        Instant now = clock.instant().truncatedTo(ChronoUnit.SECONDS);
        if (now.plus(TOLERANCE).isBefore(latest)) {
            throw TEXTS.notReady("clock.backwards", now, latest.truncatedTo(ChronoUnit.SECONDS));
        }
        return TEXTS.get("clock.good", now);
    }
}
