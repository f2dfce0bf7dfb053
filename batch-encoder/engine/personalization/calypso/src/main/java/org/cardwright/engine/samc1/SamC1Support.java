package org.cardwright.engine.samc1;

import java.util.List;
import java.util.Optional;
import org.cardwright.chips.calypso.SamC1;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.common.Texts;
import org.cardwright.engine.encoding.BatchContext;
import org.cardwright.engine.encoding.CardReading;
import org.cardwright.engine.encoding.ChipSupport;
import org.cardwright.engine.encoding.Encoder;
import org.cardwright.engine.encoding.RejectReason;
import org.cardwright.engine.encoding.Rejection;
import org.cardwright.engine.sam.SamBatches;
import org.cardwright.engine.sam.SamReading;
import org.cardwright.engine.sam.StationSams;
import org.cardwright.engine.station.Station;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.Chip;

/** Batches of SAM-C1s. */
public final class SamC1Support implements ChipSupport {
    @Override
    public Encoder encoder(Station station, BatchContext batch) {
        SamBatches.requireTwoPeople(batch);
        StationSams sams = StationSams.of(station);
        MasterWork need =
                new MasterWork(station.home(), station.secrets(), Optional.of(SamC1Kinds.layout(batch.profile())));
        sams.borrow(need).close();
        return new SamEncoder(sams, link -> {
            SamC1 sam = SamC1.on(link)
                    .orElseThrow(() -> new Rejection(
                            RejectReason.WRONG_CHIP,
                            Texts.of(SamC1Support.class).get("reject.notSam")));
            return new SamCandidate(link, sam, () -> sams.borrow(need));
        });
    }

    @Override
    public Optional<CardReading> read(Station station, CardLink card) throws CardException {
        if (SamC1.on(card).isEmpty()) {
            return Optional.empty();
        }
        SamReading sam = SamC1Family.INSTANCE.read(station, card);
        List<String> profiles = SamC1Kinds.of(station.home())
                .describing(sam)
                .map(BoundProfile::name)
                .toList();
        return Optional.of(new CardReading(sam.serial(), Chip.SAM_C1.title(), profiles, sam.view()));
    }

    @Override
    public String simulatedChip(BoundProfile profile) {
        return Chip.SAM_C1.id();
    }
}
