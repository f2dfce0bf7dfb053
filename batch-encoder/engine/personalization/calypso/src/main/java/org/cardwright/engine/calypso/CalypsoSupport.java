package org.cardwright.engine.calypso;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cardwright.chips.calypso.Application;
import org.cardwright.chips.calypso.CalypsoCard;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.chips.reader.CardRefusedException;
import org.cardwright.common.Texts;
import org.cardwright.common.Uid;
import org.cardwright.engine.encoding.BatchContext;
import org.cardwright.engine.encoding.CardReading;
import org.cardwright.engine.encoding.ChipSupport;
import org.cardwright.engine.encoding.Encoder;
import org.cardwright.engine.encoding.RejectReason;
import org.cardwright.engine.encoding.Rejection;
import org.cardwright.engine.sam.StationSams;
import org.cardwright.engine.samc1.RehearsalSams;
import org.cardwright.engine.samc1.SamEncoder;
import org.cardwright.engine.samc1.WorkingSam;
import org.cardwright.engine.station.Station;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.Chip;
import org.cardwright.profiles.calypso.Access;
import org.cardwright.profiles.calypso.CalypsoApplication;
import org.cardwright.profiles.calypso.CalypsoKey;
import org.cardwright.profiles.calypso.CalypsoLayout;
import org.cardwright.simulator.calypso.DirectoryOrder;
import org.cardwright.simulator.calypso.FileOrder;
import org.cardwright.simulator.calypso.SimulatedCalypso;
import org.cardwright.simulator.card.SimulatedCard;

/** Calypso cards. */
public final class CalypsoSupport implements ChipSupport {
    @Override
    public Encoder encoder(Station station, BatchContext batch) {
        CalypsoLayout layout = batch.profile().layout(CalypsoLayout.class);
        List<CalypsoKey> keys = Stream.concat(
                        layout.applications().stream().flatMap(application -> application.keys().stream()),
                        Stream.of(layout.deliveryKey()).filter(key -> !key.isNull()))
                .toList();
        WorkingSam.borrow(station, keys).close();
        return new SamEncoder(StationSams.of(station), link -> {
            CalypsoCard card = new CalypsoCard(link);
            return new CalypsoCandidate(card, meet(card, layout), layout, () -> WorkingSam.borrow(station, keys));
        });
    }

    @Override
    public Optional<CardReading> read(Station station, CardLink link) throws CardException {
        Optional<CardReading> stranger = Optional.empty();
        for (BoundProfile profile : station.profiles().forReading(Chip.CALYPSO)) {
            Optional<CardReading> reading = CalypsoReader.read(new CalypsoCard(link), profile);
            if (reading.isPresent() && !reading.get().profiles().isEmpty()) {
                return reading;
            }
            stranger = stranger.or(() -> reading);
        }
        return stranger;
    }

    @Override
    public String simulatedChip(BoundProfile profile) {
        return Chip.CALYPSO.id();
    }

    @Override
    public SimulatedCard simulatedBlank(Station station, BoundProfile profile, Uid uid) {
        return simulatedBlank(station, profile, uid, Map.of());
    }

    /** As a maker would deliver it after reading the profile's sheet. */
    @Override
    public SimulatedCard simulatedBlank(Station station, BoundProfile profile, Uid uid, Map<String, String> columns) {
        CalypsoLayout layout = profile.layout(CalypsoLayout.class);
        SimulatedCalypso card = new SimulatedCalypso(simulatedChip(profile), uid.bytes());
        card.manufacture(
                layout.variant(layout.flagsSetIn(columns)).stream()
                        .map(CalypsoSupport::order)
                        .toList(),
                SimulatedCalypso.USUAL_BUFFER);
        CalypsoKey delivery = layout.deliveryKey();
        if (!delivery.isNull()) {
            card.deliverUnder(delivery.kif(), delivery.kvc(), RehearsalSams.value(delivery.master()));
        }
        return card;
    }

    /** Empty for any other chip too, however it refuses or answers. */
    static Optional<Application> trySelect(CalypsoCard card, CalypsoApplication application) throws CardException {
        try {
            return card.select(application.aid());
        } catch (CardRefusedException otherChip) {
            return Optional.empty();
        }
    }

    private static Application meet(CalypsoCard card, CalypsoLayout layout) throws CardException, Rejection {
        for (CalypsoApplication application : layout.applications()) {
            Optional<Application> found = trySelect(card, application);
            if (found.isPresent()) {
                return found.get();
            }
        }
        throw new Rejection(
                RejectReason.WRONG_CHIP, Texts.of(CalypsoSupport.class).get("reject.notCalypso"));
    }

    private static DirectoryOrder order(CalypsoApplication application) {
        List<FileOrder> files = application.files().stream()
                .map(file -> new FileOrder(
                        file.lid(),
                        file.sfi(),
                        StructureCheck.typeCode(file.type()),
                        file.records(),
                        file.size(),
                        notation(file.access())))
                .toList();
        return new DirectoryOrder(
                application.aid().toString(), application.lid(), notation(application.access()), files);
    }

    private static String notation(List<Access> access) {
        String groups = access.stream()
                .map(group -> switch (group) {
                    case ALWAYS -> "A";
                    case NEVER -> "N";
                    default -> Integer.toString(group.keyIndex());
                })
                .collect(Collectors.joining());
        return groups + "N".repeat(4 - groups.length());
    }
}
