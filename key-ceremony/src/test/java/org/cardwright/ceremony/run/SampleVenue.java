package org.cardwright.ceremony.run;

import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import org.cardwright.ceremony.keyblock.Purpose;
import org.cardwright.ceremony.plan.KeyNeed;
import org.cardwright.ceremony.plan.Venue;
import org.cardwright.common.keys.KeyAlgorithm;
import org.cardwright.common.keys.KeyId;
import org.cardwright.hsm.CheckValue;
import org.cardwright.hsm.KeyInfo;
import org.cardwright.hsm.Vault;
import org.cardwright.hsm.signing.internal.SigningKeys;

/** A station with a small profile, {@code sample}, that has a key of every family. */
final class SampleVenue implements Venue {
    static final KeyId MASTER = new KeyId("sample/master", 1);

    final List<String> journal = new CopyOnWriteArrayList<>();
    final List<KeyNeed> more = new ArrayList<>();
    Vault vault;
    boolean rehearsal = true;
    Clock clock = Clock.systemUTC();

    SampleVenue(Vault vault) {
        this.vault = vault;
    }

    @Override
    public String stationId() {
        return "SAMPLE";
    }

    @Override
    public boolean rehearsal() {
        return rehearsal;
    }

    @Override
    public Clock clock() {
        return clock;
    }

    @Override
    public Vault vault() {
        return vault;
    }

    @Override
    public KeyId signer() {
        return SigningKeys.ensure(vault, new KeyId("station/ceremony", 1));
    }

    @Override
    public List<KeyNeed> needs() {
        List<KeyNeed> needs = new ArrayList<>(List.of(
                new KeyNeed("sample", MASTER, KeyAlgorithm.AES128, Optional.of(Purpose.DERIVATION), Optional.empty()),
                new KeyNeed(
                        "sample",
                        new KeyId("sample/token", 1),
                        KeyAlgorithm.EC_SECP160R1,
                        Optional.empty(),
                        Optional.empty())));
        for (KeyAlgorithm kind : KeyAlgorithm.values()) {
            needs.add(new KeyNeed(
                    "every",
                    new KeyId("every/" + kind.id(), 1),
                    kind,
                    Optional.of(Purpose.MAC).filter(mac -> kind == KeyAlgorithm.AES192),
                    Optional.empty()));
        }
        needs.addAll(more);
        return needs;
    }

    @Override
    public void journal(String type, String actor, Map<String, String> fields) {
        journal.add(type + " " + fields.getOrDefault("outcome", ""));
    }

    /** Each scheme key's check value, by name. */
    Map<KeyId, CheckValue> schemeKeys() {
        return vault.keys().stream()
                .map(KeyInfo::id)
                .filter(id -> !id.label().startsWith(Vault.STATION_PREFIX))
                .collect(Collectors.toMap(id -> id, vault::checkValue));
    }
}
