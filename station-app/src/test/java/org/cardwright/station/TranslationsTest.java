package org.cardwright.station;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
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
    private static final Pattern OWN_BUNDLE = Pattern.compile("TEXTS = Texts\\.of\\((\\w+)\\.class\\)");
    private static final Pattern USE = Pattern.compile("(?<![.\\w])TEXTS\\s*\\.\\s*\\w+\\(\\s*\"([^\"]+)\"\\s*[,)]");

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
            Matcher anchor = OWN_BUNDLE.matcher(code);
            if (anchor.find() && Files.exists(source.resolveSibling(anchor.group(1) + ".java"))) {
                Path bundle = Path.of(source.resolveSibling("messages.properties")
                        .toString()
                        .replace("/main/java/", "/main/resources/"));
                Set<String> keys = placesByKey(bundle).keySet();
                for (MatchResult use : USE.matcher(code).results().toList()) {
                    uses++;
                    if (!keys.contains(use.group(1))) {
                        missing.add(source.getFileName() + ": " + use.group(1));
                    }
                }
            }
        }

        assertThat(uses).isGreaterThan(100);
        assertThat(missing).isEmpty();
    }
}
