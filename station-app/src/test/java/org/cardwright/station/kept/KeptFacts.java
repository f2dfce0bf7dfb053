package org.cardwright.station.kept;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.cardwright.common.Actor;
import org.cardwright.common.Uid;

/**
 * What a kept home's people know and the home does not store. All of it is sample data.
 *
 * @param made a time just after its last journal entry
 * @param sheets the custodians' shares of its key backup
 */
record KeptFacts(Instant made, String machineToken, Map<String, List<String>> sheets) {
    static final String FILE = "facts.json";
    static final String HOME = "home.zip";
    static final String BACKUP = "backup.zip";
    static final Actor PERSON = Actor.rehearsing("sample-person");
    static final Uid ISSUED = Uid.fromHex("04A1B2C3D4E501");
    static final Uid IN_DOUBT = Uid.fromHex("04A1B2C3D4E502");
    static final Uid UNISSUED = Uid.fromHex("04A1B2C3D4E500");
    static final Uid MADE_ELSEWHERE = Uid.fromHex("04A1B2C3D4E510");
    static final Uid REVOKED = Uid.fromHex("04A1B2C3D4E5FF");
}
