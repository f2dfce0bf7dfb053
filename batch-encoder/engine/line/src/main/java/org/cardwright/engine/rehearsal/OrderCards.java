package org.cardwright.engine.rehearsal;

import java.util.Iterator;
import java.util.Optional;
import org.cardwright.common.Uid;
import org.cardwright.engine.chips.internal.StationChips;
import org.cardwright.engine.line.Line;
import org.cardwright.engine.order.OrderRow;
import org.cardwright.engine.station.Station;
import org.cardwright.journal.ledger.CardRecord;
import org.cardwright.journal.ledger.Ledger;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.simulator.card.SimulatedCard;
import org.cardwright.simulator.store.CardStore;

/** The simulated card for each row of a line's order: the stored one, or else a blank. */
final class OrderCards {
    private final Line line;
    private final CardStore store;
    private final Ledger ledger;
    private final StationChips chips;
    private final FreshUids fresh;

    private OrderCards(Line line, CardStore store, Ledger ledger, StationChips chips, FreshUids fresh) {
        this.line = line;
        this.store = store;
        this.ledger = ledger;
        this.chips = chips;
        this.fresh = fresh;
    }

    static OrderCards of(Station station, Line line) {
        return new OrderCards(
                line,
                station.simulatedCards(),
                station.ledger(),
                StationChips.of(station),
                new FreshUids(station, line.profile()));
    }

    /** Each is made when it is asked for. */
    Iterator<SimulatedCard> unfinished() {
        return line.unfinishedRows().map(this::cardFor).iterator();
    }

    private SimulatedCard cardFor(OrderRow row) {
        Uid uid = knownUid(row).orElseGet(fresh::next);
        return store.find(uid.bytes()).orElseGet(() -> chips.simulatedBlank(line.profile(), uid, row.columns()));
    }

    private Optional<Uid> knownUid(OrderRow row) {
        BoundProfile profile = line.profile();
        if (profile.profile().serialIsCardsOwn()) {
            return Optional.of(row.serial().asUid(profile.chip().uidLengths().get(0)));
        }
        return row.uid().or(() -> ledger.card(profile.name(), row.serial()).map(CardRecord::uid));
    }
}
