package org.cardwright.engine.desk;

import java.time.Clock;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.common.Actor;
import org.cardwright.common.Outage;
import org.cardwright.common.Texts;
import org.cardwright.engine.desk.internal.Schemes;
import org.cardwright.engine.desk.model.Capabilities;
import org.cardwright.engine.desk.model.CardAccess;
import org.cardwright.engine.desk.model.Draft;
import org.cardwright.engine.desk.model.Request;
import org.cardwright.engine.station.Station;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.CardImage;

/** Issues cards on the line under the desk's own rules. All readers' threads share it, each with a card of its own. */
public final class FactoryDesk {
    private static final Texts TEXTS = Texts.of(FactoryDesk.class);

    private final Schemes schemes;
    private final DeskRecords records;
    private final Clock clock;
    private final Actor actor;
    private final Schemes.Bound scheme;
    private final Capabilities.EncodedCard encodedCard;

    /** Refuses a profile whose cards the line cannot issue. */
    public FactoryDesk(Station station, Actor actor, BoundProfile profile) {
        this.actor = actor;
        schemes = new Schemes(station);
        records = DeskRecords.of(station);
        clock = station.clock();
        scheme = schemes.bind(schemes.of(profile.profile()), profile);
        encodedCard =
                scheme.capabilities().issuingOnTheLine().orElseThrow(() -> Schemes.notIssuedOnTheLine(profile.name()));
    }

    /** Refuses a request that the fresh card with this image could not take. Touches no card. */
    public void rehearse(CardImage fresh, Request request) {
        Draft draft = Draft.viewing(encodedCard.snapshot(scheme.profile(), fresh), clock.instant());
        Requests.check(request, scheme.rules(), scheme.name());
        scheme.rules().apply(draft, request);
        scheme.rules().steps(draft);
    }

    /** Issues the card, or finishes the issue that was begun on it. */
    public void issue(CardLink link, Request request) throws CardException {
        try (CardAccess access =
                schemes.connect(scheme, link).orElseThrow(() -> TEXTS.checkFailed("card.unknown", scheme.name()))) {
            DeskSession session = new DeskSession(records, clock, actor, scheme, access, access.read(), true);
            session.settleAndApplyLists();
            if (!session.isIssuedHere()) {
                session.perform(request);
            }
        } catch (InDoubt doubt) {
            if (doubt.getCause() instanceof CardException failure) {
                throw failure;
            }
            throw doubt.getCause() instanceof Outage outage ? outage : doubt;
        }
    }
}
