package org.cardwright.engine.desk.jalisco;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.cardwright.chips.desfire.Desfire;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.common.Bytes;
import org.cardwright.common.Uid;
import org.cardwright.engine.desk.desfire.DesfireAccess;
import org.cardwright.engine.desk.model.Action;
import org.cardwright.engine.desk.model.Capabilities;
import org.cardwright.engine.desk.model.CardAccess;
import org.cardwright.engine.desk.model.DeskRules;
import org.cardwright.engine.desk.model.ListKind;
import org.cardwright.engine.desk.model.Scheme;
import org.cardwright.engine.desk.model.Snapshot;
import org.cardwright.engine.station.Station;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.CardImage;
import org.cardwright.profiles.desfire.Application;
import org.cardwright.profiles.desfire.DesfireImage;
import org.cardwright.profiles.desfire.DesfireLayout;

/** The Sistema Interoperable de Pago Electrónico de Jalisco. */
public final class Jalisco implements Scheme {
    static final Capabilities CAPABILITIES = Capabilities.of(
                    Action.ISSUE,
                    Action.HOLDER,
                    Action.LOAD,
                    Action.UNDO,
                    Action.REFUND_FARE,
                    Action.DISTRIBUTE,
                    Action.RENEW,
                    Action.SUSPEND,
                    Action.REACTIVATE,
                    Action.BLOCK,
                    Action.UNBLOCK,
                    Action.DEACTIVATE,
                    Action.REPLACE)
            .withLists(ListKind.LAM, ListKind.SUSPENSIONS, ListKind.LOADS)
            .withIssuingOnTheLine(Jalisco::encodedCard)
            .withEventFiles("jalisco-events.xsd");

    private static final int AID = 0x484000;
    private static final int PROVIDER_KEY = 2;

    static Application application(BoundProfile profile) {
        return profile.layout(DesfireLayout.class).application("Jalisco_DF");
    }

    @Override
    public String profile() {
        return "jalisco";
    }

    @Override
    public Capabilities capabilities() {
        return CAPABILITIES;
    }

    @Override
    public DeskRules rules(Station station, BoundProfile profile) {
        return JaliscoRules.of(station, profile);
    }

    @Override
    public Optional<CardAccess> meet(Station station, Supplier<BoundProfile> profile, CardLink link)
            throws CardException {
        Desfire card = new Desfire(link);
        return DesfireAccess.select(link, card, AID)
                .map(uid -> DesfireAccess.preferringSams(station, card, uid, application(profile.get()), PROVIDER_KEY));
    }

    private static Snapshot encodedCard(BoundProfile profile, CardImage image) {
        Map<String, Bytes> parts = ((DesfireImage) image)
                .applications().get(0).files().stream()
                        .filter(file -> file.file().value().isEmpty()
                                && !file.file().type().hasRecords())
                        .collect(Collectors.toMap(file -> file.file().name(), file -> Bytes.of(file.data())));
        return new Snapshot(Uid.of(new byte[0]), parts, Map.of(), List.of(), 1);
    }
}
