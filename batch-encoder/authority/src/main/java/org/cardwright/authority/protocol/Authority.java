package org.cardwright.authority.protocol;

import java.time.Instant;
import java.util.List;
import org.cardwright.authority.wire.Enciphered;
import org.cardwright.common.Bytes;
import org.cardwright.common.Uid;
import org.jspecify.annotations.Nullable;

/**
 * An authority as one station sees it: in this process, beyond a broker, or in a file. Every call can be repeated
 * without harm. A no is a {@link Denied}; an authority that is away is an {@link Outage}. Thread-safe.
 */
public interface Authority {
    /** The most cards that one claim may ask for. */
    int BLOCK_CARDS = 500;

    int MAX_DAYS = 366;

    /**
     * Opens a contact.
     *
     * @param lastClaim the number of the station's last claim; one lower than the authority's shows an older home
     * @param restored the station knows that its home came from a backup, and has raised its number above any that
     *     it may have used, so that the news counts once
     */
    record Hello(long lastClaim, boolean restored) {}

    /**
     * Answers a {@link Hello}.
     *
     * @param restored the authority has taken the station for a restored one, and withholds what it may have used
     */
    record Welcome(Instant time, long lastClaim, boolean restored, int mediaListVersion, int samListVersion) {
        public int version(RevocationKind kind) {
            return kind == RevocationKind.MEDIA ? mediaListVersion : samListVersion;
        }
    }

    /**
     * Asks for a grant.
     *
     * @param cards the list's first page; {@link CardPage}s bring the rest
     * @param renew asks again for a request that has ended
     * @param stationKey the public key that will sign results sent as a file, in X.509 form
     */
    record Request(
            String profile,
            Bytes profileDigest,
            int count,
            Bytes cardsDigest,
            CardList cards,
            int days,
            boolean renew,
            @Nullable Bytes stationKey) {}

    /** Part of a list of cards, starting at that place in it. */
    record CardPage(String grant, int offset, CardList cards) {}

    /** Names a grant, and for {@link #cards} and {@link #used} a place in its list. */
    record Query(String grant, int offset) {}

    /**
     * Asks for a block of cards to write now.
     *
     * @param number rises with each claim of the station
     * @param cards with a UID only where the grant lists none and the card's keys are wanted
     * @param keys send the cards' keys, if the grant brings any
     */
    record Claim(String grant, long number, CardList cards, boolean keys) {}

    /**
     * Answers a {@link Claim}.
     *
     * @param taken claimed serials that are on a card already, with its UID if that is known
     * @param issued cards that get no keys, because they have been made before under another serial
     * @param content {@link CardSupply}s, if the grant brings keys or data
     */
    record Block(CardList taken, List<Uid> issued, List<Enciphered> content) {}

    /**
     * How cards ended.
     *
     * @param begun cards that were written to and have no result yet
     * @param close gives back every serial that has not been reported
     */
    record Report(String grant, CardList begun, CardList encoded, List<Uid> rejected, boolean close) {}

    /**
     * Answers a {@link Report}.
     *
     * @param disputed cards that were not counted: not released to the station, or on another card
     */
    record Receipt(GrantState state, Counts counts, CardList disputed) {}

    /**
     * The serials that are on cards, or may be, in one stretch of a grant's list.
     *
     * @param next where the following stretch starts; the grant's count after the last
     */
    record Used(CardList withheld, CardList begun, CardList encoded, int next) {}

    record RevocationQuery(RevocationKind list, int offset) {}

    Welcome hello(Hello hello);

    GrantStatus request(Request request);

    GrantStatus addCards(CardPage page);

    GrantStatus status(Query query);

    /** The list as the authority holds it, which its officers may have replaced. */
    CardPage cards(Query query);

    /** What a restored station has forgotten. */
    Used used(Query query);

    Block claim(Claim claim);

    Receipt report(Report report);

    RevocationPage revocations(RevocationQuery query);
}
