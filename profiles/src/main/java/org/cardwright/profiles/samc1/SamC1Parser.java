package org.cardwright.profiles.samc1;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.cardwright.common.Texts;
import org.cardwright.profiles.MasterKey;
import org.cardwright.profiles.Scope;
import org.cardwright.profiles.calypso.CalypsoKey;
import org.cardwright.profiles.yaml.YamlNode;

/** Reads the {@code layout} of a {@code sam-c1} profile. */
public final class SamC1Parser {
    private static final Texts TEXTS = Texts.of(SamC1Parser.class);
    private static final List<Map.Entry<String, Integer>> SYSTEM_KIFS = List.of(
            Map.entry("personalization", 0xE1),
            Map.entry("work-file", 0xFD),
            Map.entry("reloading", 0xE7),
            Map.entry("authentication", 0xFA));
    private static final int KEY_PARAMETERS = 10;
    private static final int SAM_PARAMETERS = 29;
    private static final int WORK_KEY_RECORDS = 126;
    private static final int LAST_COUNTER = 26;
    private static final int HIGHEST_CEILING = 0xFFFFFA;

    private final Scope scope;
    private final SortedMap<Integer, Integer> ceilings = new TreeMap<>();
    private final Map<String, MasterKey> keyIds = new HashMap<>();

    private SamC1Parser(Scope scope) {
        this.scope = scope;
    }

    public static SamC1Layout parse(YamlNode layout, Scope scope) {
        SamC1Parser parser = new SamC1Parser(scope);
        YamlNode system = layout.get("system-keys").required();
        List<SamC1Layout.Entry> systemKeys = SYSTEM_KIFS.stream()
                .map(kif -> parser.systemKey(system.get(kif.getKey()).required(), kif.getValue()))
                .toList();
        List<SamC1Layout.Entry> workKeys =
                parser.workKeys(layout.get("work-keys").required());
        return new SamC1Layout(
                layout.get("kind").text(),
                systemKeys,
                workKeys,
                layout.get("parameters").hex(SAM_PARAMETERS),
                Collections.unmodifiableSortedMap(parser.ceilings),
                layout.get("top-up").optional(name -> counterOf(name, workKeys)).filter(counter -> counter != 0),
                layout.get("lock").optional(parser::lock));
    }

    private SamC1Layout.Entry systemKey(YamlNode node, int kif) {
        return entry(
                node,
                new CalypsoKey(
                        CalypsoKey.master(node, scope), kif, node.get("kvc").hexNumber(1)));
    }

    /** A key whose id is 0000 is the null key, which needs no record. */
    private List<SamC1Layout.Entry> workKeys(YamlNode list) {
        if (list.items().size() > WORK_KEY_RECORDS) {
            list.error(TEXTS.get("tooManyKeys", WORK_KEY_RECORDS));
        }
        Set<String> masters = new HashSet<>();
        List<SamC1Layout.Entry> entries = new ArrayList<>();
        for (YamlNode node : list.items()) {
            CalypsoKey key = CalypsoKey.read(node, scope);
            node.get("master").requireUnique(key.master().name(), masters);
            key.requireOwnId(node, keyIds);
            entries.add(entry(node, key));
        }
        return entries.stream().filter(entry -> !entry.key().isNull()).toList();
    }

    /** The ceiling belongs to the counter that the key's own parameters name, so the two cannot drift apart. */
    private SamC1Layout.Entry entry(YamlNode node, CalypsoKey key) {
        SamC1Layout.Entry entry =
                new SamC1Layout.Entry(key, node.get("parameters").hex(KEY_PARAMETERS));
        Optional<Integer> ceiling = node.get("ceiling").optional(value -> value.integer(0, HIGHEST_CEILING));
        if (entry.counter() > LAST_COUNTER) {
            node.get("parameters").error(TEXTS.get("counter.range", entry.counter(), LAST_COUNTER));
        } else if (entry.counter() != 0) {
            int wanted = ceiling.orElse(HIGHEST_CEILING);
            // Of keys that share a counter, the most cautious ceiling holds.
            ceilings.merge(entry.counter(), wanted, Math::min);
        } else if (ceiling.isPresent()) {
            node.warn(TEXTS.get("counter.none", key.master().name()));
        }
        return entry;
    }

    private SamC1Layout.Lock lock(YamlNode node) {
        return new SamC1Layout.Lock(
                CalypsoKey.master(node, scope),
                node.get("index").hexNumber(1),
                node.get("parameter").hexNumber(1));
    }

    private static int counterOf(YamlNode keyName, List<SamC1Layout.Entry> keys) {
        Map<String, Integer> counters = new TreeMap<>();
        keys.forEach(entry -> counters.put(entry.key().master().name(), entry.counter()));
        return counters.getOrDefault(keyName.oneOf(counters.keySet()), 0);
    }
}
