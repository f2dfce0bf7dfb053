package org.cardwright.chips.cipurse;

import java.util.Map;
import java.util.Optional;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardRefusedException;
import org.cardwright.common.Outage;
import org.cardwright.common.Refusal;
import org.cardwright.common.Texts;

/**
 * One card's keys, kept by a SAM: none of them enters the station's memory. A SAM that fails is no fault of the card,
 * so it surfaces as an {@link Outage} or a {@link Refusal}.
 */
public final class SamKeys extends KeyHolder {
    private static final Texts TEXTS = Texts.of(SamKeys.class);

    private final CipurseSam sam;
    private final Map<String, SamKey> bySlot;

    public SamKeys(CipurseSam sam, Map<String, SamKey> bySlot) {
        this.sam = sam;
        this.bySlot = Map.copyOf(bySlot);
    }

    /** What to throw when an exchange with a SAM in use has failed. */
    public static Refusal failure(CardException cause) {
        return cause instanceof CardRefusedException
                ? TEXTS.notReady("sam.failed", cause.message()).because(cause)
                : new Outage(TEXTS.get("sam.away")).because(cause);
    }

    @Override
    Session begin(String slot, int keyNumber, byte[] challenge) {
        try {
            return new SamSession(sam, this, sam.authenticate(key(slot), keyNumber, challenge));
        } catch (CardException e) {
            throw failure(e);
        }
    }

    /** The form of DIVERSIFY that fills a CREATE FILE is not public. */
    @Override
    Optional<byte[]> enciphered(String slot, String underSlot) {
        return Optional.empty();
    }

    SamKey key(String slot) {
        SamKey key = bySlot.get(slot);
        if (key == null) {
            throw TEXTS.notReady("sam.lacksKey", slot);
        }
        return key;
    }
}
