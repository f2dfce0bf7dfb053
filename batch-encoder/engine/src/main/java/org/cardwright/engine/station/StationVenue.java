package org.cardwright.engine.station;

import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.cardwright.ceremony.plan.KeyNeed;
import org.cardwright.ceremony.plan.Venue;
import org.cardwright.common.Bytes;
import org.cardwright.common.keys.KeyAlgorithm;
import org.cardwright.common.keys.KeyId;
import org.cardwright.hsm.Vault;
import org.cardwright.profiles.MasterKey;
import org.cardwright.profiles.Profile;

/** A station, as its ceremonies see it. */
final class StationVenue implements Venue {
    private final Station station;

    /** By profile digest, since binding a profile is slow. */
    private final Map<Bytes, Set<String>> derivingLabels = new ConcurrentHashMap<>();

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
        return station.keys().key("ceremony", KeyAlgorithm.EC_P256);
    }

    @Override
    public List<KeyNeed> needs() {
        List<KeyNeed> needs = new ArrayList<>();
        for (Profile profile : station.profiles().all()) {
            Set<String> deriving = derivingLabels.computeIfAbsent(
                    profile.digest(),
                    unused -> profile.rehearsal().keySlots().stream()
                            .map(slot -> slot.master().label())
                            .collect(Collectors.toSet()));
            for (MasterKey key : profile.masterKeys()) {
                needs.add(new KeyNeed(
                        profile.name(),
                        key.id(),
                        key.algorithm(),
                        deriving.contains(key.label()),
                        key.fixedRehearsalValue()));
            }
        }
        return needs;
    }

    @Override
    public void journal(String type, String actor, Map<String, String> fields) {
        station.journal().append(type, actor, fields);
    }
}
