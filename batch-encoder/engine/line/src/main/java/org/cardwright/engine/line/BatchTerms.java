package org.cardwright.engine.line;

import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import org.cardwright.common.Texts;
import org.cardwright.common.keys.KeyId;
import org.cardwright.journal.ledger.Batch;
import org.cardwright.profiles.BoundProfile;

/**
 * The profile, parameters and key versions under which a batch was begun. A half-written card has keys that follow from
 * these, so the batch goes on under the same ones or not at all.
 */
final class BatchTerms {
    private static final Texts TEXTS = Texts.of(BatchTerms.class);
    private static final String DIGEST = "profileDigest";
    private static final String KEY = "key ";

    private BatchTerms() {}

    static Map<String, String> of(BoundProfile profile) {
        Map<String, String> facts = new TreeMap<>();
        facts.put(DIGEST, profile.digest().toString());
        profile.masterKeys().forEach(key -> facts.put(KEY + key.label(), Integer.toString(key.version())));
        return facts;
    }

    static boolean uses(Batch batch, KeyId key) {
        return Integer.toString(key.version()).equals(batch.facts().get(KEY + key.label()));
    }

    /** The profile with the key versions that the batch began with. */
    static BoundProfile continuing(Batch batch, BoundProfile profile) {
        if (!profile.digest().toString().equals(batch.facts().get(DIGEST))) {
            throw TEXTS.notReady("batch.termsChanged", batch.id());
        }
        Map<String, Integer> versions = new HashMap<>();
        batch.facts().forEach((name, value) -> {
            if (name.startsWith(KEY)) {
                versions.put(name.substring(KEY.length()), Integer.valueOf(value));
            }
        });
        return profile.withKeyVersions(versions);
    }
}
