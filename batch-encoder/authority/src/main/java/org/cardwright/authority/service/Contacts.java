package org.cardwright.authority.service;

import java.time.Duration;
import java.time.Instant;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.cardwright.authority.ledger.Book;
import org.cardwright.authority.wire.Header;

/**
 * The messages that the authority has accepted lately. They are in books, so a replay fails after a restart and on
 * another process too. Each month has its own, so that none grows for ever. Thread-safe.
 */
public final class Contacts {
    // A message stays fresh until well short of this long after it was first accepted.
    private static final Duration MEMORY = Header.FRESHNESS.multipliedBy(3);

    record Heard(String station, String eventId, Instant time) {
        String key() {
            return station + " " + eventId;
        }
    }

    private static final class Recent {
        private final Map<String, Instant> messages = new LinkedHashMap<>();
        private final Map<String, Instant> lastByStation = new HashMap<>();

        void add(Heard heard) {
            Instant forgotten = heard.time().minus(MEMORY);
            Iterator<Instant> oldest = messages.values().iterator();
            while (oldest.hasNext() && oldest.next().isBefore(forgotten)) {
                oldest.remove();
            }
            messages.put(heard.key(), heard.time());
            lastByStation.put(heard.station(), heard.time());
        }
    }

    private final KeyAuthority authority;
    private final NavigableMap<YearMonth, Book<Recent, Heard>> open = new TreeMap<>();

    Contacts(KeyAuthority authority) {
        this.authority = authority;
    }

    /** When each station was last heard over the broker, this month or the one before. */
    public synchronized Map<String, Instant> latest() {
        YearMonth month = monthOf(authority.now());
        Map<String, Instant> latest = new HashMap<>();
        for (YearMonth each : List.of(month.minusMonths(1), month)) {
            latest.putAll(book(each).read(recent -> Map.copyOf(recent.lastByStation)));
        }
        return latest;
    }

    /** False if this authentic and fresh message has been accepted before. */
    public synchronized boolean isFirst(Header header) {
        Heard heard = new Heard(header.senderId(), header.eventId(), authority.now());
        // The MAC covers the message's own time, so its replay is looked for in the same book.
        return book(monthOf(header.eventDateTime())).write((recent, entries) -> {
            boolean first = !recent.messages.containsKey(heard.key());
            if (first) {
                entries.accept(heard);
            }
            return first;
        });
    }

    private Book<Recent, Heard> book(YearMonth month) {
        Map<YearMonth, Book<Recent, Heard>> past = open.headMap(month.minusMonths(1));
        past.values().forEach(Book::close);
        past.clear();
        String name = authority.role().id() + "-contacts-" + month;
        return open.computeIfAbsent(
                month, unused -> authority.setting().books().open(name, Heard.class, new Recent(), Recent::add));
    }

    private static YearMonth monthOf(Instant time) {
        return YearMonth.from(time.atOffset(ZoneOffset.UTC));
    }

    synchronized void close() {
        open.values().forEach(Book::close);
    }
}
