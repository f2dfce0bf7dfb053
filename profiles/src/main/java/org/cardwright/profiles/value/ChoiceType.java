package org.cardwright.profiles.value;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;
import org.cardwright.profiles.yaml.YamlNode;

/** One of a few values, each of which may go by other names. Case and accents do not matter. */
record ChoiceType(List<String> choices, Map<String, String> byFoldedName) implements ValueType {
    private static final Texts TEXTS = Texts.of(ChoiceType.class);

    static final ChoiceType FLAG = flag();

    /** Reads a list of values, or a mapping from each value to its other names. */
    static ChoiceType read(YamlNode values) {
        List<String> choices = new ArrayList<>();
        Map<String, String> byName = new HashMap<>();
        Set<String> seen = new HashSet<>();
        for (YamlNode value : values.isMapping() ? values.entries() : values.items()) {
            String choice = values.isMapping() ? value.name() : value.text();
            choices.add(choice);
            value.requireUnique(ValueTypes.fold(choice), seen);
            byName.put(ValueTypes.fold(choice), choice);
            for (YamlNode alias : values.isMapping() ? value.items() : List.<YamlNode>of()) {
                alias.requireUnique(ValueTypes.fold(alias.text()), seen);
                byName.put(ValueTypes.fold(alias.text()), choice);
            }
        }
        return new ChoiceType(List.copyOf(choices), Map.copyOf(byName));
    }

    @Override
    public String normalize(String typed) {
        String choice = byFoldedName.get(ValueTypes.fold(typed.strip()));
        if (choice == null) {
            throw ValueTypes.misfit(this);
        }
        return choice;
    }

    @Override
    public Message expectation() {
        return TEXTS.get("choice", choices);
    }

    private static ChoiceType flag() {
        Map<String, String> byName = new HashMap<>();
        List.of("true", "yes", "y", "si", "sim", "s", "x", "1", "verdadero", "verdadeiro")
                .forEach(name -> byName.put(name, "true"));
        List.of("false", "no", "n", "nao", "0", "falso").forEach(name -> byName.put(name, "false"));
        return new ChoiceType(List.of("true", "false"), Map.copyOf(byName));
    }
}
