package org.cardwright.station.manual;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cardwright.testing.Project;

/** A page of the manual. Each line of a fenced block is a command, unless the block is marked as a kind of data. */
record Page(String name, String text) {
    private static final Set<String> DATA = Set.of("text", "csv", "json", "yaml", "xml", "mermaid");
    private static final Pattern PROGRAM = Pattern.compile("\\s*(\\$ )?(\\./)?cardwright .*");

    static List<Page> all() throws IOException {
        Path root = Project.root();
        List<Page> pages = new ArrayList<>();
        try (Stream<Path> docs = Files.walk(root.resolve("docs"))) {
            for (Path file : Stream.concat(Stream.of(root.resolve("README.md")), docs.sorted())
                    .toList()) {
                if (file.toString().endsWith(".md")) {
                    pages.add(new Page(root.relativize(file).toString(), Files.readString(file)));
                }
            }
        }
        return pages;
    }

    static Page named(String name) throws IOException {
        return new Page(name, Files.readString(Project.root().resolve(name)));
    }

    /** In the order of the page. A line that starts the program counts in any block. */
    List<Step> steps() {
        List<Step> steps = new ArrayList<>();
        String heading = "";
        String block = null;
        for (String line : text.replace("\\\n", " ").lines().toList()) {
            if (line.strip().startsWith("```")) {
                block = block == null ? line.strip().substring(3) : null;
            } else if (block == null) {
                heading = line.startsWith("#") ? line.replaceFirst("#+ ", "") : heading;
            } else if (!DATA.contains(block) || PROGRAM.matcher(line).matches()) {
                steps.add(Step.of(heading, line));
            }
        }
        return steps.stream().filter(step -> !step.command().isEmpty()).toList();
    }

    @Override
    public String toString() {
        return name;
    }
}
