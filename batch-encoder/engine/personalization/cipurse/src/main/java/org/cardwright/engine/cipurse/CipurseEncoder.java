package org.cardwright.engine.cipurse;

import java.util.Map;
import java.util.Optional;
import org.cardwright.chips.cipurse.ChipInfo;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.chips.reader.MalformedReplyException;
import org.cardwright.common.Texts;
import org.cardwright.common.Uid;
import org.cardwright.common.keys.CardKeys;
import org.cardwright.engine.encoding.Candidate;
import org.cardwright.engine.encoding.Encoder;
import org.cardwright.engine.encoding.RejectReason;
import org.cardwright.engine.encoding.Rejection;
import org.cardwright.engine.personalization.internal.ChipContext;
import org.cardwright.hsm.ClearKey;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.cipurse.CipurseLayout;

/**
 * Makes the cards or SAMs of one profile.
 *
 * @param masterKeys by label; what a batch of SAMs is loaded with
 */
record CipurseEncoder(ChipContext context, BoundProfile profile, Map<String, ClearKey> masterKeys) implements Encoder {
    private static final Texts TEXTS = Texts.of(CipurseEncoder.class);
    private static final int RANDOM_ID_LENGTH = 4;
    private static final byte RANDOM_ID_MARK = 0x08;

    CipurseLayout layout() {
        return profile.layout(CipurseLayout.class);
    }

    KeyLoan borrowKeys(Uid uid, CardKeys inMemory) {
        return KeyLoan.of(context, layout(), uid, inMemory);
    }

    @Override
    public Candidate meet(CardLink link) throws CardException, Rejection {
        Optional<Uid> reported = Recognition.contactlessUid(link);
        if (reported.isPresent() == profile.chip().isSam()) {
            throw wrongChip();
        }
        ChipInfo chip = Recognition.chipInfo(link).orElseThrow(this::wrongChip);
        Uid uid = reported.isPresent() ? reported.get() : identity(link);
        // Nothing protects this answer, and one wrong bit would give the card another card's keys.
        if (reported.isPresent() && !uid.equals(identity(link))) {
            throw MalformedReplyException.unsteady("UID");
        }
        if (uid.length() == RANDOM_ID_LENGTH && uid.bytes()[0] == RANDOM_ID_MARK) {
            throw new Rejection(RejectReason.RANDOM_UID, TEXTS.get("uid.random"));
        }
        if (!profile.chip().uidLengths().contains(uid.length())) {
            throw new Rejection(
                    RejectReason.WRONG_CHIP,
                    TEXTS.get("uid.length", uid.length(), profile.chip().uidLengths()));
        }
        return new CipurseCandidate(this, link, uid, chip);
    }

    @Override
    public boolean needsCardKeys() {
        return profile.keySlots().stream().anyMatch(slot -> !slot.later());
    }

    private Uid identity(CardLink link) throws CardException, Rejection {
        return (profile.chip().isSam() ? Recognition.csn(link, layout()) : Recognition.contactlessUid(link))
                .orElseThrow(this::wrongChip);
    }

    private Rejection wrongChip() {
        return new Rejection(
                RejectReason.WRONG_CHIP, TEXTS.get("chip.other", profile.chip().title()));
    }
}
