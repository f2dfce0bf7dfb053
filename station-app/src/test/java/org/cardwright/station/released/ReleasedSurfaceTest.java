package org.cardwright.station.released;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.cardwright.station.Cardwright;
import org.cardwright.testing.Project;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Holds what was released. With {@code -Dreleased.record}, a surface that breaks nothing becomes the released one. */
public class ReleasedSurfaceTest {
    public interface Sample {
        int count(String name);

        default void close() {}
    }

    @Test
    void publicJavaMembersStay() throws IOException {
        holds("java.txt", JavaSurface.ofProduct());
    }

    @Test
    void commandsAndFlagsStay() throws IOException {
        holds("commands.txt", CommandSurface.of(Cardwright.parser()));
    }

    @Test
    void routesAndTheirFieldsStay() throws IOException {
        holds("routes.txt", RouteSurface.ofProduct());
    }

    @Test
    void aLostMemberALostTypeAndANewAbstractMethodAreBreaks(@TempDir Path folder) throws IOException {
        String sample = "station.released.ReleasedSurfaceTest$Sample";
        Surface before = new Surface();
        before.offers(sample, "close(): void");
        before.offers(sample, "open(): void");
        before.add("Other");
        before.write(folder.resolve("before.txt"));

        assertThat(Surface.read(folder.resolve("before.txt")).breaksIn(JavaSurface.of(List.of(Sample.class))))
                .containsExactly(
                        "Other is gone",
                        sample + " no longer offers open(): void",
                        sample + " now demands count(String): int");
    }

    @Test
    void aRenamedFlagAndANewRequiredOneAreBreaksAndANewOptionalOneIsNot() {
        Surface before = commandWith(OptionSpec.builder("--cards").type(int.class));

        assertThat(before.breaksIn(commandWith(
                        OptionSpec.builder("--count").type(int.class).required(true), OptionSpec.builder("--json"))))
                .containsExactly("demo no longer offers --cards VALUE", "demo now demands --count");
    }

    private static Surface commandWith(OptionSpec.Builder... options) {
        CommandSpec command = CommandSpec.create().name("demo");
        List.of(options).forEach(option -> command.addOption(option.build()));
        return CommandSurface.of(new CommandLine(command));
    }

    private static void holds(String name, Surface now) throws IOException {
        Path file = Project.root()
                .resolve("station-app/src/test/resources/released")
                .resolve(name);
        Surface released = Surface.read(file);
        assertThat(released.breaksIn(now)).isEmpty();
        if (System.getProperty("released.record") != null) {
            now.write(file);
        } else {
            assertThat(released.owners()).isNotEmpty();
        }
    }
}
