package org.cardwright.ceremony.plan;

import java.time.Clock;
import java.util.List;
import java.util.Map;
import org.cardwright.common.keys.KeyId;
import org.cardwright.hsm.Vault;

/** What a ceremony needs of the station where it is held. */
public interface Venue {
    String stationId();

    boolean rehearsal();

    Clock clock();

    /** Throws {@link Outage} while it is locked. */
    Vault vault();

    /** The station's own P-256 or RSA key for signing records, made if the vault has none. */
    KeyId signer();

    /** The keys that the station's profiles name. */
    List<KeyNeed> needs();

    void journal(String type, String actor, Map<String, String> fields);
}
