package org.cardwright.engine.grants;

import java.time.Clock;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.cardwright.authority.protocol.Authority.Used;
import org.cardwright.authority.protocol.CardList;
import org.cardwright.common.Progress;
import org.cardwright.common.Serial;
import org.cardwright.journal.ledger.CardRecord;
import org.cardwright.journal.ledger.CardStatus;
import org.cardwright.journal.ledger.Ledger;
import org.cardwright.journal.ledger.Visit;

/** Brings back into a restored home's journal the cards that the authority has counted and the backup did not have. */
final class Reconciliation {
    private static final String READER = "(the authority's ledger)";

    private final Ledger ledger;
    private final Clock clock;
    private final String actor;
    private final GrantRequest request;
    private final Map<Serial, CardStatus> spent = new HashMap<>();

    private Reconciliation(Ledger ledger, Clock clock, String actor, GrantRequest request) {
        this.ledger = ledger;
        this.clock = clock;
        this.actor = actor;
        this.request = request;
    }

    /** Returns the serials that the line must not give to a new card. A withheld one counts as rejected. */
    static Map<Serial, CardStatus> of(
            Ledger ledger,
            Clock clock,
            String actor,
            GrantRequest request,
            List<VerifiedGrant> grants,
            Progress progress) {
        Reconciliation reconciliation = new Reconciliation(ledger, clock, actor, request);
        for (VerifiedGrant verified : grants) {
            if (verified.grantor().link().memory().read(facts -> facts.everRestored)) {
                verified.grantor().used(verified.grant()).forEach(used -> reconciliation.adopt(used, progress));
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
                    request.profile().name(),
                    Objects.requireNonNull(cards.uid(at)),
                    request.batch(),
                    READER,
                    clock.instant());
            if (known.isEmpty()) {
                ledger.intend(actor, visit, serial, Map.of());
                spent.put(serial, CardStatus.INTERRUPTED);
            } else if (known.get().reader().equals(READER)) {
                // Adopted by an earlier start that did not get as far as opening the batch.
                spent.put(serial, known.get().status());
            }
            boolean unfinished = known.map(
                            card -> card.uid().equals(visit.uid()) && card.status() != CardStatus.ENCODED)
                    .orElse(true);
            if (status == CardStatus.ENCODED && unfinished) {
                ledger.encoded(actor, visit, Map.of());
                spent.put(serial, CardStatus.ENCODED);
            }
        }
    }

    private Optional<CardRecord> known(Serial serial) {
        return ledger.card(request.profile().name(), serial);
    }
}
