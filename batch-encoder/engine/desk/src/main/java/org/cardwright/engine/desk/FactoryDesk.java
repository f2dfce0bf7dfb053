package org.cardwright.engine.desk;

import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.common.Actor;
import org.cardwright.common.Outage;
import org.cardwright.common.Texts;
import org.cardwright.engine.desk.model.CardAccess;
import org.cardwright.engine.desk.model.DeskRules;
import org.cardwright.engine.desk.model.Draft;
import org.cardwright.engine.desk.model.Request;
import org.cardwright.engine.desk.model.Scheme;
import org.cardwright.engine.station.Station;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.CardImage;

/** Issues cards on the line under the desk's own rules. All readers' threads share it, each with a card of its own. */
public final class FactoryDesk {
    private static final Texts TEXTS = Texts.of(FactoryDesk.class);

    private final Station station;
    private final Actor actor;
    private final BoundProfile profile;
    private final Scheme scheme;
    private final DeskRules rules;

    public FactoryDesk(Station station, Actor actor, BoundProfile profile) {
        this.station = station;
        this.actor = actor;
        this.profile = profile;
        scheme = Schemes.of(profile.name());
        rules = scheme.rules(station, profile);
    }

    /** Refuses a request that the fresh card with this image could not take. Touches no card. */
    public void rehearse(CardImage fresh, Request request) {
        Draft draft =
                Draft.viewing(scheme.asEncoded(profile, fresh), station.clock().instant());
        Requests.check(request, rules, profile.name());
        rules.apply(draft, request);
        rules.steps(draft);
    }

    /** Issues the card, or finishes the issue that was begun on it. */
    public void issue(CardLink link, Request request) throws CardException {
        try (CardAccess access = scheme.meet(station, () -> profile, link)
                .orElseThrow(() -> TEXTS.checkFailed("card.unknown", profile.name()))) {
            DeskSession visit = new DeskSession(station, actor, profile.name(), rules, access, access.read(), true);
            visit.catchUp();
            if (!visit.isIssuedHere()) {
                visit.perform(request);
            }
        } catch (InDoubt doubt) {
            if (doubt.getCause() instanceof CardException failure) {
                throw failure;
            }
            throw doubt.getCause() instanceof Outage outage ? outage : doubt;
        }
    }
}
