package org.cardwright.engine.grants;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.cardwright.authority.protocol.Authority.Used;
import org.cardwright.authority.protocol.CardList;
import org.cardwright.common.Progress;
import org.cardwright.common.Serial;
import org.cardwright.engine.station.Station;
import org.cardwright.journal.ledger.CardRecord;
import org.cardwright.journal.ledger.CardStatus;
import org.cardwright.journal.ledger.Visit;

/** Brings back into a restored home's journal the cards that the authority has counted and the backup did not have. */
final class Reconciliation {
    private static final String READER = "(the authority's ledger)";

    private final Station station;
    private final String actor;
    private final GrantRequest wish;
    private final Map<Serial, CardStatus> spent = new HashMap<>();

    private Reconciliation(Station station, String actor, GrantRequest wish) {
        this.station = station;
        this.actor = actor;
        this.wish = wish;
    }

    /** Returns the serials that the line must not give to a new card. A withheld one counts as rejected. */
    static Map<Serial, CardStatus> of(
            Station station, String actor, GrantRequest wish, List<VerifiedGrant> permits, Progress progress) {
        Reconciliation reconciliation = new Reconciliation(station, actor, wish);
        for (VerifiedGrant permit : permits) {
            if (permit.grantor().link().memory().read(facts -> facts.everRestored)) {
                permit.grantor().used(permit.grant()).forEach(used -> reconciliation.adopt(used, progress));
            }
        }
        return reconciliation.spent;
    }

    private void adopt(Used used, Progress progress) {
        for (int at = 0; at < used.withheld().size(); at++) {
            if (known(used.withheld().serial(at)).isEmpty()) {
                spent.putIfAbsent(used.withheld().serial(at), CardStatus.REJECTED);
            }
        }
        adopt(used.begun(), CardStatus.INTERRUPTED, progress);
        adopt(used.encoded(), CardStatus.ENCODED, progress);
    }

    private void adopt(CardList cards, CardStatus status, Progress progress) {
        for (int at = 0; at < cards.size(); at++) {
            progress.report(at, cards.size());
            Serial serial = cards.serial(at);
            Optional<CardRecord> known = known(serial);
            Visit visit = new Visit(
                    wish.profile().name(),
                    Objects.requireNonNull(cards.uid(at)),
                    wish.batch(),
                    READER,
                    station.clock().instant());
            if (known.isEmpty()) {
                station.ledger().intend(actor, visit, serial, Map.of());
                spent.put(serial, CardStatus.INTERRUPTED);
            } else if (known.get().reader().equals(READER)) {
                // Adopted by an earlier start that did not get as far as opening the batch.
                spent.put(serial, known.get().status());
            }
            boolean unfinished = known.map(
                            card -> card.uid().equals(visit.uid()) && card.status() != CardStatus.ENCODED)
                    .orElse(true);
            if (status == CardStatus.ENCODED && unfinished) {
                station.ledger().encoded(actor, visit, Map.of());
                spent.put(serial, CardStatus.ENCODED);
            }
        }
    }

    private Optional<CardRecord> known(Serial serial) {
        return station.ledger().card(wish.profile().name(), serial);
    }
}
