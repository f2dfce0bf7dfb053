package org.cardwright.engine.desfire;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cardwright.chips.desfire.Access;
import org.cardwright.chips.desfire.CardKey;
import org.cardwright.chips.desfire.KeySettings;
import org.cardwright.common.Bytes;
import org.cardwright.profiles.desfire.Application;
import org.cardwright.profiles.desfire.DesfireFile;

/**
 * An application as it was found, on the way to its image.
 *
 * @param keys by position: the image's key, or still the factory's
 * @param contents of the files that exist, by number
 * @param provisional the numbers of the files that still wait for their rights
 */
record ApplicationState(
        KeySettings settings,
        List<CardKey> keys,
        Map<Integer, List<Bytes>> contents,
        Set<Integer> provisional,
        boolean hasTransactionMac) {
    /** As this encoder creates it: open, so that one session under key 0 can load every key. */
    static ApplicationState created(Application application) {
        return new ApplicationState(
                ChipTerms.keySettings(application).withFlags(KeySettings.OPEN),
                Collections.nCopies(application.keys().size(), CardKey.factory(application.algorithm())),
                Map.of(),
                Set.of(),
                false);
    }

    /** Whether the file, once it exists, has still to get its rights. */
    boolean awaitsRights(DesfireFile file) {
        return contents.containsKey(file.number())
                ? provisional.contains(file.number())
                : ChipTerms.getsRightsLater(file);
    }

    /** The access under which the file's content is written. */
    Access accessForWriting(DesfireFile file) {
        return awaitsRights(file) ? ChipTerms.provisionalAccess(file) : ChipTerms.access(file);
    }
}
