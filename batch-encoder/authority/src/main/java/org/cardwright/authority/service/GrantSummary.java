package org.cardwright.authority.service;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.cardwright.authority.protocol.CardList;
import org.cardwright.authority.protocol.Counts;
import org.cardwright.authority.protocol.Grant;
import org.cardwright.authority.protocol.GrantState;
import org.cardwright.authority.register.GrantCards;
import org.cardwright.authority.register.GrantRecord;
import org.cardwright.authority.register.Register;
import org.cardwright.authority.register.RegisterEntry.Requested;
import org.cardwright.authority.register.StationRecord;

/**
 * A request as its officers see it.
 *
 * @param cards the list that a grant would cover
 * @param withheld outstanding serials that a restored station may have used, and that no card will get
 * @param notAfter of the latest issue, if there has been one
 */
public record GrantSummary(
        Requested request,
        String stationName,
        GrantState state,
        List<String> approvers,
        String reason,
        CardList cards,
        Counts counts,
        int withheld,
        boolean keysByGrant,
        boolean hasData,
        boolean hasMap,
        Optional<Instant> notAfter) {
    static GrantSummary of(Register register, GrantRecord grant, Instant now) {
        StationRecord station = register.station(grant.request().station()).orElseThrow();
        return new GrantSummary(
                grant.request(),
                station.enrolment().name(),
                grant.state(now),
                grant.approvers(),
                grant.reason(),
                grant.cards().list(),
                grant.counts(),
                grant.cards().count(GrantCards.State.WITHHELD),
                station.enrolment().keysByGrant(),
                !grant.attachments().data().isEmpty(),
                grant.attachments().map() != null,
                grant.signed().map(Grant::notAfter));
    }

    public String id() {
        return request.grant();
    }

    public boolean listsUids() {
        return !cards.isEmpty() && cards.uid(0) != null;
    }

    /** The lowest and highest, such as {@code 1000-1999}. */
    public String serials() {
        return cards.isEmpty() ? "" : cards.serial(0) + "-" + cards.serial(cards.size() - 1);
    }
}
