package org.cardwright.station;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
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
}
