package org.cardwright.engine.encoding;

import java.util.List;
import org.cardwright.common.Uid;
import org.cardwright.profiles.CardView;

/**
 * What was found on a card.
 *
 * @param chip as the card describes itself, such as {@code MIFARE DESFire EV1 4K}
 * @param profiles the names of those whose content it carries; empty for a blank or a stranger
 */
public record CardReading(Uid uid, String chip, List<String> profiles, CardView view) {}
