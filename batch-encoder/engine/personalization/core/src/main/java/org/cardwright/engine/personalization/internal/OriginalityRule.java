package org.cardwright.engine.personalization.internal;

import org.cardwright.chips.crypto.Originality;
import org.cardwright.common.Texts;
import org.cardwright.engine.encoding.RejectReason;
import org.cardwright.engine.encoding.Rejection;
import org.cardwright.profiles.CardView;

/**
 * What a station demands of NXP's originality signature.
 *
 * @param always the station's setting demands it under every profile
 * @param rehearsal the simulator's key is accepted too
 */
public record OriginalityRule(boolean always, boolean rehearsal) {
    /** Production, with the choice left to each profile. */
    public static final OriginalityRule BY_PROFILE = new OriginalityRule(false, false);

    private static final Texts TEXTS = Texts.of(RejectReason.class);

    public boolean appliesTo(boolean profileRequires) {
        return always || profileRequires;
    }

    public boolean accepts(Originality found) {
        return found == Originality.NXP || (rehearsal && found == Originality.SIMULATOR);
    }

    public void require(Originality found) throws Rejection {
        if (!accepts(found)) {
            throw new Rejection(
                    RejectReason.NOT_GENUINE,
                    found == Originality.SIMULATOR
                            ? TEXTS.get("originality.simulator")
                            : TEXTS.get("originality.failed"));
        }
    }

    /** A counterfeit could claim to be an older chip, so one that has no signature does not pass. */
    public static Rejection unsigned(String product) {
        return new Rejection(RejectReason.NOT_GENUINE, TEXTS.get("originality.unsigned", product));
    }

    /** The result as {@code card read} shows it. */
    public static CardView.Field field(Originality found) {
        return CardView.Field.of(
                "originality",
                switch (found) {
                    case NXP -> "signed by NXP";
                    case SIMULATOR -> "signed by the simulator, not by NXP";
                    case UNKNOWN_SIGNER -> "NOT GENUINE: no valid NXP signature";
                });
    }
}
