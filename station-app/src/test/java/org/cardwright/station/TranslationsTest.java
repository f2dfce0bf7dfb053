package org.cardwright.station;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cardwright.testing.Project;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Reads the sources, since a missing text would otherwise show only when its rare error happens. */
class TranslationsTest {
    private static final Pattern PLACE = Pattern.compile("\\{\\d+}");
    private static final Pattern ANCHOR = Pattern.compile("Texts\\.of\\((\\w+)\\.class\\)");

    /** A call whose key is a literal, or a choice between two. */
    private static final Pattern USE = Pattern.compile("(?<![.\\w])(?:TEXTS|texts|Texts\\.of\\(\\w+\\.class\\))"
            + "\\s*\\.\\s*\\w+\\(\\s*(?:[^\",;?]+\\?\\s*\"([^\"]+)\"\\s*:\\s*)?\"([^\"]+)\"\\s*[,)]");

    private static List<Path> mainFiles(String ending) throws IOException {
        try (Stream<Path> tree = Files.walk(Project.root())) {
            return tree.filter(file -> file.toString().contains("/src/main/")
                            && file.toString().endsWith(ending))
                    .toList();
        }
    }

    private static Map<String, Set<String>> placesByKey(Path file) throws IOException {
        Properties texts = new Properties();
        try (Reader reader = Files.newBufferedReader(file)) {
            texts.load(reader);
        }
        return texts.stringPropertyNames().stream()
                .collect(Collectors.toMap(
                        key -> key,
                        key -> PLACE.matcher(texts.getProperty(key))
                                .results()
                                .map(MatchResult::group)
                                .collect(Collectors.toSet())));
    }

    @ParameterizedTest
    @ValueSource(strings = {"es", "pt"})
    void everyTextIsTranslatedWithTheSamePlaces(String language) throws IOException {
        List<Path> bundles = mainFiles("/messages.properties");

        assertThat(bundles)
                .isNotEmpty()
                .allSatisfy(english -> assertThat(
                                placesByKey(english.resolveSibling("messages_" + language + ".properties")))
                        .isEqualTo(placesByKey(english)));
    }

    @Test
    void everyTextThatTheCodeNamesExists() throws IOException {
        List<String> missing = new ArrayList<>();
        int uses = 0;
        for (Path source : mainFiles(".java")) {
            String code = Files.readString(source);
            Set<String> keys = null;
            for (MatchResult use : USE.matcher(code).results().toList()) {
                keys = keys == null ? keysInReach(source, code) : keys;
                uses++;
                for (String key : Arrays.asList(use.group(1), use.group(2))) {
                    if (key != null && !keys.contains(key)) {
                        missing.add(source.getFileName() + ": " + key);
                    }
                }
            }
        }

        assertThat(uses).isGreaterThan(1500);
        assertThat(missing).isEmpty();
    }

    /** The keys of the file's package and of the packages above it, in its own module. */
    private static Set<String> keysInReach(Path source, String code) throws IOException {
        assertThat(ANCHOR.matcher(code).results().map(anchor -> anchor.group(1)))
                .as("the classes whose texts %s uses", source.getFileName())
                .noneMatch(name -> code.contains("." + name + ";\n"));
        Set<String> keys = new HashSet<>();
        Path folder = Path.of(source.getParent().toString().replace("/main/java/", "/main/resources/"));
        for (; !folder.endsWith("resources"); folder = folder.getParent()) {
            if (Files.exists(folder.resolve("messages.properties"))) {
                keys.addAll(placesByKey(folder.resolve("messages.properties")).keySet());
            }
        }
        return keys;
    }
}
