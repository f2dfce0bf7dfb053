package org.cardwright.engine.chips;

import java.util.Optional;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.common.Actor;
import org.cardwright.common.Bytes;
import org.cardwright.common.Role;
import org.cardwright.common.Texts;
import org.cardwright.engine.chips.internal.StationChips;
import org.cardwright.engine.encoding.CardReading;
import org.cardwright.engine.sealing.SealCheck;
import org.cardwright.engine.station.Station;

/** Says what is on any card, without writing to it. */
public final class CardInspector {
    private static final Texts TEXTS = Texts.of(CardInspector.class);

    private final Station station;
    private final StationChips chips;

    public CardInspector(Station station) {
        this.station = station;
        this.chips = StationChips.of(station);
    }

    /** Holder data is shown to the desk alone. */
    public CardReading read(Actor actor, CardLink card) {
        return read(actor, card, Optional.empty());
    }

    /** The same, checking signatures with this public key (X.509 SubjectPublicKeyInfo) where one is given. */
    public CardReading read(Actor actor, CardLink card, Optional<Bytes> publicKey) {
        actor.require(Role.OPERATOR, Role.DESK_AGENT, Role.AUDITOR);
        try {
            Optional<CardReading> found = chips.read(card).map(new SealCheck(station, publicKey)::annotate);
            if (found.isPresent()) {
                return actor.hasAny(Role.DESK_AGENT) ? found.get() : masked(found.get());
            }
        } catch (CardException e) {
            throw TEXTS.checkFailed("read.failed", e.message()).because(e);
        }
        throw TEXTS.checkFailed("read.unknownChip", Bytes.hex(card.atr()));
    }

    private static CardReading masked(CardReading card) {
        return new CardReading(
                card.uid(), card.chip(), card.profiles(), card.view().masked());
    }
}
