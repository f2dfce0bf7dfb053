package org.cardwright.engine.grants;

import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.cardwright.authority.protocol.Authority;
import org.cardwright.authority.protocol.Authority.Block;
import org.cardwright.authority.protocol.CardList;
import org.cardwright.authority.protocol.CardSupply;
import org.cardwright.authority.protocol.Denial;
import org.cardwright.authority.protocol.Denied;
import org.cardwright.authority.protocol.Grant;
import org.cardwright.authority.protocol.GrantState;
import org.cardwright.authority.protocol.GrantStatus;
import org.cardwright.authority.protocol.LinkTerms;
import org.cardwright.authority.protocol.RevocationKind;
import org.cardwright.authority.wire.Enciphered;
import org.cardwright.authority.wire.Header;
import org.cardwright.common.Refusal;
import org.cardwright.common.Secret;
import org.cardwright.common.Serial;
import org.cardwright.common.Texts;
import org.cardwright.common.Uid;
import org.cardwright.engine.encoding.Clearance.Seat;
import org.cardwright.engine.encoding.RejectReason;
import org.cardwright.engine.encoding.Rejection;
import org.cardwright.profiles.Profile;
import org.cardwright.profiles.library.Profiles;
import org.jspecify.annotations.Nullable;

/** One authorizer's grant for a running batch: checked, and with the cards that have been released so far. Thread-safe. */
final class VerifiedGrant {
    private static final Texts TEXTS = Texts.of(VerifiedGrant.class);

    private final Grantor grantor;
    private final Link link;
    private final GrantRequest request;
    private final Grant grant;
    private final @Nullable Enciphered map;
    private final Set<Uid> revoked;
    private final BitSet released = new BitSet();
    private final BitSet taken = new BitSet();
    private final Map<Serial, Uid> takenBy = new HashMap<>();
    private final Set<Uid> issuedBefore = ConcurrentHashMap.newKeySet();
    private volatile @Nullable Refusal ended;

    /** Refuses unless the status holds a grant that is genuine, in force, and for exactly this order and profile. */
    VerifiedGrant(Grantor grantor, GrantRequest request, GrantStatus status) {
        this.grantor = grantor;
        this.link = grantor.link();
        this.request = request;
        this.grant = status.granted();
        this.map = status.map();
        this.revoked = link.list(RevocationKind.MEDIA).revoked();
        requireGenuine(grant, link);
        if (!grant.profile().equals(request.profile().name())
                || !grant.profileDigest().equals(request.profile().digest())) {
            throw TEXTS.notReady("grant.otherProfile", grant.id());
        }
        if (!grant.cardsDigest().equals(request.cardsDigest())) {
            String serial = grantor.firstDifference(grant, request)
                    .map(Serial::toString)
                    .orElse("?");
            throw TEXTS.notReady(
                    "grant.otherCards",
                    link.role().title(),
                    grant.count(),
                    request.cards().size(),
                    serial);
        }
        requireInForce();
    }

    static void requireGenuine(Grant grant, Link link) {
        LinkTerms terms = link.terms();
        if (!grant.isSignedBy(terms.publicKey()) || !grant.authority().equals(terms.authority())) {
            throw TEXTS.notReady("grant.badSignature", grant.id());
        }
        if (!grant.station().equals(link.home().identity().stationId())) {
            throw TEXTS.notReady("grant.otherStation", grant.id(), grant.station());
        }
    }

    private void requireInForce() {
        Refusal end = ended;
        if (end != null) {
            throw end;
        }
        Instant now = link.clock().instant();
        if (now.isAfter(grant.notAfter())) {
            throw Denial.EXPIRED.with(grant.id());
        }
        if (now.isBefore(grant.notBefore().minus(Header.FRESHNESS))) {
            throw TEXTS.notReady("grant.notYet", grant.id(), grant.notBefore());
        }
    }

    Grant grant() {
        return grant;
    }

    Grantor grantor() {
        return grantor;
    }

    /** The memory map that came with the grant, checked like any profile. */
    Optional<Profile> map() {
        if (grant.mapDigest().length() == 0) {
            return Optional.empty();
        }
        if (map != null) {
            try (Secret source = map.open(grant.mapPurpose(), link.key())) {
                Profile parsed = Profiles.parse(new String(source.expose(), StandardCharsets.UTF_8), grant.id());
                if (parsed.digest().equals(grant.mapDigest()) && parsed.name().equals(grant.profile())) {
                    return Optional.of(parsed);
                }
            }
        }
        throw TEXTS.notReady("grant.otherMap", grant.id());
    }

    /** Claims the card, and those after it in the order, unless it has been released already. */
    void admit(Seat seat) throws Rejection {
        requireInForce();
        if (revoked.contains(seat.uid())) {
            throw new Rejection(
                    RejectReason.REVOKED,
                    TEXTS.get("card.revoked", seat.uid(), link.role().title()));
        }
        int index = indexOf(seat);
        if (index < 0) {
            throw new Rejection(RejectReason.NOT_GRANTED, TEXTS.get("card.notGranted", seat.uid(), grant.id()));
        }
        if (!isReleased(index)) {
            claim(rowsFrom(seat.serial()), false).forEach(CardSupply::close);
        }
        if (issuedBefore.contains(seat.uid())) {
            throw new Rejection(RejectReason.ALREADY_ISSUED, TEXTS.get("card.issuedBefore", seat.uid()));
        }
        if (isTakenFrom(index, seat)) {
            throw new Rejection(RejectReason.ALREADY_ISSUED, TEXTS.get("card.serialUsed", seat.serial()));
        }
    }

    /** What the authority sends for these cards, by serial. The caller closes each. At most a block of them. */
    Map<Serial, CardSupply> supply(List<Seat> seats, boolean withKeys) {
        boolean keys = withKeys && grant.keysByGrant();
        CardList.Builder wanted = new CardList.Builder();
        for (Seat seat : seats) {
            int index = indexOf(seat);
            if (index >= 0 && !revoked.contains(seat.uid()) && (keys || grant.withData() || !isReleased(index))) {
                wanted.add(seat.serial(), keys && request.cards().uid(index) == null ? seat.uid() : null);
            }
        }
        CardList cards = wanted.build();
        Map<Serial, CardSupply> supplies = new HashMap<>();
        for (CardSupply card : cards.isEmpty() ? List.<CardSupply>of() : claim(cards, keys)) {
            if (cards.indexOf(card.serial()) < 0 || supplies.putIfAbsent(card.serial(), card) != null) {
                card.close();
            }
        }
        return supplies;
    }

    /** Sends the outbox. If the receipt shows that the grant has ended, no further card is admitted. */
    void report() {
        GrantState state = grantor.report().getOrDefault(grant.id(), GrantState.GRANTED);
        if (state != GrantState.GRANTED && grantor instanceof LiveGrantor live) {
            GrantStatus status = live.status(grant.id());
            ended = Denied.because(grant.id(), state, status.approvals(), status.reason());
        }
    }

    private List<CardSupply> claim(CardList cards, boolean keys) {
        List<Block> blocks = grantor.claim(grant, request.cards(), cards, keys);
        mark(cards, blocks);
        return blocks.stream()
                .flatMap(block -> block.content().stream())
                .flatMap(content -> CardSupply.decipher(content, grant.blockPurpose(), link.key()).stream())
                .toList();
    }

    private synchronized void mark(CardList claimed, List<Block> blocks) {
        for (int at = 0; at < claimed.size(); at++) {
            released.set(request.cards().indexOf(claimed.serial(at)));
        }
        for (Block block : blocks) {
            issuedBefore.addAll(block.issued());
            for (int at = 0; at < block.taken().size(); at++) {
                Serial serial = block.taken().serial(at);
                Uid holder = block.taken().uid(at);
                int index = request.cards().indexOf(serial);
                if (index >= 0) {
                    taken.set(index);
                    takenBy.compute(serial, (unused, before) -> holder);
                }
            }
        }
    }

    private CardList rowsFrom(Serial serial) {
        int first = request.order().find(serial).orElseThrow().index();
        CardList.Builder rows = new CardList.Builder();
        for (int row = first; row < Math.min(request.order().size(), first + Authority.BLOCK_CARDS); row++) {
            rows.add(request.order().row(row).serial(), null);
        }
        return rows.build();
    }

    private int indexOf(Seat seat) {
        int index = request.cards().indexOf(seat.serial());
        Uid listed = index < 0 ? null : request.cards().uid(index);
        return listed == null || listed.equals(seat.uid()) ? index : -1;
    }

    private synchronized boolean isReleased(int index) {
        return released.get(index);
    }

    /** A serial that is on a card already may go on being written to that card, and to no other. */
    private synchronized boolean isTakenFrom(int index, Seat seat) {
        return taken.get(index) && !seat.uid().equals(takenBy.get(seat.serial()));
    }
}
