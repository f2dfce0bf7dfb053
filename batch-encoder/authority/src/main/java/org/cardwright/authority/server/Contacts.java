package org.cardwright.authority.server;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.cardwright.authority.ledger.Book;
import org.cardwright.authority.service.KeyAuthority;
import org.cardwright.authority.wire.Header;

/** The messages that the authority has accepted lately. It is a book, so a replay fails after a restart and on another process. */
public final class Contacts implements AutoCloseable {
    // A message stays fresh until this long after it was first accepted, at the most.
    private static final Duration MEMORY = Header.FRESHNESS.multipliedBy(3);

    record Heard(String station, String eventId, Instant time) {}

    private static final class Recent {
        private final Map<String, Instant> messages = new LinkedHashMap<>();
        private final Map<String, Instant> lastByStation = new HashMap<>();

        void add(Heard heard) {
            Instant forgotten = heard.time().minus(MEMORY);
            Iterator<Instant> oldest = messages.values().iterator();
            while (oldest.hasNext() && oldest.next().isBefore(forgotten)) {
                oldest.remove();
            }
            messages.put(key(heard), heard.time());
            lastByStation.put(heard.station(), heard.time());
        }

        static String key(Heard heard) {
            return heard.station() + " " + heard.eventId();
        }
    }

    private final Book<Recent, Heard> book;

    Contacts(KeyAuthority authority) {
        book = authority
                .setting()
                .books()
                .open(authority.role().id() + "-contacts", Heard.class, new Recent(), Recent::add);
    }

    /** When each station was last heard. */
    public static Map<String, Instant> latest(KeyAuthority authority) {
        try (Contacts contacts = new Contacts(authority)) {
            return contacts.book.read(recent -> Map.copyOf(recent.lastByStation));
        }
    }

    /** False if the message has been accepted before. */
    boolean isFirst(Header header, Instant now) {
        Heard heard = new Heard(header.senderId(), header.eventId(), now.truncatedTo(ChronoUnit.SECONDS));
        return book.write((recent, entries) -> {
            boolean first = !recent.messages.containsKey(Recent.key(heard));
            if (first) {
                entries.accept(heard);
            }
            return first;
        });
    }

    @Override
    public void close() {
        book.close();
    }
}
