package org.cardwright.engine.desk.quito;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.cardwright.chips.calypso.CalypsoCard;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.chips.reader.CardRefusedException;
import org.cardwright.chips.reader.MalformedReplyException;
import org.cardwright.common.Bytes;
import org.cardwright.common.Uid;
import org.cardwright.engine.desk.model.Action;
import org.cardwright.engine.desk.model.Capabilities;
import org.cardwright.engine.desk.model.CardAccess;
import org.cardwright.engine.desk.model.DeskRules;
import org.cardwright.engine.desk.model.ListKind;
import org.cardwright.engine.desk.model.Scheme;
import org.cardwright.engine.desk.model.Snapshot;
import org.cardwright.engine.desk.model.Tickets;
import org.cardwright.engine.station.Station;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.CardImage;
import org.cardwright.profiles.calypso.CalypsoApplication;
import org.cardwright.profiles.calypso.CalypsoImage;
import org.cardwright.profiles.calypso.CalypsoLayout;

/** The reloadable card of Quito's Sistema Integrado de Transporte Metropolitano. */
public final class Quito implements Scheme {
    static final Capabilities CAPABILITIES = Capabilities.of(
                    Action.ISSUE,
                    Action.HOLDER,
                    Action.LOAD,
                    Action.UNDO,
                    Action.REFUND,
                    Action.REFUND_FARE,
                    Action.DISTRIBUTE,
                    Action.RENEW,
                    Action.SUSPEND,
                    Action.REACTIVATE,
                    Action.BLOCK,
                    Action.UNBLOCK,
                    Action.DEACTIVATE,
                    Action.REPLACE)
            .withLists(ListKind.LAM, ListKind.SUSPENSIONS, ListKind.LOADS, ListKind.RENEWALS)
            .withIssuingOnTheLine(Quito::encodedCard)
            .withEventFiles("quito-events.xsd");

    private static final Bytes AID = Bytes.fromHex("315449432E494341");

    static CalypsoApplication transport(BoundProfile profile) {
        return profile.layout(CalypsoLayout.class).application("TRANSPORTE_QUITO");
    }

    @Override
    public String profile() {
        return "quito";
    }

    @Override
    public Capabilities capabilities() {
        return CAPABILITIES;
    }

    @Override
    public Optional<Tickets> tickets() {
        return Optional.of(new QuitoTickets());
    }

    @Override
    public DeskRules rules(Station station, BoundProfile profile) {
        return QuitoRules.of(station, profile);
    }

    @Override
    public Optional<CardAccess> meet(Station station, Supplier<BoundProfile> profile, CardLink link)
            throws CardException {
        CalypsoCard card = new CalypsoCard(link);
        try {
            return card.select(AID).map(found -> QuitoAccess.of(station, profile.get(), card));
        } catch (CardRefusedException | MalformedReplyException anotherChip) {
            return Optional.empty();
        }
    }

    private static Snapshot encodedCard(BoundProfile profile, CardImage image) {
        Map<String, Bytes> parts = new HashMap<>();
        ((CalypsoImage) image)
                .directories().stream()
                        .flatMap(directory -> directory.files().stream())
                        .forEach(file -> {
                            for (int record = 1; record <= file.records().size(); record++) {
                                parts.put(
                                        QuitoCard.part(file.file(), record),
                                        Bytes.of(file.records().get(record - 1).bytes()));
                            }
                        });
        return new Snapshot(Uid.of(new byte[Long.BYTES]), parts, Map.of(), List.of(), 1);
    }
}
