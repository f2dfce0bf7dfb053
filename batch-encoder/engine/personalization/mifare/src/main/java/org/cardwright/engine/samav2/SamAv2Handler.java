package org.cardwright.engine.samav2;

import java.util.List;
import java.util.Optional;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.chips.samav2.SamAv2;
import org.cardwright.chips.samav2.SamVersion;
import org.cardwright.engine.encoding.BatchContext;
import org.cardwright.engine.encoding.CardReading;
import org.cardwright.engine.encoding.Encoder;
import org.cardwright.engine.personalization.internal.ChipContext;
import org.cardwright.engine.personalization.internal.ChipHandler;
import org.cardwright.engine.sam.SamBatches;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.Chip;

/** MIFARE SAM AV2s and AV3s as a batch. */
final class SamAv2Handler implements ChipHandler {
    @Override
    public Encoder encoder(ChipContext context, BatchContext batch) {
        SamBatches.requireTwoPeople(batch);
        SamBatches.requireMasterKeys(batch);
        return link -> SamLoading.meet(link, batch.profile(), batch.masterKeys());
    }

    @Override
    public Optional<CardReading> read(ChipContext context, CardLink card) throws CardException {
        Optional<SamVersion> version = new SamAv2(card).version();
        if (version.isEmpty()) {
            return Optional.empty();
        }
        SamSurvey survey = SamSurvey.take(context, card, version.get());
        List<String> kinds = survey.kinds().stream().map(BoundProfile::name).toList();
        return Optional.of(new CardReading(
                version.get().uid(),
                version.get().av3() ? "MIFARE SAM AV3" : Chip.SAM_AV2.title(),
                kinds,
                survey.reading().view()));
    }
}
