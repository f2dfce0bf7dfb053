package org.cardwright.authority.service;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.cardwright.authority.protocol.Authority.Report;
import org.cardwright.authority.protocol.CardList;
import org.cardwright.authority.protocol.Denial;
import org.cardwright.authority.register.GrantCards;
import org.cardwright.authority.register.GrantCards.State;
import org.cardwright.authority.register.RegisterEntry.Reported;
import org.cardwright.common.Serial;
import org.cardwright.common.Uid;
import org.jspecify.annotations.Nullable;

/** Sorts a report into what is news, what the ledger has already, and what cannot be true. */
final class Settlement {
    private final GrantCards known;
    private final Map<Integer, Uid> begunHere = new HashMap<>();
    private final Set<Integer> encodedHere = new HashSet<>();
    private final Map<Serial, Uid> disputed = new HashMap<>();
    private final Reported news;

    Settlement(GrantCards known, Report report) {
        this.known = known;
        CardList begun = accept(report.begun(), State.BEGUN);
        CardList encoded = accept(report.encoded(), State.ENCODED);
        CardList.Builder unfit = new CardList.Builder();
        CardList.Builder scrapped = new CardList.Builder();
        Set<Uid> rejected = new LinkedHashSet<>(report.rejected());
        for (int index = 0; index < known.list().size() && !rejected.isEmpty(); index++) {
            if (rejected.remove(uid(index)) && !encodedHere.contains(index)) {
                State state = known.state(index);
                boolean written = begunHere.containsKey(index) || state.compareTo(State.BEGUN) >= 0;
                if (state.compareTo(written ? State.SCRAPPED : State.UNFIT) < 0) {
                    (written ? scrapped : unfit).add(known.list().serial(index), null);
                }
            }
        }
        rejected.removeIf(known::wasTurnedAway);
        news = new Reported(report.grant(), unfit.build(), begun, scrapped.build(), encoded, List.copyOf(rejected));
    }

    private CardList accept(CardList cards, State reached) {
        CardList.Builder accepted = new CardList.Builder();
        for (int at = 0; at < cards.size(); at++) {
            Serial serial = cards.serial(at);
            Uid uid = cards.uid(at);
            if (uid == null) {
                throw Denial.BAD_REQUEST.with("a reported card has no UID");
            }
            int index = known.list().indexOf(serial);
            if (index < 0 || known.state(index) == State.FREE || !(uid(index) == null || uid.equals(uid(index)))) {
                disputed.put(serial, uid);
            } else if (known.state(index).compareTo(reached) < 0) {
                accepted.add(serial, known.uid(index) == null ? uid : null);
                begunHere.put(index, uid);
                if (reached == State.ENCODED) {
                    encodedHere.add(index);
                }
            }
        }
        return accepted.build();
    }

    private @Nullable Uid uid(int index) {
        Uid recorded = known.uid(index);
        return recorded != null ? recorded : begunHere.get(index);
    }

    /** Empty if the report has all been counted before. */
    Optional<Reported> news() {
        boolean none = Stream.of(news.unfit(), news.begun(), news.scrapped(), news.encoded())
                        .allMatch(CardList::isEmpty)
                && news.turnedAway().isEmpty();
        return none ? Optional.empty() : Optional.of(news);
    }

    CardList disputed() {
        CardList.Builder cards = new CardList.Builder();
        disputed.forEach(cards::add);
        return cards.build();
    }
}
