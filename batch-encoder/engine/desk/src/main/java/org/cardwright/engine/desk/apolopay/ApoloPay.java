package org.cardwright.engine.desk.apolopay;

import java.util.Optional;
import java.util.function.Supplier;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.engine.desk.classic.ClassicAccess;
import org.cardwright.engine.desk.model.Action;
import org.cardwright.engine.desk.model.Capabilities;
import org.cardwright.engine.desk.model.CardAccess;
import org.cardwright.engine.desk.model.DeskRules;
import org.cardwright.engine.desk.model.Scheme;
import org.cardwright.engine.station.Station;
import org.cardwright.profiles.BoundProfile;

/** ApoloPay's cards leave the line issued, and keep no events and no state. */
public final class ApoloPay implements Scheme {
    private static final Capabilities CAPABILITIES = Capabilities.of(Action.HOLDER, Action.LOAD, Action.REPLACE);

    @Override
    public String profile() {
        return "apolopay";
    }

    @Override
    public Capabilities capabilities() {
        return CAPABILITIES;
    }

    @Override
    public DeskRules rules(Station station, BoundProfile profile) {
        return new ApoloPayRules(profile);
    }

    @Override
    public Optional<CardAccess> meet(Station station, Supplier<BoundProfile> profile, CardLink card)
            throws CardException {
        return ClassicAccess.meet(station, () -> Scheme.ifSetUp(profile), card, Optional.of(ApoloPayRules.BALANCE));
    }
}
