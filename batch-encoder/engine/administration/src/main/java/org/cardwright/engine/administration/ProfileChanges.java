package org.cardwright.engine.administration;

import java.util.Map;
import java.util.TreeMap;
import org.cardwright.engine.home.Settings;
import org.cardwright.engine.station.Station;
import org.cardwright.engine.station.StationProfiles;
import org.cardwright.profiles.Profile;

/** Changes to what goes on a card: the registrar's parameters, and the home's own profiles. Each takes two people. */
public final class ProfileChanges {

    private final Station station;
    private final ApprovedChanges approved;

    public ProfileChanges(Station station) {
        this.station = station;
        this.approved = ApprovedChanges.of(station);
    }

    /**
     * The changes among these typed values, cleaned, or a refusal that names the first unfit one. An empty value
     * unsets its parameter.
     */
    public Map<String, String> changes(Profile profile, Map<String, String> typed) {
        Map<String, String> stored = station.home().settings().parametersOf(profile);
        Map<String, String> changes = new TreeMap<>();
        Map<String, String> after = new TreeMap<>(stored);
        typed.forEach((name, value) -> {
            String clean = value.isBlank() ? "" : profile.parameter(name).normalize(value);
            if (!clean.equals(stored.getOrDefault(profile.parameter(name).name(), ""))) {
                changes.put(name, clean);
                after.compute(name, (unused, old) -> clean.isEmpty() ? null : clean);
            }
        });
        // Examples stand in for what is still unset, so that values which break the layout are caught one at a time.
        profile.bind(after, true);
        return changes;
    }

    public void setParameters(Agreement agreement, Profile profile, Map<String, String> typed) {
        station.home().exclusively(() -> {
            Map<String, String> changes = changes(profile, typed);
            Map<String, String> before = station.home().settings().parametersOf(profile);
            Map<String, String> fields = new TreeMap<>(Map.of("profile", profile.name()));
            changes.forEach((name, value) -> {
                fields.put("old." + name, before.getOrDefault(name, ""));
                fields.put("new." + name, value);
                profile.parameter(name).scheme().ifPresent(scheme -> fields.put("scheme." + name, scheme));
            });
            if (!changes.isEmpty()) {
                approved.carryOut(
                        agreement.control(), StationProfiles.PARAMETERS_CHANGED, fields, () -> store(profile, changes));
            }
        });
    }

    /** Adds a profile, or replaces the one of its name. Refuses one that the parameters already set do not fit. */
    public void install(Agreement agreement, Profile profile) {
        station.home().exclusively(() -> {
            profile.bind(station.home().settings().parametersOf(profile), true);

            approved.carryOut(
                    agreement.control(),
                    StationProfiles.INSTALLED,
                    StationProfiles.fieldsOf(profile),
                    () -> station.profiles().install(profile));
        });
    }

    private void store(Profile profile, Map<String, String> changes) {
        station.home().changeSettings(settings -> {
            Settings changed = settings;
            for (Map.Entry<String, String> change : changes.entrySet()) {
                String value = change.getValue();
                changed = changed.withParameter(profile, change.getKey(), value.isEmpty() ? null : value);
            }
            return changed;
        });
    }
}
