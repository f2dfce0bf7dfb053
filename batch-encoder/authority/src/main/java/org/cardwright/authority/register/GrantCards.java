package org.cardwright.authority.register;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.cardwright.authority.protocol.Authority;
import org.cardwright.authority.protocol.CardList;
import org.cardwright.authority.protocol.Counts;
import org.cardwright.authority.protocol.UidColumn;
import org.cardwright.authority.register.RegisterEntry.Reported;
import org.cardwright.common.Serial;
import org.cardwright.common.Uid;
import org.jspecify.annotations.Nullable;

/** What has become of each card of a grant. A card is in one state, so the counts cannot pass the grant. */
public final class GrantCards {
    /** In the order in which a card can move on; it never moves back, except by being given back unused. */
    public enum State {
        /** Not yet given to the station. */
        FREE,
        RELEASED,
        /** Released to a home that was then restored, and perhaps on a card that nobody has reported. */
        WITHHELD,
        /** Rejected before anything was written. It counts as scrapped, but its serial is on no card. */
        UNFIT,
        BEGUN,
        SCRAPPED,
        ENCODED;

        public String id() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private static final List<State> STATES = List.of(State.values());
    private static final int SPARE_KEYS_AT_LEAST = 10;
    private static final int CARDS_A_SPARE_KEY = 10;

    private final CardList list;
    private final byte[] states;
    private final int[] totals = new int[STATES.size()];
    private final UidColumn reportedUids = new UidColumn();
    private final Set<Uid> keyed = new HashSet<>();
    private final Set<Uid> turnedAway = new HashSet<>();

    GrantCards(CardList list) {
        this.list = list;
        this.states = new byte[list.size()];
        totals[STATES.indexOf(State.FREE)] = list.size();
    }

    public CardList list() {
        return list;
    }

    public State state(int index) {
        return STATES.get(states[index]);
    }

    /** The listed UID, or else the one that the station reported. */
    public @Nullable Uid uid(int index) {
        return reportedUids.has(index) ? reportedUids.get(index) : list.uid(index);
    }

    public int count(State state) {
        return totals[STATES.indexOf(state)];
    }

    Counts counts() {
        int encoded = count(State.ENCODED);
        int scrapped = count(State.SCRAPPED) + count(State.UNFIT);
        return new Counts(list.size(), encoded, scrapped, list.size() - encoded - scrapped, turnedAway.size());
    }

    public Authority.Used usedFrom(int from) {
        CardList.Builder withheld = new CardList.Builder();
        CardList.Builder begun = new CardList.Builder();
        CardList.Builder encoded = new CardList.Builder();
        int next = (int) Math.min(list.size(), (long) from + CardList.PAGE_CARDS);
        for (int index = from; index < next; index++) {
            switch (state(index)) {
                case WITHHELD -> withheld.add(list.serial(index), null);
                case BEGUN, SCRAPPED -> begun.add(list.serial(index), uid(index));
                case ENCODED -> encoded.add(list.serial(index), uid(index));
                case FREE, RELEASED, UNFIT -> {}
            }
        }
        return new Authority.Used(withheld.build(), begun.build(), encoded.build(), next);
    }

    public boolean wasTurnedAway(Uid uid) {
        return turnedAway.contains(uid);
    }

    /** Where the station names the UIDs, it gets keys for the grant's count of them, and a tenth more for rejects. */
    public boolean mayKey(Collection<Uid> uids) {
        long more = uids.stream().filter(uid -> !keyed.contains(uid)).count();
        return keyed.size() + more <= list.size() + Math.max(SPARE_KEYS_AT_LEAST, list.size() / CARDS_A_SPARE_KEY);
    }

    /** A live grant keeps all its serials. One that has ended keeps those it gave out, for the cards that it gave them to. */
    Optional<Serial> firstClash(CardList other, boolean live) {
        if (list.mayOverlap(other)) {
            for (int theirs = 0; theirs < other.size(); theirs++) {
                int mine = list.indexOf(other.serial(theirs));
                if (mine >= 0 && (live || (mayBeOnACard(mine) && !isCard(mine, other.uid(theirs))))) {
                    return Optional.of(other.serial(theirs));
                }
            }
        }
        return Optional.empty();
    }

    private boolean mayBeOnACard(int index) {
        return state(index) != State.FREE && state(index) != State.UNFIT;
    }

    private boolean isCard(int index, @Nullable Uid uid) {
        return uid != null && uid.equals(uid(index));
    }

    void release(CardList serials, List<Uid> sentKeys) {
        advance(serials, State.RELEASED);
        keyed.addAll(sentKeys);
    }

    void settle(Reported report) {
        advance(report.unfit(), State.UNFIT);
        advance(report.begun(), State.BEGUN);
        advance(report.scrapped(), State.SCRAPPED);
        advance(report.encoded(), State.ENCODED);
        turnedAway.addAll(report.turnedAway());
    }

    void withholdUnreported(boolean unreleasedToo) {
        for (int index = 0; index < states.length; index++) {
            // A serial with a listed UID can only ever go onto that card, so it is safe to release again.
            boolean inDoubt = state(index) == State.RELEASED || (unreleasedToo && state(index) == State.FREE);
            if (inDoubt && list.uid(index) == null) {
                set(index, State.WITHHELD);
            }
        }
    }

    void giveBackUnreported() {
        for (int index = 0; index < states.length; index++) {
            if (state(index) == State.RELEASED) {
                set(index, State.FREE);
            }
        }
    }

    private void advance(CardList cards, State to) {
        for (int at = 0; at < cards.size(); at++) {
            int index = list.indexOf(cards.serial(at));
            Uid uid = cards.uid(at);
            if (uid != null) {
                reportedUids.set(index, uid);
                turnedAway.remove(uid);
            }
            if (state(index).compareTo(to) < 0) {
                set(index, to);
            }
        }
    }

    private void set(int index, State to) {
        totals[states[index]]--;
        states[index] = (byte) STATES.indexOf(to);
        totals[states[index]]++;
    }
}
