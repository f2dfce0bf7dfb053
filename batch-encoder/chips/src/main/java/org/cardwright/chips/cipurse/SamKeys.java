package org.cardwright.chips.cipurse;

import java.util.Map;
import java.util.Optional;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardRefusedException;
import org.cardwright.common.Outage;
import org.cardwright.common.Refusal;
import org.cardwright.common.Texts;
import org.cardwright.common.keys.CardKeys;

/**
 * One card's keys, kept by a SAM so that they never enter the station's memory. A SAM that fails is no fault of the card,
 * so it surfaces as an {@link Outage} or a {@link Refusal}.
 */
public final class SamKeys extends KeyHolder {
    private static final Texts TEXTS = Texts.of(SamKeys.class);

    private final CipurseSam sam;
    private final Map<String, SamKey> bySlot;

    private final ClearKeys others;

    /** {@code others} are the keys of another owner, which this SAM may not hold. */
    public SamKeys(CipurseSam sam, Map<String, SamKey> bySlot, CardKeys others) {
        this.others = new ClearKeys(others);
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
        Optional<SamKey> key = inSam(slot);
        if (key.isEmpty()) {
            return others(slot).begin(slot, keyNumber, challenge);
        }
        try {
            return new SamSession(sam, this, sam.authenticate(key.get(), keyNumber, challenge));
        } catch (CardException e) {
            throw failure(e);
        }
    }

    /** The form of DIVERSIFY that fills a CREATE FILE is not public. */
    @Override
    Optional<byte[]> enciphered(String slot, String underSlot) {
        return Optional.empty();
    }

    @Override
    public boolean has(String slot) {
        return bySlot.containsKey(slot) || others.has(slot);
    }

    Optional<SamKey> inSam(String slot) {
        return Optional.ofNullable(bySlot.get(slot));
    }

    ClearKeys others(String slot) {
        if (!others.has(slot)) {
            throw TEXTS.notReady("sam.lacksKey", slot);
        }
        return others;
    }
}
