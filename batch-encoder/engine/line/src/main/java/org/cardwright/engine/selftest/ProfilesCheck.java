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
import org.cardwright.engine.home.Home;
import org.cardwright.engine.station.StationProfiles;
import org.cardwright.journal.Position;
import org.cardwright.journal.ledger.Ledger;

/** The home's profiles, and production's parameters, are those that the journal says were approved. */
final class ProfilesCheck implements Check {
    private static final Texts TEXTS = Texts.of(ProfilesCheck.class);
    private static final String NEW_VALUE = "new.";

    private final Home home;
    private final StationProfiles profiles;
    private final Ledger ledger;

    ProfilesCheck(Home home, StationProfiles profiles, Ledger ledger) {
        this.home = home;
        this.profiles = profiles;
        this.ledger = ledger;
    }

    @Override
    public Message run() {
        Map<String, String> approved = new HashMap<>();
        ledger.queries()
                .forEachEntry(
                        StationProfiles.INSTALLED,
                        Position.START,
                        entry -> approved.put(entry.field("profile"), entry.field("digest")));
        Set<String> names = new TreeSet<>(profiles.installedNames());
        for (String name : names) {
            if (!profiles.named(name).digest().toString().equals(approved.get(name))) {
                throw TEXTS.notReady("profiles.changed", name);
            }
        }
        approved.keySet().stream()
                .filter(name -> !names.contains(name))
                .findFirst()
                .ifPresent(name -> {
                    throw TEXTS.notReady("profiles.changed", name);
                });
        if (!home.isRehearsal()) {
            requireApprovedParameters();
        }
        return TEXTS.get("profiles.good", profiles.names().size());
    }

    private void requireApprovedParameters() {
        Map<String, String> approved = new TreeMap<>();
        ledger.queries()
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
        home.settings()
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
