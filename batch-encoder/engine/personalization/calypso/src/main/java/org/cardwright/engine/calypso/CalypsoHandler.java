package org.cardwright.engine.calypso;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.cardwright.chips.calypso.Application;
import org.cardwright.chips.calypso.CalypsoCard;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.chips.reader.CardRefusedException;
import org.cardwright.common.Texts;
import org.cardwright.engine.encoding.BatchContext;
import org.cardwright.engine.encoding.CardReading;
import org.cardwright.engine.encoding.Encoder;
import org.cardwright.engine.encoding.RejectReason;
import org.cardwright.engine.encoding.Rejection;
import org.cardwright.engine.personalization.internal.ChipContext;
import org.cardwright.engine.personalization.internal.ChipHandler;
import org.cardwright.engine.personalization.internal.SamBackedEncoder;
import org.cardwright.engine.samc1.WorkingSam;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.Chip;
import org.cardwright.profiles.calypso.CalypsoApplication;
import org.cardwright.profiles.calypso.CalypsoKey;
import org.cardwright.profiles.calypso.CalypsoLayout;

/** Calypso cards. */
final class CalypsoHandler implements ChipHandler {
    @Override
    public Encoder encoder(ChipContext context, BatchContext batch) {
        CalypsoLayout layout = batch.profile().layout(CalypsoLayout.class);
        List<CalypsoKey> keys = Stream.concat(
                        layout.applications().stream().flatMap(application -> application.keys().stream()),
                        Stream.of(layout.deliveryKey()).filter(key -> !key.isNull()))
                .toList();
        WorkingSam.borrow(context, keys).close();
        return new SamBackedEncoder(context, link -> {
            CalypsoCard card = new CalypsoCard(link);
            return new CalypsoCandidate(card, meet(card, layout), layout, () -> WorkingSam.borrow(context, keys));
        });
    }

    @Override
    public Optional<CardReading> read(ChipContext context, CardLink link) throws CardException {
        Optional<CardReading> stranger = Optional.empty();
        for (BoundProfile profile : context.profilesForReading(Chip.CALYPSO)) {
            Optional<CardReading> reading = CalypsoReader.read(new CalypsoCard(link), profile);
            if (reading.isPresent() && !reading.get().profiles().isEmpty()) {
                return reading;
            }
            stranger = stranger.or(() -> reading);
        }
        return stranger;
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
                RejectReason.WRONG_CHIP, Texts.of(CalypsoHandler.class).get("reject.notCalypso"));
    }
}
