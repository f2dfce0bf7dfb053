package org.cardwright.authority.service;

import java.util.Map;
import java.util.function.BiPredicate;
import org.cardwright.authority.ledger.Book;
import org.cardwright.authority.protocol.Authority;
import org.cardwright.authority.protocol.CardList;
import org.cardwright.authority.protocol.Denial;
import org.cardwright.authority.protocol.Denied;
import org.cardwright.authority.protocol.Grant;
import org.cardwright.authority.protocol.GrantState;
import org.cardwright.authority.protocol.GrantStatus;
import org.cardwright.authority.protocol.RevocationKind;
import org.cardwright.authority.protocol.RevocationPage;
import org.cardwright.authority.register.GrantRecord;
import org.cardwright.authority.register.Register;
import org.cardwright.authority.register.RegisterEntry;
import org.cardwright.authority.register.RegisterEntry.Ended;
import org.cardwright.authority.register.RegisterEntry.Restored;
import org.cardwright.authority.register.StationRecord;
import org.cardwright.authority.wire.MessagingKey;

/** Answers one station. It sees its own grants and no others. */
final class StationService implements Authority {
    private final KeyAuthority authority;
    private final Book<Register, RegisterEntry> book;
    private final CardDataPreparation preparation;
    private final String station;

    StationService(KeyAuthority authority, String station) {
        this.authority = authority;
        this.book = authority.book();
        this.preparation = new CardDataPreparation(authority);
        this.station = station;
    }

    @Override
    public Welcome hello(Hello hello) {
        Welcome welcome = book.write((register, entries) -> {
            long lastClaim = enrolled(register).lastClaim();
            boolean restored = hello.lastClaim() < lastClaim || (hello.restored() && hello.lastClaim() > lastClaim);
            if (restored) {
                entries.accept(new Restored(station, hello.lastClaim(), false));
            }
            return new Welcome(
                    authority.now(),
                    restored ? Math.max(lastClaim, hello.lastClaim()) : lastClaim,
                    restored,
                    register.revoked(RevocationKind.MEDIA).version(),
                    register.revoked(RevocationKind.SAMS).version());
        });
        if (welcome.restored()) {
            authority.record("station-restored", station, Map.of("station", station));
        }
        return welcome;
    }

    @Override
    public GrantStatus request(Request request) {
        preparation.profile(request.profile(), request.profileDigest());
        String id = Grant.idOf(station, request.profileDigest(), request.cardsDigest());
        return takeIn(id, (register, intake) -> intake.request(id, station, request));
    }

    @Override
    public GrantStatus addCards(CardPage page) {
        return takeIn(page.grant(), (register, intake) -> intake.addCards(own(register, page.grant()), page));
    }

    private GrantStatus takeIn(String id, BiPredicate<Register, RequestIntake> step) {
        boolean forOfficers = book.write((register, entries) -> {
            enrolled(register);
            return step.test(register, new RequestIntake(register, entries, authority.now()));
        });
        if (forOfficers) {
            authority.record("requested", station, Map.of("grant", id));
        }
        return status(new Query(id, 0));
    }

    @Override
    public GrantStatus status(Query query) {
        return book.read(register -> {
            GrantRecord record = own(register, query.grant());
            GrantState state = record.state(authority.now());
            Grant grant = state == GrantState.GRANTED ? record.signed().orElseThrow() : null;
            return new GrantStatus(
                    record.id(),
                    state,
                    record.received(),
                    record.approvers().size(),
                    record.reason(),
                    record.counts(),
                    grant,
                    grant == null ? null : preparation.mapFor(grant, record.attachments(), messagingKey(register)));
        });
    }

    @Override
    public CardPage cards(Query query) {
        RequestIntake.require(query.offset() >= 0, "offset is negative");
        CardList list =
                book.read(register -> own(register, query.grant()).cards().list());
        return new CardPage(query.grant(), query.offset(), list.pageFrom(query.offset()));
    }

    @Override
    public Used used(Query query) {
        RequestIntake.require(query.offset() >= 0, "offset is negative");
        return book.read(register -> own(register, query.grant()).cards().usedFrom(query.offset()));
    }

    @Override
    public Block claim(Claim claim) {
        ClaimDecision decision = book.write((register, entries) -> {
            GrantRecord record = own(register, claim.grant());
            GrantState state = record.state(authority.now());
            if (state != GrantState.GRANTED) {
                throw Denied.because(record.id(), state, record.approvers().size(), record.reason());
            }
            return ClaimDecision.decide(register, record, claim, entries);
        });
        // The ledger has the release before any key leaves, and is not locked while the vault works.
        return new Block(
                decision.taken(), decision.issued(), preparation.block(decision, book.read(this::messagingKey)));
    }

    @Override
    public Receipt report(Report report) {
        CardList disputed = book.write((register, entries) -> {
            GrantRecord record = own(register, report.grant());
            Settlement settlement = new Settlement(record.cards(), report);
            if (record.signed().isPresent()) {
                settlement.news().ifPresent(entries);
            }
            if (report.close() && record.state(authority.now()) != GrantState.INCOMPLETE) {
                entries.accept(new Ended(record.id(), GrantState.CLOSED, station, "", authority.now()));
            }
            return settlement.disputed();
        });
        if (!disputed.isEmpty()) {
            String cards = String.join(" ", disputed.slice(0, BLOCK_CARDS).items());
            authority.record("disputed", station, Map.of("grant", report.grant(), "cards", cards));
        }
        if (report.close()) {
            authority.record("closed", station, Map.of("grant", report.grant()));
        }
        return book.read(register -> {
            GrantRecord record = own(register, report.grant());
            return new Receipt(record.state(authority.now()), record.counts(), disputed);
        });
    }

    @Override
    public RevocationPage revocations(RevocationQuery query) {
        RequestIntake.require(query.offset() >= 0, "offset is negative");
        return book.read(register -> register.revoked(query.list()).pageFrom(query.offset()));
    }

    private StationRecord enrolled(Register register) {
        return register.station(station)
                .filter(known -> !known.withdrawn())
                .orElseThrow(() -> Denial.WITHDRAWN.with(station));
    }

    private GrantRecord own(Register register, String id) {
        enrolled(register);
        return register.find(id)
                .filter(grant -> grant.request().station().equals(station))
                .orElseThrow(() -> Denial.UNKNOWN_GRANT.with(id));
    }

    private MessagingKey messagingKey(Register register) {
        return authority.keys().messagingKey(enrolled(register).enrolment());
    }
}
