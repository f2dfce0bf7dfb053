package org.cardwright.engine.desfire;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.common.Texts;
import org.cardwright.common.Uid;
import org.cardwright.common.keys.KeyId;
import org.cardwright.engine.encoding.BatchContext;
import org.cardwright.engine.encoding.CardReading;
import org.cardwright.engine.encoding.Encoder;
import org.cardwright.engine.personalization.internal.ChipContext;
import org.cardwright.engine.personalization.internal.ChipHandler;
import org.cardwright.engine.samav2.internal.ServiceSams;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.Chip;
import org.cardwright.profiles.Profile;
import org.cardwright.profiles.desfire.DesfireLayout;

/** MIFARE DESFire EV1, EV2 and EV3. */
final class DesfireHandler implements ChipHandler {
    private static final Texts TEXTS = Texts.of(DesfireHandler.class);

    @Override
    public Encoder encoder(ChipContext context, BatchContext batch) {
        DesfireLayout layout = batch.profile().layout(DesfireLayout.class);
        if (layout.sharesCard() && layout.transportKey().isEmpty()) {
            return new HostedEncoder(context);
        }
        Optional<KeyHolders> sams = SamKeyHolders.attachedFor(context, batch.profile());
        if (sams.isPresent()) {
            requireSamCanMake(layout);
        }
        return new DesfireEncoder(
                sams.orElse(KeyHolders.IN_MEMORY), context.originalityRule(), UidRecognition.of(layout));
    }

    @Override
    public Optional<CardReading> read(ChipContext context, CardLink card) throws CardException {
        return CardDecoder.read(
                card, uid -> likeliestFirst(context, uid), Optional.of(new ServiceSams(context)), derivations -> {
                    context.supplyRehearsalKeys(
                            owners(context, derivations.get(0).master()));
                    return context.derive(derivations);
                });
    }

    /** Two profiles may share an AID, as a copy does with its original; the journal knows which one made a card. */
    private static List<BoundProfile> likeliestFirst(ChipContext context, Uid uid) {
        return context.profilesForReading(Chip.DESFIRE).stream()
                .sorted(Comparator.comparing(
                        profile -> context.cardRecord(profile.name(), uid).isEmpty()))
                .toList();
    }

    private static void requireSamCanMake(DesfireLayout layout) {
        if (layout.messaging() == DesfireLayout.Messaging.EV2) {
            throw TEXTS.notReady("sam.cannot", "messaging: ev2");
        }
        if (layout.configuration().ats().length() > 0) {
            throw TEXTS.notReady("sam.cannot", "ats");
        }
        if (layout.configuration().randomUid()) {
            throw TEXTS.notReady("sam.cannot", "random-uid");
        }
    }

    private static List<Profile> owners(ChipContext context, KeyId master) {
        return desfireProfiles(context).stream()
                .filter(profile -> profile.masterKeys().stream()
                        .anyMatch(key -> key.label().equals(master.label())))
                .toList();
    }

    private static List<Profile> desfireProfiles(ChipContext context) {
        return context.profiles().stream()
                .filter(profile -> profile.chip() == Chip.DESFIRE)
                .toList();
    }
}
