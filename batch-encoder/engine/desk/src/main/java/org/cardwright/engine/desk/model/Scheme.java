package org.cardwright.engine.desk.model;

import java.util.Optional;
import java.util.function.Supplier;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.common.Outage;
import org.cardwright.common.Refusal;
import org.cardwright.engine.station.Station;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.CardImage;

/** A fare scheme that the desk serves. */
public interface Scheme {
    /** The profile whose cards these are. */
    String profile();

    default Capabilities capabilities() {
        return Capabilities.NONE;
    }

    default Optional<Tickets> tickets() {
        return Optional.empty();
    }

    DeskRules rules(Station station, BoundProfile profile);

    /**
     * Looks at a card without writing to it.
     *
     * @param profile asked for only once the card seems to be this scheme's, since binding may be refused
     * @return empty if it is another scheme's card
     */
    Optional<CardAccess> meet(Station station, Supplier<BoundProfile> profile, CardLink card) throws CardException;

    /**
     * A card as the line leaves it.
     *
     * @deprecated use {@link Capabilities#issuingOnTheLine}, which also says whether the line can issue the cards
     */
    @Deprecated
    default Snapshot asEncoded(BoundProfile profile, CardImage image) {
        return capabilities().issuingOnTheLine().orElseThrow().snapshot(profile, image);
    }

    /** For a scheme that must be bound to know its cards: a station that has not set it up has none of them. */
    static Optional<BoundProfile> ifSetUp(Supplier<BoundProfile> profile) {
        try {
            return Optional.of(profile.get());
        } catch (Outage outage) {
            throw outage;
        } catch (Refusal unset) {
            return Optional.empty();
        }
    }
}
