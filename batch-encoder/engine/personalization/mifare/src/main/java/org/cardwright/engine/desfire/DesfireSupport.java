package org.cardwright.engine.desfire;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cardwright.chips.desfire.CardKey;
import org.cardwright.chips.desfire.ClearKeys;
import org.cardwright.chips.desfire.Desfire;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.common.Secret;
import org.cardwright.common.Uid;
import org.cardwright.common.keys.CardKeys;
import org.cardwright.common.keys.KeyAlgorithm;
import org.cardwright.common.keys.KeyId;
import org.cardwright.engine.encoding.BatchContext;
import org.cardwright.engine.encoding.CardReading;
import org.cardwright.engine.encoding.ChipSupport;
import org.cardwright.engine.encoding.Encoder;
import org.cardwright.engine.simulation.DirectLink;
import org.cardwright.engine.station.Station;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.Chip;
import org.cardwright.profiles.Profile;
import org.cardwright.profiles.desfire.DesfireLayout;
import org.cardwright.profiles.desfire.MemoryEstimate;
import org.cardwright.simulator.card.SimulatedCard;

/** MIFARE DESFire EV1, and EV2 and EV3 in their EV1 mode. */
public final class DesfireSupport implements ChipSupport {
    private static final int FREE_ON_4K = 4864;

    @Override
    public Encoder encoder(Station station, BatchContext batch) {
        DesfireLayout layout = batch.profile().layout(DesfireLayout.class);
        if (layout.sharesCard() && layout.transportKey().isEmpty()) {
            return new HostedEncoder(station);
        }
        return new DesfireEncoder(
                SamKeyHolders.attachedFor(station, batch.profile()).orElse(KeyHolders.IN_MEMORY));
    }

    @Override
    public Optional<CardReading> read(Station station, CardLink card) throws CardException {
        return CardDecoder.read(card, uid -> likeliestFirst(station, uid), derivations -> {
            station.supplyRehearsalKeys(owners(station, derivations.get(0).master()));
            return station.vault().derive(derivations);
        });
    }

    @Override
    public String simulatedChip(BoundProfile profile) {
        return MemoryEstimate.of(profile.layout(DesfireLayout.class)).bytes() > FREE_ON_4K
                ? "desfire-ev1-8k"
                : "desfire-ev1";
    }

    /** Where the profile names a transport key, the card's maker has put it on. */
    @Override
    public SimulatedCard simulatedBlank(Station station, BoundProfile profile, Uid uid) {
        SimulatedCard blank = ChipSupport.super.simulatedBlank(station, profile, uid);
        profile.layout(DesfireLayout.class).transportKey().ifPresent(slot -> {
            Secret value = station.vault().derive(List.of(slot.derivation(uid))).get(0);
            try (CardKeys keys = new CardKeys(Map.of(slot.name(), value));
                    Desfire card = new Desfire(new DirectLink(blank))) {
                CardKey factory = CardKey.factory(KeyAlgorithm.TDES2);
                card.authenticate(0, factory, new ClearKeys(keys));
                card.changeKey(0, factory, ChipTerms.transportKey(slot));
            } catch (CardException e) {
                throw new IllegalStateException("A blank simulated card takes any master key", e);
            }
        });
        return blank;
    }

    /** Two profiles may share an AID, as a copy does with its original; the journal knows which one made a card. */
    private static List<BoundProfile> likeliestFirst(Station station, Uid uid) {
        return station.profiles().forReading(Chip.DESFIRE).stream()
                .sorted(Comparator.comparing(
                        profile -> station.ledger().card(profile.name(), uid).isEmpty()))
                .toList();
    }

    private static List<Profile> owners(Station station, KeyId master) {
        return desfireProfiles(station).stream()
                .filter(profile -> profile.masterKeys().stream()
                        .anyMatch(key -> key.label().equals(master.label())))
                .toList();
    }

    private static List<Profile> desfireProfiles(Station station) {
        return station.profiles().all().stream()
                .filter(profile -> profile.chip() == Chip.DESFIRE)
                .toList();
    }
}
