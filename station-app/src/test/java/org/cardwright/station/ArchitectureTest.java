package org.cardwright.station;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cardwright.testing.Project;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final String ROOT = "org.cardwright.";

    /** Each module's root package, and those that it may import. */
    private static final Map<String, Set<String>> MAY_IMPORT = Map.of(
            "common", Set.of(),
            "simulator", Set.of(),
            "documents", Set.of("common"),
            "profiles", Set.of("common"),
            "hsm", Set.of("common"),
            "chips", Set.of("common"),
            "journal", Set.of("common"),
            "ceremony", Set.of("common", "documents", "hsm"),
            "authority", Set.of("common", "documents", "hsm", "journal", "profiles"),
            "engine",
                    Set.of(
                            "common",
                            "documents",
                            "profiles",
                            "hsm",
                            "ceremony",
                            "chips",
                            "simulator",
                            "journal",
                            "authority"));

    /** The engine's modules, by folder, and those of them that each is built on. It may import what those may. */
    private static final Map<String, Set<String>> ENGINE_BUILT_ON = Map.of(
            "station", Set.of(),
            "personalization/core", Set.of("station"),
            "personalization/calypso", Set.of("personalization/core"),
            "personalization/cipurse", Set.of("personalization/core"),
            "personalization/mifare", Set.of("personalization/calypso"),
            "personalization", Set.of("personalization/mifare", "personalization/cipurse"),
            "line", Set.of("personalization"),
            "desk", Set.of("line"),
            "administration", Set.of("line"));

    private static final int MOST_LINES_IN_A_MODULE = 12_000;

    private static JavaClasses product;

    @BeforeAll
    static void importProduct() {
        String tests = ArchitectureTest.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .getPath();
        product = new ClassFileImporter()
                .withImportOption(
                        location -> !location.contains(tests) && !location.contains("/org/cardwright/testing/"))
                .importPackages("org.cardwright");
    }

    @AfterAll
    static void release() {
        product = null;
    }

    @Test
    void importsRunOneWay() {
        MAY_IMPORT.forEach((module, allowed) -> noClasses()
                .that()
                .resideInAPackage(ROOT + module + "..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(Stream.concat(MAY_IMPORT.keySet().stream(), Stream.of("station"))
                        .filter(other -> !other.equals(module) && !allowed.contains(other))
                        .map(other -> ROOT + other + "..")
                        .toArray(String[]::new))
                .check(product));
    }

    @Test
    void theEnginesModulesImportOneWay() {
        ENGINE_BUILT_ON
                .keySet()
                .forEach(module -> noClasses()
                        .that()
                        .resideInAnyPackage(packagesOf(module).toArray(String[]::new))
                        .should()
                        .dependOnClassesThat()
                        .resideInAnyPackage(ENGINE_BUILT_ON.keySet().stream()
                                .filter(other -> !mayImport(module, other))
                                .flatMap(ArchitectureTest::packagesOf)
                                .toArray(String[]::new))
                        .check(product));
    }

    @Test
    void noPackageIsSplitBetweenTheEnginesModules() {
        assertThat(ENGINE_BUILT_ON.keySet().stream().flatMap(ArchitectureTest::packagesOf))
                .isNotEmpty()
                .doesNotHaveDuplicates();
    }

    @Test
    void noModuleButTheApplicationOutgrowsItsLimit() throws IOException {
        List<String> modules = Pattern.compile("<module>(.+)</module>")
                .matcher(Files.readString(Project.root().resolve("pom.xml")))
                .results()
                .map(found -> found.group(1))
                .filter(module -> !module.equals("station-app"))
                .toList();
        assertThat(modules)
                .isNotEmpty()
                .allSatisfy(module -> assertThat(linesIn(Project.root().resolve(module + "/src/main/java")))
                        .as("lines of " + module)
                        .isLessThanOrEqualTo(MOST_LINES_IN_A_MODULE));
    }

    @Test
    void packagesFormNoCycle() {
        slices().matching(ROOT + "(**)").should().beFreeOfCycles().check(product);
    }

    @Test
    void everyPackageIsNullMarked() {
        assertThat(product.stream()
                        .map(type -> type.getPackage())
                        .filter(found -> !found.isAnnotatedWith("org.jspecify.annotations.NullMarked"))
                        .map(found -> found.getName())
                        .distinct())
                .isEmpty();
    }

    private static boolean mayImport(String engineModule, String other) {
        return engineModule.equals(other)
                || ENGINE_BUILT_ON.get(engineModule).stream().anyMatch(below -> mayImport(below, other));
    }

    private static Stream<String> packagesOf(String engineModule) {
        File sources = Project.root()
                .resolve("batch-encoder/engine/" + engineModule + "/src/main/java/org/cardwright/engine")
                .toFile();
        return Stream.of(sources.list()).map(name -> ROOT + "engine." + name + "..");
    }

    private static long linesIn(Path sources) throws IOException {
        if (!Files.isDirectory(sources)) {
            return 0;
        }
        long lines = 0;
        try (Stream<Path> tree = Files.walk(sources)) {
            for (Path file : tree.filter(Files::isRegularFile).toList()) {
                lines += Files.readAllLines(file).size();
            }
        }
        return lines;
    }
}
