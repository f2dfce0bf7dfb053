package org.cardwright.engine.station;

import java.time.Clock;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.cardwright.ceremony.keyblock.Purpose;
import org.cardwright.ceremony.plan.KeyNeed;
import org.cardwright.ceremony.plan.Venue;
import org.cardwright.common.Bytes;
import org.cardwright.common.keys.KeyId;
import org.cardwright.hsm.Vault;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.MasterKey;
import org.cardwright.profiles.Profile;
import org.cardwright.profiles.Seal;

/** A station, as its ceremonies see it. */
final class StationVenue implements Venue {
    private final Station station;

    /** By profile digest, since binding a profile is slow. */
    private final Map<Bytes, Map<String, Purpose>> purposesByProfile = new ConcurrentHashMap<>();

    StationVenue(Station station) {
        this.station = station;
    }

    @Override
    public String stationId() {
        return station.home().identity().stationId();
    }

    @Override
    public boolean rehearsal() {
        return station.isRehearsal();
    }

    @Override
    public Clock clock() {
        return station.clock();
    }

    @Override
    public Vault vault() {
        return station.vault();
    }

    @Override
    public KeyId signer() {
        return station.keys().signingKey("ceremony");
    }

    @Override
    public List<KeyNeed> needs() {
        List<KeyNeed> needs = new ArrayList<>();
        for (Profile profile : station.profiles().all()) {
            Map<String, Purpose> purposes =
                    purposesByProfile.computeIfAbsent(profile.digest(), unused -> purposes(profile));
            for (MasterKey key : profile.masterKeys()) {
                needs.add(new KeyNeed(
                        profile.name(),
                        key.id(),
                        key.algorithm(),
                        Optional.ofNullable(purposes.get(key.label())),
                        key.fixedRehearsalValue()));
            }
        }
        return needs;
    }

    private static Map<String, Purpose> purposes(Profile profile) {
        BoundProfile bound = profile.rehearsal();
        Map<String, Purpose> purposes = new HashMap<>();
        bound.seals().forEach(seal -> purposes.put(seal.key().label(), purposeOf(seal)));
        bound.keySlots().forEach(slot -> purposes.put(slot.master().label(), Purpose.DERIVATION));
        return purposes;
    }

    private static Purpose purposeOf(Seal seal) {
        if (seal.diversification().isPresent()) {
            return Purpose.DERIVATION;
        }
        return seal.isSignature() ? Purpose.SIGNATURE : Purpose.MAC;
    }

    @Override
    public void journal(String type, String actor, Map<String, String> fields) {
        station.journal().append(type, actor, fields);
    }
}
