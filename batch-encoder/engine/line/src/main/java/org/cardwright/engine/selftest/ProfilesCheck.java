package org.cardwright.engine.selftest;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;
import org.cardwright.engine.station.Station;
import org.cardwright.engine.station.StationProfiles;
import org.cardwright.journal.Position;

/** The home's profiles, and production's parameters, are those that the journal says were approved. */
final class ProfilesCheck implements Check {
    private static final Texts TEXTS = Texts.of(ProfilesCheck.class);
    private static final String NEW_VALUE = "new.";

    @Override
    public Message run(Station station) {
        Map<String, String> approved = new HashMap<>();
        station.ledger()
                .queries()
                .forEachEntry(
                        StationProfiles.INSTALLED,
                        Position.START,
                        entry -> approved.put(entry.field("profile"), entry.field("digest")));
        Set<String> names = new TreeSet<>(station.profiles().installedNames());
        for (String name : names) {
            if (!station.profiles().named(name).digest().toString().equals(approved.get(name))) {
                throw TEXTS.notReady("profiles.changed", name);
            }
        }
        approved.keySet().stream()
                .filter(name -> !names.contains(name))
                .findFirst()
                .ifPresent(name -> {
                    throw TEXTS.notReady("profiles.changed", name);
                });
        if (!station.isRehearsal()) {
            requireApprovedParameters(station);
        }
        return TEXTS.get("profiles.good", station.profiles().names().size());
    }

    private static void requireApprovedParameters(Station station) {
        Map<String, String> approved = new TreeMap<>();
        station.ledger()
                .queries()
                .forEachEntry(
                        StationProfiles.PARAMETERS_CHANGED,
                        Position.START,
                        entry -> entry.fields().forEach((field, value) -> {
                            if (field.startsWith(NEW_VALUE)) {
                                String name = field.substring(NEW_VALUE.length());
                                String keeper = entry.fields().getOrDefault("scheme." + name, entry.field("profile"));
                                approved.put(keeper + " " + name, value);
                            }
                        }));
        Map<String, String> stored = new TreeMap<>();
        station.home()
                .settings()
                .parameters()
                .forEach((profile, values) -> values.forEach((name, value) -> stored.put(profile + " " + name, value)));
        List<String> differing = Stream.concat(approved.keySet().stream(), stored.keySet().stream())
                .distinct()
                .filter(name -> !approved.getOrDefault(name, "").equals(stored.getOrDefault(name, "")))
                .toList();
        if (!differing.isEmpty()) {
            throw TEXTS.notReady("profiles.parametersChanged", differing);
        }
    }
}
