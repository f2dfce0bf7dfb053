package org.cardwright.engine.grants;

import org.cardwright.authority.protocol.Authority;
import org.cardwright.authority.protocol.CardList;
import org.cardwright.authority.protocol.Counts;
import org.cardwright.authority.protocol.Grant;
import org.cardwright.authority.protocol.GrantState;
import org.cardwright.authority.protocol.LinkTerms;
import org.cardwright.common.Bytes;
import org.cardwright.common.Texts;
import org.cardwright.engine.authority.CardLists;
import org.cardwright.engine.order.Order;
import org.cardwright.profiles.BoundProfile;
import org.jspecify.annotations.Nullable;

/** An order under a profile, as the station asks for it. */
record GrantRequest(BoundProfile profile, Order order, CardList cards, Bytes cardsDigest, int days, boolean renew) {
    static GrantRequest of(BoundProfile profile, Order order, int days, boolean renew) {
        if (days < 1 || days > Authority.MAX_DAYS) {
            throw Texts.of(GrantRequest.class).badInput("days.range", Authority.MAX_DAYS);
        }
        CardList cards = CardLists.of(order);
        return new GrantRequest(profile, order, cards, cards.digest(), days, renew);
    }

    String grantId(LinkTerms terms) {
        return Grant.idOf(terms.station(), profile.digest(), cardsDigest);
    }

    String batch() {
        return order.batchId(profile.name());
    }

    Authority.Request message(boolean again, @Nullable Bytes stationKey) {
        return new Authority.Request(
                profile.name(),
                profile.digest(),
                cards.size(),
                cardsDigest,
                cards.pageFrom(0),
                days,
                again,
                stationKey);
    }

    AskedGrant asked(Link link, GrantState state, Counts counts) {
        return new AskedGrant(
                grantId(link.terms()), link.role(), profile.name(), order.name(), cards.size(), state, counts);
    }
}
