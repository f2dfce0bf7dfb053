package org.cardwright.station;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.assignableTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.Set;
import java.util.stream.Stream;
import org.cardwright.engine.chips.internal.ChipRegistry;
import org.cardwright.engine.cipurse.CardTest;
import org.cardwright.engine.cipurse.StationSam;
import org.cardwright.engine.personalization.internal.ChipContext;
import org.cardwright.engine.personalization.internal.ChipTrial;
import org.cardwright.engine.personalization.internal.registration.ChipDescriptor;
import org.cardwright.engine.personalization.internal.registration.ChipSimulation;
import org.cardwright.engine.sam.StationSams;
import org.cardwright.engine.samc1.MasterCipher;
import org.cardwright.engine.samc1.RehearsalSams;
import org.cardwright.engine.station.Station;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** A chip's code sees a {@link ChipContext}, and neither the station nor the simulator. */
class ChipArchitectureTest {
    private static final String[] CHIP_PACKAGES = ChipRegistry.all().stream()
            .map(chip -> chip.handler().getClass().getPackageName())
            .distinct()
            .toArray(String[]::new);

    /** Released services in a chip's package, whose constructors take the station or its parts. */
    private static final Set<String> SERVICES =
            Set.of(CardTest.class.getName(), StationSam.class.getName(), MasterCipher.class.getName());

    /** What joins a chip to the rest: its descriptor, its simulation, those services and the deprecated adapters. */
    private static final DescribedPredicate<JavaClass> WIRING = describe("wiring", type -> {
        JavaClass top = outermost(type);
        return SERVICES.contains(type.getName())
                || top.isAssignableTo(ChipSimulation.class)
                || top.isEquivalentTo(RehearsalSams.class)
                || top.isAnnotatedWith(Deprecated.class)
                || top.getFields().stream().anyMatch(field -> field.getRawType().isEquivalentTo(ChipDescriptor.class));
    });

    private static final DescribedPredicate<JavaClass> IN_A_CHIP = resideInAnyPackage(CHIP_PACKAGES);

    private static final DescribedPredicate<JavaClass> CHIP_CODE = IN_A_CHIP
            .and(DescribedPredicate.not(WIRING))
            .or(resideInAnyPackage(ChipContext.class.getPackageName(), "org.cardwright.engine.sam.internal"));

    private static final DescribedPredicate<JavaClass> BEYOND_THE_CONTEXT = resideInAnyPackage(
                    "org.cardwright.simulator..",
                    "org.cardwright.engine.simulation",
                    ChipDescriptor.class.getPackageName())
            .or(assignableTo(Station.class))
            .or(assignableTo(StationSams.class))
            .or(IN_A_CHIP.and(WIRING));

    private static JavaClasses engine;

    @BeforeAll
    static void importEngine() {
        engine = new ClassFileImporter()
                .withImportOption(location ->
                        Stream.of("/test-classes/", "/test/", "-tests.jar").noneMatch(location::contains))
                .importPackages("org.cardwright.engine");
    }

    @AfterAll
    static void release() {
        engine = null;
    }

    @Test
    void chipCodeHoldsNeitherTheStationNorTheSimulator() {
        assertThat(chipCode().flatMap(type -> type.getFields().stream()))
                .isNotEmpty()
                .filteredOn(field -> field.getAllInvolvedRawTypes().stream().anyMatch(BEYOND_THE_CONTEXT))
                .isEmpty();
    }

    @Test
    void chipCodeUsesNeitherOutsideItsDeprecatedMethods() {
        assertThat(chipCode()
                        .flatMap(type -> type.getCodeUnits().stream())
                        .filter(code -> !code.isAnnotatedWith(Deprecated.class)))
                .isNotEmpty()
                .flatMap(code -> typesUsedBy(code)
                        .filter(BEYOND_THE_CONTEXT)
                        .map(type -> code.getFullName() + " uses " + type.getName())
                        .toList())
                .isEmpty();
    }

    /** The compiler would warn too, but a warning can be suppressed. */
    @Test
    void theEngineCallsNoDeprecatedAdapterOfAChip() {
        DescribedPredicate<JavaClass> personalization = IN_A_CHIP.or(resideInAnyPackage(
                "org.cardwright.engine.chips",
                "org.cardwright.engine.encoding",
                "org.cardwright.engine.sam",
                ChipDescriptor.class.getPackageName()));
        assertThat(engine.stream()
                        .filter(type -> !outermost(type).isAnnotatedWith(Deprecated.class))
                        .flatMap(type -> type.getCodeUnits().stream())
                        .filter(code -> !code.isAnnotatedWith(Deprecated.class))
                        .flatMap(code -> code.getAccessesFromSelf().stream())
                        .filter(access -> personalization.test(access.getTargetOwner()))
                        .filter(access -> access.getTargetOwner().isAnnotatedWith(Deprecated.class)
                                || access.getTarget().isAnnotatedWith(Deprecated.class)))
                .isEmpty();
    }

    @Test
    void eachReaderTrialIsInItsChipsPackage() {
        classes()
                .that()
                .implement(ChipTrial.class)
                .should()
                .resideInAnyPackage(CHIP_PACKAGES)
                .check(engine);
    }

    @Test
    void theLineGrantsAndQualifierNameNoChip() {
        noClasses()
                .that()
                .resideInAnyPackage(
                        "..engine.line..", "..engine.grants..", "..engine.rehearsal..", "..engine.qualify..")
                .should()
                .dependOnClassesThat(IN_A_CHIP)
                .check(engine);
    }

    private static Stream<JavaClass> chipCode() {
        return engine.stream().filter(CHIP_CODE);
    }

    private static Stream<JavaClass> typesUsedBy(JavaCodeUnit code) {
        return Stream.of(
                        code.getAllInvolvedRawTypes().stream(),
                        code.getAccessesFromSelf().stream().map(access -> access.getTargetOwner()),
                        code.getInstanceofChecks().stream().map(check -> check.getRawType()))
                .flatMap(types -> types);
    }

    private static JavaClass outermost(JavaClass type) {
        return type.getEnclosingClass().map(ChipArchitectureTest::outermost).orElse(type);
    }
}
