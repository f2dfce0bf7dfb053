package org.cardwright.engine.samav2;

import java.util.List;
import java.util.Optional;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.chips.samav2.KeyRef;
import org.cardwright.chips.samav2.SamAv2;
import org.cardwright.chips.samav2.SamVersion;
import org.cardwright.chips.samav2.UsageCounter;
import org.cardwright.common.Secret;
import org.cardwright.common.Texts;
import org.cardwright.common.Uid;
import org.cardwright.engine.personalization.internal.ChipContext;
import org.cardwright.engine.personalization.internal.SamHandler;
import org.cardwright.engine.sam.SamReading;
import org.cardwright.profiles.KeySlot;

/** MIFARE SAM AV2s for the SAMs screen and the {@code sam} commands. A usage counter's limit is its ceiling. */
final class SamAv2Maintenance implements SamHandler, SamHandler.Ceilings {
    private static final Texts TEXTS = Texts.of(SamAv2Maintenance.class);

    @Override
    public Optional<Uid> identify(ChipContext context, CardLink link) throws CardException {
        return new SamAv2(link).version().map(SamVersion::uid);
    }

    @Override
    public SamReading read(ChipContext context, CardLink link) throws CardException {
        return survey(context, link).reading();
    }

    @Override
    public void unlock(ChipContext context, CardLink link, Optional<Secret> given) {
        if (given.isPresent()) {
            throw TEXTS.badInput("noSecret");
        }
    }

    @Override
    public Optional<Ceilings> ceilings() {
        return Optional.of(this);
    }

    @Override
    public long highest() {
        return UsageCounter.MAX_LIMIT;
    }

    @Override
    public void write(ChipContext context, CardLink link, int counter, long ceiling) throws CardException {
        SamSurvey survey = survey(context, link);
        Uid serial = survey.version().uid();
        KeySlot slot = survey.layout()
                .orElseThrow(() -> TEXTS.notReady("limits.unknownKind", serial))
                .limitsKey();
        try (SamAv2 sam = new SamAv2(link)) {
            KeyRef changer = sam.counter(counter).changedBy();
            context.supplyRehearsalKeys(List.of(survey.kinds().get(0).profile()));
            try (Secret key = context.derive(
                            List.of(slot.withVersion(changer.version()).derivation(serial)))
                    .get(0)) {
                if (!sam.authenticate(changer, key)) {
                    throw TEXTS.checkFailed(
                            "limits.wrongKey", serial, slot.master().label());
                }
            }
            sam.changeLimit(counter, ceiling);
            if (sam.counter(counter).limit() != ceiling) {
                throw TEXTS.checkFailed("readBack.counter", counter);
            }
            // Ends the protection, so that whoever has this link next can talk to the SAM.
            sam.signOff();
        }
    }

    private static SamSurvey survey(ChipContext context, CardLink link) throws CardException {
        SamVersion version = new SamAv2(link).version().orElseThrow(() -> TEXTS.checkFailed("chip.other"));
        return SamSurvey.take(context, link, version);
    }
}
