package org.cardwright.engine.grants;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.cardwright.authority.protocol.Authority;
import org.cardwright.authority.protocol.Authority.Block;
import org.cardwright.authority.protocol.Authority.CardPage;
import org.cardwright.authority.protocol.Authority.Claim;
import org.cardwright.authority.protocol.Authority.Hello;
import org.cardwright.authority.protocol.Authority.Query;
import org.cardwright.authority.protocol.Authority.Receipt;
import org.cardwright.authority.protocol.Authority.Report;
import org.cardwright.authority.protocol.Authority.RevocationQuery;
import org.cardwright.authority.protocol.Authority.Used;
import org.cardwright.authority.protocol.Authority.Welcome;
import org.cardwright.authority.protocol.CardList;
import org.cardwright.authority.protocol.Counts;
import org.cardwright.authority.protocol.Denial;
import org.cardwright.authority.protocol.Denied;
import org.cardwright.authority.protocol.Grant;
import org.cardwright.authority.protocol.GrantState;
import org.cardwright.authority.protocol.GrantStatus;
import org.cardwright.authority.protocol.RevocationKind;
import org.cardwright.authority.protocol.RevocationPage;
import org.cardwright.authority.service.Approvals;
import org.cardwright.common.Actor;
import org.cardwright.common.Progress;
import org.cardwright.common.Serial;
import org.cardwright.journal.Journal;
import org.cardwright.profiles.Column;
import org.jspecify.annotations.Nullable;

/** An authority that answers: beyond a broker, or in this home. */
final class LiveGrantor implements Grantor {
    private static final List<Actor> REHEARSAL_OFFICERS =
            List.of(Actor.rehearsing("sample-officer-1"), Actor.rehearsing("sample-officer-2"));

    private final Link link;
    private final Authority authority;
    private final @Nullable Approvals selfApproval;
    private final Object claiming = new Object();
    private final Object reporting = new Object();

    /** With {@code selfApproval}, as in a rehearsal's own authority, two sample officers approve every request. */
    LiveGrantor(Link link, Authority authority, @Nullable Approvals selfApproval) {
        this.link = link;
        this.authority = authority;
        this.selfApproval = selfApproval;
    }

    @Override
    public Link link() {
        return link;
    }

    /** Says hello, fetches newer revocation lists, and sends what the outbox holds. */
    void synchronise() {
        Welcome welcome = hello();
        for (RevocationKind kind : RevocationKind.values()) {
            link.updateList(kind, welcome.version(kind), () -> pages(kind));
        }
        report();
    }

    private Welcome hello() {
        // A claim that overtook this would make the home look older than it is.
        synchronized (claiming) {
            Hello hello = link.memory().read(facts -> new Hello(facts.lastClaim, facts.restoring));
            Welcome welcome = authority.hello(hello);
            if (welcome.restored()) {
                link.record("link.reconciled", Journal.SYSTEM, Map.of());
            }
            Instant now = link.clock().instant().truncatedTo(ChronoUnit.SECONDS);
            link.memory().change(facts -> {
                facts.everRestored |= welcome.restored();
                facts.restoring = false;
                facts.lastClaim = Math.max(facts.lastClaim, welcome.lastClaim());
                facts.lastContact = now;
                facts.clockDifference = Duration.between(welcome.time(), now);
            });
            return welcome;
        }
    }

    private List<RevocationPage> pages(RevocationKind kind) {
        List<RevocationPage> pages = new ArrayList<>();
        int offset = 0;
        while (true) {
            RevocationPage page = authority.revocations(new RevocationQuery(kind, offset));
            if (!pages.isEmpty() && page.revocationListVersion() != pages.get(0).revocationListVersion()) {
                pages.clear();
                offset = 0;
                continue;
            }
            pages.add(page);
            offset += page.list().size();
            if (page.list().isEmpty() || offset >= Math.min(page.total(), RevocationPage.MAX_TOTAL)) {
                return pages;
            }
        }
    }

    @Override
    public GrantStatus obtain(String actor, GrantRequest request, Progress progress) {
        synchronise();
        GrantStatus status = selfApproval == null
                ? ask(request, request.renew(), progress)
                : grantSelf(selfApproval, request, progress);
        if (link.asked(status.id()).isEmpty() || request.renew()) {
            link.record("grant.requested", actor, Map.of("grant", status.id(), "batch", request.batch()));
        }
        link.remember(request.asked(link, status.state(), status.counts()));
        return status;
    }

    private GrantStatus ask(GrantRequest request, boolean renew, Progress progress) {
        GrantStatus status = authority.request(request.message(renew, null));
        while (status.state() == GrantState.INCOMPLETE) {
            progress.report(status.received(), request.cards().size());
            status = authority.addCards(
                    new CardPage(status.id(), status.received(), request.cards().pageFrom(status.received())));
        }
        return status;
    }

    /** Renews a grant that has run out and closes this station's earlier ones that are in the way, as its people would. */
    private GrantStatus grantSelf(Approvals approvals, GrantRequest request, Progress progress) {
        Set<String> closed = new HashSet<>();
        while (true) {
            try {
                GrantStatus status = ask(request, request.renew(), progress);
                if (status.state() == GrantState.EXPIRED || status.state() == GrantState.CLOSED) {
                    status = ask(request, true, progress);
                }
                if (status.state() != GrantState.PENDING) {
                    return status;
                }
                approveAsSampleOfficers(approvals, request, status);
                return status(status.id());
            } catch (Denied denied) {
                String other = denied.denial() == Denial.SERIAL_TAKEN
                        ? denied.details().get(1)
                        : "";
                if (link.asked(other).isEmpty() || !closed.add(other)) {
                    throw denied;
                }
                close(other);
            }
        }
    }

    /** Where the profile takes data from this authorizer, every card gets the profile's examples. */
    private void approveAsSampleOfficers(Approvals approvals, GrantRequest request, GrantStatus status) {
        Map<String, String> examples = new HashMap<>();
        for (Column column : request.profile().columnsFrom(link.role())) {
            column.example().ifPresent(example -> examples.put(column.name(), example));
        }
        if (!examples.isEmpty() && status.approvals() == 0) {
            approvals.amendCards(REHEARSAL_OFFICERS.get(0), status.id(), request.cards(), serial -> examples);
        }
        for (Actor officer : REHEARSAL_OFFICERS.subList(status.approvals(), REHEARSAL_OFFICERS.size())) {
            approvals.approve(officer, status.id());
        }
    }

    GrantStatus status(String grant) {
        GrantStatus status = authority.status(new Query(grant, 0));
        heard(grant, status.state(), status.counts());
        return status;
    }

    @Override
    public Optional<Serial> firstDifference(Grant grant, GrantRequest request) {
        CardList.Builder theirs = new CardList.Builder();
        CardList page;
        do {
            page = authority.cards(new Query(grant.id(), theirs.size())).cards();
            theirs.addAll(page);
        } while (!page.isEmpty() && theirs.size() < grant.count());
        return request.cards().firstDifference(theirs.build());
    }

    @Override
    public List<Used> used(Grant grant) {
        return IntStream.iterate(0, from -> from < grant.count(), from -> from + CardList.PAGE_CARDS)
                .mapToObj(from -> authority.used(new Query(grant.id(), from)))
                .toList();
    }

    @Override
    public List<Block> claim(Grant grant, CardList list, CardList cards, boolean keys) {
        synchronized (claiming) {
            // The number is on disk first, so that a kill cannot make this home look like an older copy.
            link.memory().change(facts -> facts.lastClaim++);
            long number = link.memory().read(facts -> facts.lastClaim);
            Block block = authority.claim(new Claim(grant.id(), number, cards, keys));
            link.memory().note(facts -> facts.lastContact = link.clock().instant());
            return List.of(block);
        }
    }

    @Override
    public Map<String, GrantState> report() {
        synchronized (reporting) {
            Map<String, GrantState> states = new HashMap<>();
            // What the readers add meanwhile waits for the next time.
            long last = link.journal().end().sequence();
            for (Iterator<Outbox> unsent = Outbox.unsent(link).iterator(); unsent.hasNext(); ) {
                Outbox stretch = unsent.next();
                stretch.reports().forEach(report -> states.put(report.grant(), send(report)));
                Consumer<LinkMemory.Facts> sent = facts -> facts.reported = stretch.end();
                if (stretch.reports().isEmpty()) {
                    link.memory().note(sent);
                } else {
                    link.memory().change(sent);
                }
                if (stretch.end().sequence() >= last) {
                    break;
                }
            }
            return states;
        }
    }

    void close(String grant) {
        report();
        send(Outbox.closing(grant));
        link.memory().change(facts -> {});
    }

    private GrantState send(Report report) {
        Receipt receipt = authority.report(report);
        if (!receipt.disputed().isEmpty()) {
            String cards = String.join(
                    " ", receipt.disputed().slice(0, Authority.BLOCK_CARDS).items());
            link.record("grant.disputed", Journal.SYSTEM, Map.of("grant", report.grant(), "cards", cards));
        }
        heard(report.grant(), receipt.state(), receipt.counts());
        return receipt.state();
    }

    private void heard(String grant, GrantState state, Counts counts) {
        link.memory().note(facts -> {
            facts.grants.computeIfPresent(grant, (id, asked) -> asked.now(state, counts));
            facts.lastContact = link.clock().instant();
        });
    }
}
