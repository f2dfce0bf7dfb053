package org.cardwright.station;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cardwright.engine.launch.internal.BatchLauncher;
import org.cardwright.engine.line.Batches;
import org.cardwright.engine.station.Station;
import org.cardwright.testing.Project;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** A part of the engine is given its collaborators when it is made, and does not look them up as it works. */
class CollaboratorsTest {
    private static JavaClasses product;

    @BeforeAll
    static void importProduct() {
        String tests = CollaboratorsTest.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .getPath();
        product = new ClassFileImporter()
                .withImportOption(location -> !location.contains(tests))
                .importPackages("org.cardwright.engine", "org.cardwright.station");
    }

    @AfterAll
    static void release() {
        product = null;
    }

    @Test
    void onlyFactoriesAndPublicConstructorsLookUpAPart() {
        List<JavaAccess<?>> lookUps = product.stream()
                .filter(type -> type.getPackageName().startsWith("org.cardwright.engine"))
                .flatMap(type -> type.getMethods().stream())
                .filter(CollaboratorsTest::isLookUp)
                .<JavaAccess<?>>flatMap(method -> method.getAccessesToSelf().stream())
                .filter(use -> use.getOriginOwner().getPackageName().startsWith("org.cardwright.engine"))
                .filter(use -> !use.getOriginOwner().equals(use.getTargetOwner()))
                .toList();

        assertThat(lookUps).isNotEmpty();
        assertThat(lookUps.stream().filter(use -> !mayLookUp(use.getOrigin())).map(JavaAccess::getDescription))
                .as("look-ups that belong in a static factory, which passes the part to the constructor")
                .isEmpty();
    }

    @Test
    void onlyTheLauncherStartsABatch() {
        assertThat(product.get(Batches.class).getMethods().stream()
                        .filter(method -> method.getName().equals("start"))
                        .flatMap(method -> method.getAccessesToSelf().stream())
                        .map(use -> use.getOriginOwner().getName()))
                .containsOnly(BatchLauncher.class.getName());
    }

    /** ArchUnit does not see synchronized blocks, so this reads the sources. */
    @Test
    void onlyHomeLocksOnAHome() throws IOException {
        Pattern lock = Pattern.compile("synchronized \\([\\w.()]*home(\\(\\))?\\)");
        List<Path> sources = new ArrayList<>();
        for (String folder : List.of("batch-encoder/engine", "station-app/src/main")) {
            try (Stream<Path> tree = Files.walk(Project.root().resolve(folder))) {
                tree.filter(file -> file.toString().endsWith(".java")).forEach(sources::add);
            }
        }
        assertThat(sources)
                .isNotEmpty()
                .filteredOn(file -> locks(lock, file))
                .as("use Home.exclusively")
                .isEmpty();
    }

    private static boolean locks(Pattern lock, Path source) {
        try {
            return lock.matcher(Files.readString(source)).find();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** {@code Station.service}, or a part's {@code of(station)}. */
    private static boolean isLookUp(JavaCodeUnit method) {
        return method.getOwner().isEquivalentTo(Station.class)
                ? method.getName().equals("service")
                : method.getName().equals("of")
                        && method.getRawParameterTypes().size() == 1
                        && isStaticOnStation(method);
    }

    private static boolean mayLookUp(JavaCodeUnit origin) {
        JavaClass owner = origin.getOwner();
        if (origin.isConstructor()) {
            return Stream.of(origin.getModifiers(), owner.getModifiers())
                    .allMatch(modifiers -> modifiers.contains(JavaModifier.PUBLIC));
        }
        boolean isFactory = isStaticOnStation(origin)
                && (origin.getName().equals("of")
                        || origin.getRawReturnType().equals(owner)
                        || origin.getConstructorCallsFromSelf().stream()
                                .anyMatch(call -> call.getTargetOwner().equals(owner)));
        // A deprecated adapter keeps a released signature, which has only the station to work with.
        return isFactory || origin.isAnnotatedWith(Deprecated.class);
    }

    private static boolean isStaticOnStation(JavaCodeUnit method) {
        return method.getModifiers().contains(JavaModifier.STATIC)
                && method.getRawParameterTypes().stream().anyMatch(type -> type.isEquivalentTo(Station.class));
    }
}
