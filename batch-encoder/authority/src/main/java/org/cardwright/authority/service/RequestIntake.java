package org.cardwright.authority.service;

import java.time.Instant;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.cardwright.authority.protocol.Authority;
import org.cardwright.authority.protocol.Authority.CardPage;
import org.cardwright.authority.protocol.Authority.Request;
import org.cardwright.authority.protocol.CardList;
import org.cardwright.authority.protocol.Denial;
import org.cardwright.authority.protocol.GrantState;
import org.cardwright.authority.register.GrantRecord;
import org.cardwright.authority.register.Register;
import org.cardwright.authority.register.RegisterEntry;
import org.cardwright.authority.register.RegisterEntry.Listed;
import org.cardwright.authority.register.RegisterEntry.Renewed;
import org.cardwright.authority.register.RegisterEntry.Requested;

/** Decides what a request, or a further page of one, adds to the ledger. Each method says whether officers now have it. */
final class RequestIntake {
    private static final int MAX_OPEN_REQUESTS = 100;

    private final Register register;
    private final Consumer<RegisterEntry> entries;
    private final Instant now;

    RequestIntake(Register register, Consumer<RegisterEntry> entries, Instant now) {
        this.register = register;
        this.entries = entries;
        this.now = now;
    }

    boolean request(String id, String station, Request request) {
        require(request.count() >= 1 && request.count() <= CardList.MAX_CARDS, "count is out of range");
        require(request.days() >= 1 && request.days() <= Authority.MAX_DAYS, "days is out of range");
        Requested entry = new Requested(
                id,
                station,
                request.profile(),
                request.profileDigest(),
                request.count(),
                request.cardsDigest(),
                request.days(),
                request.stationKey(),
                now);
        Optional<GrantRecord> known = register.find(id);
        if (known.isPresent()) {
            return request.renew() && renew(known.get(), entry);
        }
        require(openRequests(station) < MAX_OPEN_REQUESTS, "too many requests are waiting");
        entries.accept(entry);
        return list(entry, 0, request.cards(), request::cards);
    }

    boolean addCards(GrantRecord grant, CardPage page) {
        return grant.state(now) == GrantState.INCOMPLETE
                && page.offset() == grant.received()
                && list(grant.request(), page.offset(), page.cards(), () -> joined(grant, page.cards()));
    }

    private boolean renew(GrantRecord grant, Requested entry) {
        GrantState state = grant.state(now);
        if (state.isLive() || state == GrantState.INCOMPLETE) {
            return false;
        }
        require(entry.profile().equals(grant.request().profile()), "the profile is not that of the first request");
        register.requireFree(grant.id(), entry.profile(), grant.cards().list(), now);
        entries.accept(new Renewed(entry));
        return true;
    }

    private boolean list(Requested request, int offset, CardList page, Supplier<CardList> whole) {
        require(offset + page.size() <= request.count(), "more cards than count");
        boolean complete = offset + page.size() == request.count();
        if (complete) {
            CardList cards = whole.get();
            require(cards.digest().equals(request.cardsDigest()), "cardsDigest is not that of the cards");
            register.requireFree(request.grant(), request.profile(), cards, now);
        }
        entries.accept(new Listed(request.grant(), page));
        return complete;
    }

    private long openRequests(String station) {
        return register.grants().stream()
                .filter(grant -> grant.request().station().equals(station))
                .map(grant -> grant.state(now))
                .filter(state -> state == GrantState.INCOMPLETE || state == GrantState.PENDING)
                .count();
    }

    private static CardList joined(GrantRecord grant, CardList page) {
        try {
            return grant.joinedWith(page);
        } catch (IllegalArgumentException repeated) {
            throw Denial.BAD_REQUEST.with("a serial is listed twice");
        }
    }

    static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw Denial.BAD_REQUEST.with(otherwise);
        }
    }
}
