package org.cardwright.profiles.yaml;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** One node of the YAML tree. Scalars stay text, so that {@code 0001} and {@code 1E10} survive. Compared by identity. */
final class Item {
    enum Kind {
        NOTHING,
        SCALAR,
        LIST,
        MAPPING
    }

    record Entry(int line, Item value) {}

    final Kind kind;
    final int line;
    final String text;
    final List<Item> items = new ArrayList<>();
    final Map<String, Entry> entries = new LinkedHashMap<>();

    Item(Kind kind, int line, String text) {
        this.kind = kind;
        this.line = line;
        this.text = text;
    }

    static Item nothing(int line) {
        return new Item(Kind.NOTHING, line, "");
    }
}
