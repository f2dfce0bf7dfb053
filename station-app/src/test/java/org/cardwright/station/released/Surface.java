package org.cardwright.station.released;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * What other programs rely on, by owner: a type, a command or a route. What an owner offers may only grow, and what it
 * demands of its user may only shrink.
 */
final class Surface {
    private static final String OFFER = "  + ";
    private static final String DEMAND = "  ! ";

    private final SortedMap<String, Set<String>> lines = new TreeMap<>();

    void add(String owner) {
        lines.computeIfAbsent(owner, unused -> new TreeSet<>());
    }

    void offers(String owner, String what) {
        add(owner);
        lines.get(owner).add(OFFER + what);
    }

    void demands(String owner, String what) {
        add(owner);
        lines.get(owner).add(DEMAND + what);
    }

    Set<String> owners() {
        return lines.keySet();
    }

    /** Each way in which a program written against this surface could fail on the later one. */
    List<String> breaksIn(Surface later) {
        List<String> breaks = new ArrayList<>();
        lines.forEach((owner, before) -> {
            Set<String> after = later.lines.get(owner);
            if (after == null) {
                breaks.add(owner + " is gone");
                return;
            }
            onlyIn(before, after, OFFER).forEach(line -> breaks.add(owner + " no longer offers " + line));
            onlyIn(after, before, DEMAND).forEach(line -> breaks.add(owner + " now demands " + line));
        });
        return breaks;
    }

    static Surface read(Path file) throws IOException {
        Surface surface = new Surface();
        String owner = "";
        for (String line : Files.readAllLines(file)) {
            if (line.startsWith(" ")) {
                surface.lines.get(owner).add(line);
            } else {
                owner = line;
                surface.add(owner);
            }
        }
        return surface;
    }

    void write(Path file) throws IOException {
        List<String> text = new ArrayList<>();
        for (Map.Entry<String, Set<String>> owner : lines.entrySet()) {
            text.add(owner.getKey());
            text.addAll(owner.getValue());
        }
        Files.write(file, text);
    }

    private static List<String> onlyIn(Set<String> these, Set<String> those, String kind) {
        return these.stream()
                .filter(line -> line.startsWith(kind) && !those.contains(line))
                .map(line -> line.substring(kind.length()))
                .toList();
    }
}
