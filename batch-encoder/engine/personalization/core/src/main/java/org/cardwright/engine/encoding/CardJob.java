package org.cardwright.engine.encoding;

import org.cardwright.common.keys.CardKeys;
import org.cardwright.profiles.CardData;
import org.cardwright.profiles.CardImage;

/**
 * What one card is to become.
 *
 * @param keys by the profile's slot names; wiped by the line after the attempt, and empty unless the encoder needs them
 * @param resumed this station's journal holds an earlier intent for this card, so it may be in any state on the way
 */
public record CardJob(CardData data, CardImage image, CardKeys keys, boolean resumed, CardNotes notes) {
    public <I extends CardImage> I image(Class<I> type) {
        return type.cast(image);
    }
}
