package org.cardwright.engine.desfire;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.cardwright.chips.desfire.CardKey;
import org.cardwright.chips.desfire.KeySettings;
import org.cardwright.common.Bytes;
import org.cardwright.profiles.desfire.Application;

/**
 * An application as it was found, on the way to its image.
 *
 * @param keys by position: the image's key, or still the factory's
 * @param contents of the files that exist, by number
 */
record ApplicationState(KeySettings settings, List<CardKey> keys, Map<Integer, List<Bytes>> contents) {
    /** As this encoder creates it: open, so that one session under key 0 can load every key. */
    static ApplicationState created(Application application) {
        return new ApplicationState(
                ChipTerms.keySettings(application).withFlags(KeySettings.OPEN),
                Collections.nCopies(application.keys().size(), CardKey.factory(application.algorithm())),
                Map.of());
    }
}
