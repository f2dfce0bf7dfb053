package org.cardwright.engine.home;

import java.util.Map;
import java.util.TreeMap;
import org.cardwright.profiles.Parameter;
import org.cardwright.profiles.Profile;
import org.jspecify.annotations.Nullable;

/**
 * The settings that decide what goes on a card and when the line stops, as stored in {@code settings.json}.
 *
 * @param token absent where the station uses the file vault
 * @param parameters the registrar's values, by profile and then by name
 * @param rejectsBeforeStop how many rejects in a row stop the line
 * @param originality true if NXP's signature is required under every profile; otherwise absent
 */
public record Settings(
        int format,
        @Nullable TokenChoice token,
        Map<String, Map<String, String>> parameters,
        int rejectsBeforeStop,
        @Nullable Boolean originality) {
    static final int FORMAT = 1;
    private static final int DEFAULT_REJECTS_BEFORE_STOP = 5;

    public Settings(
            int format,
            @Nullable TokenChoice token,
            Map<String, Map<String, String>> parameters,
            int rejectsBeforeStop) {
        this(format, token, parameters, rejectsBeforeStop, null);
    }

    public static Settings initial(@Nullable TokenChoice token) {
        return new Settings(FORMAT, token, Map.of(), DEFAULT_REJECTS_BEFORE_STOP);
    }

    public Map<String, String> parametersOf(String profile) {
        return parameters.getOrDefault(profile, Map.of());
    }

    /** The profile's own values, and those that it shares with its scheme. */
    public Map<String, String> parametersOf(Profile profile) {
        Map<String, String> values = new TreeMap<>();
        for (Parameter parameter : profile.parameters()) {
            values.compute(
                    parameter.name(),
                    (name, none) -> parametersOf(keeper(profile, parameter)).get(name));
        }
        return values;
    }

    /** Sets a parameter for the profile or, if it is shared, for its whole scheme. A null value unsets it. */
    public Settings withParameter(Profile profile, String name, @Nullable String value) {
        return withParameter(keeper(profile, profile.parameter(name)), name, value);
    }

    private static String keeper(Profile profile, Parameter parameter) {
        return parameter.scheme().orElse(profile.name());
    }

    /** Sets a parameter, or with a null value unsets it. */
    public Settings withParameter(String profile, String name, @Nullable String value) {
        Map<String, String> ofProfile = new TreeMap<>(parametersOf(profile));
        ofProfile.compute(name, (unused, old) -> value);
        Map<String, Map<String, String>> all = new TreeMap<>(parameters);
        all.put(profile, ofProfile);
        return new Settings(format, token, all, rejectsBeforeStop, originality);
    }

    public Settings withToken(@Nullable TokenChoice choice) {
        return new Settings(format, choice, parameters, rejectsBeforeStop, originality);
    }

    public Settings withRejectsBeforeStop(int count) {
        return new Settings(format, token, parameters, count, originality);
    }

    public boolean requiresOriginality() {
        return Boolean.TRUE.equals(originality);
    }

    public Settings withOriginality(boolean required) {
        return new Settings(format, token, parameters, rejectsBeforeStop, required ? true : null);
    }
}
