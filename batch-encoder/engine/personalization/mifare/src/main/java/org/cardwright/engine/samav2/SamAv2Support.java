package org.cardwright.engine.samav2;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.chips.samav2.SamAv2;
import org.cardwright.chips.samav2.SamVersion;
import org.cardwright.common.Uid;
import org.cardwright.common.keys.CardKeys;
import org.cardwright.engine.encoding.BatchContext;
import org.cardwright.engine.encoding.CardReading;
import org.cardwright.engine.encoding.ChipSupport;
import org.cardwright.engine.encoding.Encoder;
import org.cardwright.engine.encoding.Rejection;
import org.cardwright.engine.encoding.VaultKeys;
import org.cardwright.engine.sam.SamBatches;
import org.cardwright.engine.simulation.DirectLink;
import org.cardwright.engine.station.Station;
import org.cardwright.hsm.ClearKey;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.Chip;
import org.cardwright.profiles.MasterKey;
import org.cardwright.simulator.card.SimulatedCard;
import org.cardwright.simulator.catalog.SimulatedChips;

/** MIFARE SAM AV2s as a batch. */
public final class SamAv2Support implements ChipSupport {
    @Override
    public Encoder encoder(Station station, BatchContext batch) {
        SamBatches.requireTwoPeople(batch);
        SamBatches.requireMasterKeys(batch);
        return link -> SamLoading.meet(link, batch.profile(), batch.masterKeys());
    }

    @Override
    public Optional<CardReading> read(Station station, CardLink card) throws CardException {
        Optional<SamVersion> version = new SamAv2(card).version();
        if (version.isEmpty()) {
            return Optional.empty();
        }
        SamSurvey survey = SamSurvey.take(station, card, version.get());
        List<String> kinds = survey.kinds().stream().map(BoundProfile::name).toList();
        return Optional.of(new CardReading(
                version.get().uid(),
                Chip.SAM_AV2.title(),
                kinds,
                survey.reading().view()));
    }

    @Override
    public String simulatedChip(BoundProfile profile) {
        return Chip.SAM_AV2.id();
    }

    /** A simulated SAM of this kind, loaded with the public rehearsal keys. */
    public static SimulatedCard rehearsalSam(Station station, BoundProfile profile, Uid serial) {
        station.supplyRehearsalKeys(List.of(profile.profile()));
        SimulatedCard sam = SimulatedChips.blank(Chip.SAM_AV2.id(), serial.bytes());
        Map<String, ClearKey> masters = profile.layout().loadedMasterKeys().stream()
                .collect(Collectors.toMap(MasterKey::label, Station::rehearsalValue));
        try (CardKeys keys = VaultKeys.derive(station.vault(), profile, List.of(serial))
                        .get(0);
                SamLoading loading = SamLoading.meet(new DirectLink(sam), profile, masters)) {
            loading.load(keys);
            return sam;
        } catch (CardException | Rejection e) {
            throw new IllegalStateException("A blank simulated SAM takes any profile", e);
        } finally {
            masters.values().forEach(ClearKey::close);
        }
    }
}
