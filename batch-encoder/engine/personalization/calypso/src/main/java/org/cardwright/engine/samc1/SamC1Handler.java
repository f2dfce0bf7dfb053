package org.cardwright.engine.samc1;

import java.util.List;
import java.util.Optional;
import org.cardwright.chips.calypso.SamC1;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.common.Texts;
import org.cardwright.engine.encoding.BatchContext;
import org.cardwright.engine.encoding.CardReading;
import org.cardwright.engine.encoding.Encoder;
import org.cardwright.engine.encoding.RejectReason;
import org.cardwright.engine.encoding.Rejection;
import org.cardwright.engine.personalization.internal.ChipContext;
import org.cardwright.engine.personalization.internal.ChipHandler;
import org.cardwright.engine.personalization.internal.SamBackedEncoder;
import org.cardwright.engine.sam.SamBatches;
import org.cardwright.engine.sam.SamReading;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.Chip;

/** Batches of SAM-C1s. */
final class SamC1Handler implements ChipHandler {
    @Override
    public Encoder encoder(ChipContext context, BatchContext batch) {
        SamBatches.requireTwoPeople(batch);

        MasterSamRequirement need = new MasterSamRequirement(context, Optional.of(SamC1Kinds.layout(batch.profile())));
        context.borrow(need).close();
        return new SamBackedEncoder(context, link -> {
            SamC1 sam = SamC1.on(link)
                    .orElseThrow(() -> new Rejection(
                            RejectReason.WRONG_CHIP,
                            Texts.of(SamC1Handler.class).get("reject.notSam")));
            return new SamCandidate(link, sam, () -> context.borrow(need));
        });
    }

    @Override
    public Optional<CardReading> read(ChipContext context, CardLink card) throws CardException {
        if (SamC1.on(card).isEmpty()) {
            return Optional.empty();
        }
        SamReading sam = new SamC1Maintenance().read(context, card);
        List<String> profiles =
                SamC1Kinds.of(context).describing(sam).map(BoundProfile::name).toList();
        return Optional.of(new CardReading(sam.serial(), Chip.SAM_C1.title(), profiles, sam.view()));
    }
}
