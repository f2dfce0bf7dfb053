package org.cardwright.station;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
    private static final Pattern PACKAGE = Pattern.compile("package ([\\w.]+);");

    /** A call whose key is a literal, or a choice between two. */
    private static final Pattern USE = Pattern.compile("(?<![.\\w])(?:(TEXTS|texts)|Texts\\.of\\((\\w+)\\.class\\))"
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
        Map<String, Set<String>> keysByPackage = new HashMap<>();
        for (Path bundle : mainFiles("/messages.properties")) {
            String folder = bundle.getParent().toString().replaceFirst(".*/main/resources/", "");
            assertThat(keysByPackage.put(
                            folder.replace('/', '.'), placesByKey(bundle).keySet()))
                    .as("a second bundle in %s", folder)
                    .isNull();
        }
        List<String> missing = new ArrayList<>();
        int uses = 0;
        for (Path source : mainFiles(".java")) {
            String code = Files.readString(source);
            for (MatchResult use : USE.matcher(code).results().toList()) {
                uses++;
                String from = packageOfTexts(use, code) + ".";
                for (String key : Arrays.asList(use.group(3), use.group(4))) {
                    if (key != null
                            && keysByPackage.entrySet().stream()
                                    .noneMatch(bundle -> from.startsWith(bundle.getKey() + ".")
                                            && bundle.getValue().contains(key))) {
                        missing.add(source.getFileName() + ": " + key);
                    }
                }
            }
        }

        assertThat(uses).isGreaterThan(1500);
        assertThat(missing).isEmpty();
    }

    /** The package of the class that was given to {@code Texts.of}. */
    private static String packageOfTexts(MatchResult use, String code) {
        return Optional.ofNullable(use.group(2))
                .or(() -> first(Pattern.compile(use.group(1) + " = Texts\\.of\\((\\w+)\\.class"), code))
                .flatMap(anchor -> first(Pattern.compile("import ([a-z0-9.]+)\\." + anchor + ";"), code))
                .or(() -> first(PACKAGE, code))
                .orElseThrow();
    }

    private static Optional<String> first(Pattern pattern, String code) {
        return pattern.matcher(code).results().findFirst().map(found -> found.group(1));
    }
}
