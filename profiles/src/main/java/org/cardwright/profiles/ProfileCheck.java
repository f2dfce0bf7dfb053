package org.cardwright.profiles;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cardwright.common.Texts;
import org.cardwright.profiles.yaml.Finding;
import org.cardwright.profiles.yaml.Reading;
import org.cardwright.profiles.yaml.YamlDocument;
import org.cardwright.profiles.yaml.YamlNode;

/**
 * What reading a profile's text found.
 *
 * @param profile present unless there is an error among the findings
 * @param findings errors first, then warnings, then notes, each in the order of their lines
 */
public record ProfileCheck(Optional<Profile> profile, List<Finding> findings) {
    private static final Texts TEXTS = Texts.of(ProfileCheck.class);
    private static final int MAX_FINDINGS = 200;
    private static final int MAX_CHOICES_TRIED = 100;

    /** Reads the declarations, and then the layout as a rehearsal would bind it with these parameter values. */
    public static ProfileCheck of(String text, Map<String, String> values, Map<Chip, LayoutParser> parsers) {
        // A profile keeps its digest when an editor or a checkout changes its line endings.
        String source = text.replaceFirst("^\uFEFF", "").replace("\r\n", "\n");
        YamlDocument document = YamlDocument.parse(source);
        if (!document.mistakes().isEmpty()) {
            return failed(document.mistakes());
        }
        Reading reading = document.read(Map.of());
        YamlNode root = reading.root();
        Declarations declared = Declarations.read(root);
        root.allow(Binder.TIME_ZONE, Binder.LAYOUT);
        Map<String, String> inForce = applyValues(root.get("parameters"), declared.parameters(), values);
        LayoutParser parser = parsers.get(declared.chip());
        if (parser == null) {
            root.get("chip").error(TEXTS.get("chip.unsupported", declared.chip().id()));
        }
        List<Finding> findings = new ArrayList<>(reading.findings());
        if (parser == null || findings.stream().anyMatch(Finding::isError)) {
            return failed(findings);
        }
        Binder binder = new Binder(document, declared, parser);
        Binder.Result trial = binder.apply(inForce, declared.masterKeys());
        findings.addAll(trial.findings());
        return findings.stream().anyMatch(Finding::isError)
                ? failed(findings)
                : new ProfileCheck(
                        Optional.of(new Profile(source, declared, binder, trial.columns())), sorted(findings));
    }

    /**
     * The profile, or a refusal that names its first mistake.
     *
     * @param origin the file or the sender, for the message
     */
    public Profile require(String origin) {
        return profile.orElseThrow(
                () -> TEXTS.badInput("profile.mistaken", origin, findings.get(0).describe()));
    }

    /**
     * Adds a warning for each value of a choice that would break the layout. A plain check reads only the branches that the
     * values in force select.
     */
    public ProfileCheck tryingEveryChoice(Map<String, String> values) {
        List<Finding> all = new ArrayList<>(findings);
        profile.ifPresent(usable -> usable.parameters().stream()
                .flatMap(parameter ->
                        parameter.type().choices().stream().map(choice -> Map.entry(parameter.name(), choice)))
                .limit(MAX_CHOICES_TRIED)
                .forEach(choice -> mistakeUnder(usable, values, choice).ifPresent(all::add)));
        return new ProfileCheck(profile, sorted(all));
    }

    private static Optional<Finding> mistakeUnder(
            Profile profile, Map<String, String> values, Map.Entry<String, String> choice) {
        Map<String, String> tried = Binder.presetValues(profile.parameters(), true);
        tried.putAll(values);
        tried.put(choice.getKey(), choice.getValue());
        return profile.firstMistake(tried)
                .map(mistake -> new Finding(
                        Finding.Severity.WARNING,
                        mistake.line(),
                        TEXTS.get("parameter.choiceBreaks", choice.getKey(), choice.getValue(), mistake.message())));
    }

    /** The values in force, with a word on each parameter that is still unset. */
    private static Map<String, String> applyValues(
            YamlNode declarations, List<Parameter> parameters, Map<String, String> values) {
        Map<String, String> inForce = Binder.presetValues(parameters, true);
        List<String> optional = new ArrayList<>();
        for (Parameter parameter : parameters) {
            String name = parameter.name();
            YamlNode declaration = declarations.get(name);
            String value = values.get(name);
            if (value != null) {
                inForce.put(name, declaration.attempt(() -> parameter.normalize(value), value));
            } else if (parameter.isUnset() && parameter.optional()) {
                optional.add(name);
            } else if (parameter.isUnset()) {
                declaration.warn(TEXTS.get("parameter.needsValue", name, inForce.get(name)));
            }
        }
        if (!optional.isEmpty()) {
            declarations.note(TEXTS.get("parameter.mayNeedValue", optional));
        }
        return inForce;
    }

    private static ProfileCheck failed(List<Finding> findings) {
        return new ProfileCheck(
                Optional.empty(),
                sorted(findings.stream().filter(Finding::isError).toList()));
    }

    private static List<Finding> sorted(List<Finding> findings) {
        return findings.stream()
                .sorted(Comparator.comparing(Finding::severity).thenComparingInt(Finding::line))
                .limit(MAX_FINDINGS)
                .toList();
    }
}
