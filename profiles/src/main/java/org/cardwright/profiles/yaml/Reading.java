package org.cardwright.profiles.yaml;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;
import org.jspecify.annotations.Nullable;

/** One pass over a document. It gathers the findings, and remembers the keys asked for so as to name all others. */
public final class Reading {
    private static final Texts TEXTS = Texts.of(Reading.class);

    private final Item root;
    private final Map<String, String> parameters;
    private final Set<Finding> findings = new LinkedHashSet<>();
    private final IdentityHashMap<Item, Set<String>> asked = new IdentityHashMap<>();
    private final Set<String> faulted = new HashSet<>();
    private final Set<String> parametersUsed = new TreeSet<>();

    Reading(Item root, Map<String, String> parameters) {
        this.root = root;
        this.parameters = parameters;
    }

    public YamlNode root() {
        return YamlNode.at(this, root, "", "", root.line);
    }

    /** Ends the pass. A key that nobody asked for, in a mapping that was read, is a mistake. */
    public List<Finding> findings() {
        List<Finding> all = new ArrayList<>();
        asked.forEach((mapping, known) -> mapping.entries.forEach((key, entry) -> {
            if (!known.contains(key)) {
                Message unknown = TEXTS.get("unknownKey", key, Spelling.hint(key, known));
                all.add(new Finding(Finding.Severity.ERROR, entry.line(), unknown));
            }
        }));
        all.sort(Comparator.comparingInt(Finding::line)
                .thenComparing(finding -> finding.message().toString()));
        all.addAll(findings);
        return all;
    }

    /** The names of the parameters that this pass has read. */
    public Set<String> parametersUsed() {
        return Set.copyOf(parametersUsed);
    }

    Map<String, String> parameters() {
        return parameters;
    }

    @Nullable
    String use(String parameter) {
        parametersUsed.add(parameter);
        return parameters.get(parameter);
    }

    void asked(Item mapping, String key) {
        asked.computeIfAbsent(mapping, unused -> new TreeSet<>()).add(key);
    }

    void add(Finding finding) {
        findings.add(finding);
    }

    /** Keeps the first error of each place, since later ones only follow from the fallback value. */
    void fault(String path, Finding error) {
        if (faulted.add(path)) {
            findings.add(error);
        }
    }

    boolean isFaulted(String path) {
        return faulted.contains(path);
    }

    boolean hasErrors() {
        return !faulted.isEmpty();
    }
}
