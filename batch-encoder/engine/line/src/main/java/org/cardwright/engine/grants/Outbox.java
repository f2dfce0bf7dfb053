package org.cardwright.engine.grants;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.cardwright.authority.protocol.Authority.Report;
import org.cardwright.authority.protocol.CardList;
import org.cardwright.common.Serial;
import org.cardwright.common.Uid;
import org.cardwright.journal.Entry;
import org.cardwright.journal.Journal;
import org.cardwright.journal.Position;
import org.cardwright.journal.ledger.CardEvent;
import org.cardwright.journal.ledger.CardStatus;

/**
 * A stretch of the journal, as reports. The journal is the outbox: a result is in it before anyone is told, and a
 * station only has to remember how far it has sent.
 *
 * @param end where the next stretch starts
 */
record Outbox(List<Report> reports, Position end) {
    private static final int ENTRIES_A_STRETCH = 5000;

    private static final class Outcomes {
        private final Map<Serial, Uid> begun = new HashMap<>();
        private final Map<Serial, Uid> encoded = new HashMap<>();
        private final Set<Uid> rejected = new LinkedHashSet<>();

        void add(CardEvent event) {
            if (event.status() == CardStatus.REJECTED) {
                rejected.add(event.uid());
                return;
            }
            rejected.remove(event.uid());
            (event.status() == CardStatus.ENCODED ? encoded : begun)
                    .put(event.serial().orElseThrow(), event.uid());
        }

        Report report(String grant) {
            begun.keySet().removeAll(encoded.keySet());
            return new Report(grant, list(begun), list(encoded), List.copyOf(rejected), false);
        }

        private static CardList list(Map<Serial, Uid> cards) {
            CardList.Builder list = new CardList.Builder();
            cards.forEach(list::add);
            return list.build();
        }
    }

    /** Empty at the journal's end. */
    static Optional<Outbox> after(Position sent, Link link) {
        Journal journal = link.journal();
        // A place that is not this journal's comes from a copy taken while it grew. Sending all again is harmless.
        List<Entry> entries = journal.read(journal.holds(sent) ? sent : Position.START, ENTRIES_A_STRETCH);
        if (entries.isEmpty()) {
            return Optional.empty();
        }
        Map<String, String> grants = link.memory().read(facts -> Map.copyOf(facts.grantsByBatch));
        Map<String, Outcomes> byGrant = new LinkedHashMap<>();
        entries.stream().map(CardEvent::of).flatMap(Optional::stream).forEach(event -> {
            String grant = grants.get(event.batch());
            if (grant != null) {
                byGrant.computeIfAbsent(grant, unused -> new Outcomes()).add(event);
            }
        });
        List<Report> reports = byGrant.entrySet().stream()
                .map(grant -> grant.getValue().report(grant.getKey()))
                .toList();
        return Optional.of(new Outbox(reports, entries.get(entries.size() - 1).position()));
    }

    /** Every stretch that has not been sent, each read when it is reached. */
    static Stream<Outbox> unsent(Link link) {
        return Stream.iterate(
                        after(link.memory().read(facts -> facts.reported), link),
                        Optional::isPresent,
                        stretch -> after(stretch.orElseThrow().end(), link))
                .map(Optional::orElseThrow);
    }

    /** The report that gives back the rest of a grant. */
    static Report closing(String grant) {
        return new Report(grant, CardList.EMPTY, CardList.EMPTY, List.of(), true);
    }
}
