package org.cardwright.profiles;

import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.cardwright.common.Texts;
import org.cardwright.profiles.yaml.Finding;
import org.cardwright.profiles.yaml.Reading;
import org.cardwright.profiles.yaml.YamlDocument;
import org.cardwright.profiles.yaml.YamlNode;

/** Reads the part of a profile that parameters may shape: its time zone and its layout. */
record Binder(YamlDocument document, Declarations declared, LayoutParser parser) {
    private static final Texts TEXTS = Texts.of(Binder.class);

    static final String TIME_ZONE = "time-zone";
    static final String LAYOUT = "layout";

    record Result(
            Layout layout,
            ZoneId timeZone,
            List<Column> columns,
            List<Seal> seals,
            List<Finding> findings,
            Set<String> parametersUsed) {
        Optional<Finding> firstMistake() {
            return findings.stream().filter(Finding::isError).findFirst();
        }
    }

    /** The values in force before anyone sets one, in a map that the caller may add to. */
    static Map<String, String> presetValues(List<Parameter> parameters, boolean rehearsal) {
        Map<String, String> values = new TreeMap<>();
        for (Parameter parameter : parameters) {
            parameter
                    .defaultValue()
                    .or(() -> rehearsal ? parameter.example() : Optional.empty())
                    .ifPresent(value -> values.put(parameter.name(), value));
        }
        return values;
    }

    Result apply(Map<String, String> values, List<MasterKey> masterKeys) {
        Reading reading = document.read(values);
        YamlNode root = reading.root();
        root.skip();
        ZoneId zone = root.get(TIME_ZONE).optional(Binder::zone).orElse(ZoneOffset.UTC);
        Scope scope = new Scope(declared, masterKeys, zone);
        Layout layout = parser.parse(root.get(LAYOUT).required(), scope);
        return new Result(
                layout,
                zone,
                scope.checkedColumns(),
                scope.seals().finish(),
                reading.findings(),
                reading.parametersUsed());
    }

    private static ZoneId zone(YamlNode node) {
        try {
            return ZoneId.of(node.text());
        } catch (DateTimeException e) {
            node.error(TEXTS.get("timeZone.unknown", node.text()));
            return ZoneOffset.UTC;
        }
    }
}
