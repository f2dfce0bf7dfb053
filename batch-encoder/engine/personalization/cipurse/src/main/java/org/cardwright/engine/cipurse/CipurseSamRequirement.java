package org.cardwright.engine.cipurse;

import java.util.Optional;
import java.util.stream.Collectors;
import org.cardwright.chips.cipurse.CipurseSam;
import org.cardwright.chips.cipurse.Primitives;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.chips.reader.CardRefusedException;
import org.cardwright.common.Message;
import org.cardwright.common.Secret;
import org.cardwright.common.Texts;
import org.cardwright.common.Uid;
import org.cardwright.common.keys.CardKeys;
import org.cardwright.engine.personalization.internal.ChipContext;
import org.cardwright.engine.sam.internal.SamRequirement;
import org.cardwright.hsm.ClearKey;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.Chip;
import org.cardwright.profiles.KeySlot;
import org.cardwright.profiles.Profile;
import org.cardwright.profiles.cipurse.CipurseLayout;

/** The need for a finished CIPURSE SAM of one profile. */
record CipurseSamRequirement(ChipContext context, String profileName) implements SamRequirement<ActivatedSam> {
    private static final Texts TEXTS = Texts.of(CipurseSamRequirement.class);

    /** Refuses a profile that is no CIPURSE SAM's, or whose parameters are not set. */
    BoundProfile profile() {
        Profile profile = context.profileNamed(profileName);
        if (profile.chip() != Chip.CIPURSE_SAM) {
            throw TEXTS.badInput("sam.noSuchKind", profileName);
        }
        return context.bind(profile);
    }

    @Override
    public Chip chip() {
        return Chip.CIPURSE_SAM;
    }

    @Override
    public Optional<Uid> identify(CardLink link) throws CardException {
        return new CipurseSamMaintenance().identify(context, link);
    }

    @Override
    public Message title() {
        return TEXTS.get("sam.ofKind", profileName);
    }

    @Override
    public Optional<ActivatedSam> open(CardLink link) throws CardException {
        return open(link, Optional.empty());
    }

    /** {@code typedCode} is tried in place of the activation code that the station holds. */
    Optional<ActivatedSam> open(CardLink link, Optional<Secret> typedCode) throws CardException {
        CipurseLayout layout = profile().layout(CipurseLayout.class);
        Optional<Uid> csn = Recognition.csn(link, layout);
        if (csn.isEmpty() || Recognition.isUnfinished(link, layout) || !Recognition.carries(link, layout)) {
            return Optional.empty();
        }
        ActivatedSam sam = new ActivatedSam(new CipurseSam(link), csn.get(), layout);
        if (layout.activationCode().isPresent()) {
            activate(sam, layout.activationCode().get(), typedCode);
        }
        return Optional.of(sam);
    }

    /** A SAM allows few tries, so a code that it refuses is forgotten and never sent again. */
    private void activate(ActivatedSam sam, KeySlot slot, Optional<Secret> typed) throws CardException {

        try (Secret code = typed.map(Secret::copy)
                .or(() -> context.samSecret(sam.csn()))
                .or(() -> rehearsalCode(sam.csn(), slot))
                .orElseThrow(() -> TEXTS.notReady("sam.needsCode", sam.csn()))) {
            if (code.length() != CipurseSam.PASSWORD_LENGTH) {
                throw TEXTS.notReady("sam.needsCode", sam.csn());
            }
            sam.commands().verifyPassword(code);
        } catch (CardRefusedException refused) {
            if (typed.isEmpty()) {
                context.forgetSamSecret(sam.csn());
            }
            throw TEXTS.notReady("sam.wrongCode", sam.csn(), refused.message()).because(refused);
        }
    }

    /** Nobody was given the code of a SAM that a rehearsal made for itself. */
    private Optional<Secret> rehearsalCode(Uid csn, KeySlot slot) {
        boolean own =
                context.isRehearsal() && context.cardRecord(profileName, csn).isEmpty();
        return own ? Optional.of(rehearsalKey(slot, csn)) : Optional.empty();
    }

    CardKeys rehearsalKeys(BoundProfile profile, Uid csn) {
        return new CardKeys(
                profile.keySlots().stream().collect(Collectors.toMap(KeySlot::name, slot -> rehearsalKey(slot, csn))));
    }

    private Secret rehearsalKey(KeySlot slot, Uid csn) {
        try (ClearKey master = context.rehearsalValue(slot.master())) {
            return Secret.owning(Primitives.oneWay(
                    master.material().expose(),
                    slot.diversification().input(csn).toArray()));
        }
    }
}
