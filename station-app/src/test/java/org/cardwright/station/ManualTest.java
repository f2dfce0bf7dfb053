package org.cardwright.station;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cardwright.testing.Project;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

/** The manual's links lead somewhere, and the commands that it shows exist with those options. */
class ManualTest {
    private static final Pattern LINK = Pattern.compile("]\\(([^)#:]*)(?:#([^)]*))?\\)");
    private static final Pattern CODE = Pattern.compile("(?s)```\\w*\n(.*?)```|`([^`\n]+)`");
    private static final Pattern COMMAND = Pattern.compile("(?m)(?:^|\\| |sudo )(?:\\./)?cardwright ([^#|>\n]*)");

    private static List<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.walk(Project.root().resolve("docs"))) {
            return Stream.concat(Stream.of(Project.root().resolve("README.md")), docs)
                    .filter(file -> file.toString().endsWith(".md"))
                    .toList();
        }
    }

    private static List<String> anchors(Path page) throws IOException {
        return Files.readAllLines(page).stream()
                .filter(line -> line.startsWith("#"))
                .map(line -> line.toLowerCase(Locale.ROOT)
                        .replaceAll("[^\\p{L}\\d -]", "")
                        .strip()
                        .replace(' ', '-'))
                .toList();
    }

    @Test
    void everyLinkLeadsSomewhere() throws IOException {
        List<String> broken = new ArrayList<>();
        for (Path page : pages()) {
            for (MatchResult link :
                    LINK.matcher(Files.readString(page)).results().toList()) {
                Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
                if (!Files.exists(target)
                        || (link.group(2) != null && !anchors(target).contains(link.group(2)))) {
                    broken.add(page.getFileName() + ": " + link.group());
                }
            }
        }

        assertThat(broken).isEmpty();
    }

    @Test
    void everyCommandThatIsShownExistsWithItsOptions() throws IOException {
        CommandLine root = Cardwright.parser();
        List<String> shown = new ArrayList<>();
        for (Path page : pages()) {
            CODE.matcher(Files.readString(page))
                    .results()
                    .forEach(code -> COMMAND.matcher(Objects.requireNonNullElse(code.group(1), code.group(2))
                                    .replace("\\\n", " "))
                            .results()
                            .map(command -> command.group(1).strip())
                            .filter(command -> !command.matches("(\\[|rehearsal ).*"))
                            .forEach(shown::add));
        }

        assertThat(shown)
                .hasSizeGreaterThan(30)
                .allSatisfy(command ->
                        assertThat(unknownWords(root, command)).as(command).isEmpty());
    }

    private static List<String> unknownWords(CommandLine root, String command) {
        List<String> unknown = new ArrayList<>();
        CommandLine at = root;
        Iterator<String> words = Pattern.compile("\\s+").splitAsStream(command).iterator();
        while (words.hasNext()) {
            String word = words.next();
            if (word.startsWith("--")) {
                CommandLine.Model.OptionSpec option = at.getCommandSpec().findOption(word.replaceFirst("=.*", ""));
                if (option == null) {
                    unknown.add(word);
                } else if (option.arity().min() > 0 && !word.contains("=") && words.hasNext()) {
                    words.next();
                }
            } else if (at.getSubcommands().containsKey(word)) {
                at = at.getSubcommands().get(word);
            } else if (!at.getSubcommands().isEmpty() && word.matches("[a-z-]+")) {
                unknown.add(word);
            }
        }
        return unknown;
    }
}
