package org.cardwright.engine.desfire;

import org.cardwright.chips.crypto.Originality;
import org.cardwright.chips.desfire.Desfire;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardRefusedException;
import org.cardwright.common.Uid;

/** Reads NXP's signature from a DESFire EV2 or later, before any authentication. */
final class OriginalitySignature {
    private OriginalitySignature() {}

    /** A chip that claims to be an EV2 and refuses the command has no valid signature either. */
    static Originality check(Desfire card, Uid uid) throws CardException {
        try {
            return Originality.ofDesfire(uid, card.originalitySignature());
        } catch (CardRefusedException refusal) {
            return Originality.UNKNOWN_SIGNER;
        }
    }
}
