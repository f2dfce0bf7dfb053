package org.cardwright.engine.cipurse;

import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.cardwright.chips.cipurse.Cipurse;
import org.cardwright.chips.cipurse.CipurseSam;
import org.cardwright.chips.cipurse.ClearKeys;
import org.cardwright.chips.cipurse.Primitives;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.chips.reader.CardRefusedException;
import org.cardwright.common.Message;
import org.cardwright.common.Secret;
import org.cardwright.common.Serial;
import org.cardwright.common.Texts;
import org.cardwright.common.Uid;
import org.cardwright.common.keys.CardKeys;
import org.cardwright.engine.encoding.Rejection;
import org.cardwright.engine.sam.AttachedSam;
import org.cardwright.engine.sam.SamFamily;
import org.cardwright.engine.sam.SamNeed;
import org.cardwright.engine.simulation.DirectLink;
import org.cardwright.engine.station.Station;
import org.cardwright.hsm.ClearKey;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.CardData;
import org.cardwright.profiles.Chip;
import org.cardwright.profiles.KeySlot;
import org.cardwright.profiles.Profile;
import org.cardwright.profiles.cipurse.CipurseLayout;
import org.cardwright.simulator.card.SimulatedCard;
import org.cardwright.simulator.catalog.SimulatedChips;

/** The need for a finished CIPURSE SAM of one profile. */
record SamOfKind(Station station, String profileName) implements SamNeed<OpenSam> {
    private static final Texts TEXTS = Texts.of(SamOfKind.class);

    /** Refuses a profile that is no CIPURSE SAM's, or whose parameters are not set. */
    BoundProfile profile() {
        Profile profile = station.profiles().named(profileName);
        if (profile.chip() != Chip.CIPURSE_SAM) {
            throw TEXTS.badInput("sam.noSuchKind", profileName);
        }
        return station.profiles().bind(profile);
    }

    @Override
    public SamFamily family() {
        return new CipurseSamFamily(station.profiles());
    }

    @Override
    public Message title() {
        return TEXTS.get("sam.ofKind", profileName);
    }

    @Override
    public Optional<OpenSam> open(CardLink link) throws CardException {
        return open(link, Optional.empty());
    }

    /** {@code typedCode} is tried in place of the activation code that the station holds. */
    Optional<OpenSam> open(CardLink link, Optional<Secret> typedCode) throws CardException {
        CipurseLayout layout = profile().layout(CipurseLayout.class);
        Optional<Uid> csn = Recognition.csn(link, layout);
        if (csn.isEmpty() || Recognition.isUnfinished(link, layout) || !Recognition.carries(link, layout)) {
            return Optional.empty();
        }
        OpenSam sam = new OpenSam(new CipurseSam(link), csn.get(), layout);
        if (layout.activationCode().isPresent()) {
            activate(sam, layout.activationCode().get(), typedCode);
        }
        return Optional.of(sam);
    }

    @Override
    public SimulatedCard simulate(Uid csn) {
        BoundProfile profile = profile();
        SimulatedCard sam = SimulatedChips.blank(Chip.CIPURSE_SAM.id(), csn.bytes());
        Map<String, ClearKey> masters = new HashMap<>();
        profile.layout().loadedMasterKeys().forEach(key -> masters.put(key.label(), Station.rehearsalValue(key)));
        CipurseLayout layout = profile.layout(CipurseLayout.class);
        CardLink link = new DirectLink(sam);
        try (CardKeys own = rehearsalKeys(profile, csn);
                Cipurse card = new Cipurse(link)) {
            Visit visit = new Visit(card, new ClearKeys(own), card.chipInfo());
            new FileSystemLoader(visit, layout, new SamSecrets(masters, own), FileSystemLoader.SameCard.IN_CONTACTS)
                    .fill(layout.image(
                            new CardData(csn, new Serial(0), profile.profile().exampleColumns(), Instant.EPOCH)));
            new Locking(visit, layout, false).lock();
            return sam;
        } catch (CardException | Rejection e) {
            throw TEXTS.notReady("sam.notSimulated", profileName, e.getMessage())
                    .because(e);
        }
    }

    /** A SAM allows few tries, so a code that it refuses is forgotten and never sent again. */
    private void activate(OpenSam sam, KeySlot slot, Optional<Secret> typed) throws CardException {
        String name = AttachedSam.secretName(sam.csn());
        try (Secret code = typed.map(Secret::copy)
                .or(() -> station.secrets().get(name))
                .or(() -> madeUp(sam.csn(), slot))
                .orElseThrow(() -> TEXTS.notReady("sam.needsCode", sam.csn()))) {
            if (code.length() != CipurseSam.PASSWORD_LENGTH) {
                throw TEXTS.notReady("sam.needsCode", sam.csn());
            }
            sam.commands().verifyPassword(code);
        } catch (CardRefusedException refused) {
            if (typed.isEmpty()) {
                station.secrets().remove(name);
            }
            throw TEXTS.notReady("sam.wrongCode", sam.csn(), refused.message()).because(refused);
        }
    }

    /** Nobody was given the code of a SAM that a rehearsal made for itself. */
    private Optional<Secret> madeUp(Uid csn, KeySlot slot) {
        boolean own =
                station.isRehearsal() && station.ledger().card(profileName, csn).isEmpty();
        return own ? Optional.of(rehearsalKey(slot, csn)) : Optional.empty();
    }

    private static CardKeys rehearsalKeys(BoundProfile profile, Uid csn) {
        return new CardKeys(
                profile.keySlots().stream().collect(Collectors.toMap(KeySlot::name, slot -> rehearsalKey(slot, csn))));
    }

    private static Secret rehearsalKey(KeySlot slot, Uid csn) {
        try (ClearKey master = Station.rehearsalValue(slot.master())) {
            return Secret.owning(Primitives.oneWay(
                    master.material().expose(),
                    slot.diversification().input(csn).toArray()));
        }
    }
}
