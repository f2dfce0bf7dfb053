package org.cardwright.station;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cardwright.station.cli.StationCommand;
import org.cardwright.testing.Project;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The reference's tables are made from the commands' own help. With {@code CARDWRIGHT_REWRITE} set, this writes them. */
class CommandReferenceTest {
    private static final String MARK = "<!-- CommandReferenceTest writes what follows, from the commands' help. -->\n";

    private static Stream<CommandLine> leaves(CommandLine command) {
        Stream<CommandLine> below =
                command.getSubcommands().values().stream().distinct().flatMap(CommandReferenceTest::leaves);
        return command.getCommand() instanceof StationCommand ? Stream.concat(Stream.of(command), below) : below;
    }

    private static String cell(String text) {
        return text.replace("%n", " ")
                .replace("|", "\\|")
                .replaceAll("\\s+", " ")
                .strip();
    }

    private static String describe(ArgSpec argument) {
        String name = argument instanceof OptionSpec option
                ? option.longestName() + (option.arity().max() == 0 ? "" : " " + option.paramLabel())
                : argument.paramLabel();
        return "`" + cell(name) + (argument.isMultiValue() ? "...`" : "`") + " "
                + cell(String.join(" ", argument.description()));
    }

    private static String row(CommandLine command) {
        CommandSpec spec = command.getCommandSpec();
        String arguments = Stream.concat(spec.positionalParameters().stream(), spec.options().stream())
                .filter(argument -> !argument.inherited() && !argument.hidden())
                .map(CommandReferenceTest::describe)
                .collect(Collectors.joining("<br>"));
        return "| `%s` | %s | %s |\n"
                .formatted(
                        spec.qualifiedName().replaceFirst("cardwright ", ""),
                        cell(String.join(" ", spec.usageMessage().description())),
                        arguments);
    }

    @Test
    void theReferenceIsTheHelp() throws IOException {
        Path page = Project.root().resolve("docs/command-line.md");
        String text = Files.readString(page);
        String current = text.substring(0, text.indexOf(MARK) + MARK.length())
                + leaves(Cardwright.parser())
                        .skip(1)
                        .map(CommandReferenceTest::row)
                        .collect(Collectors.joining("", "\n| Command | Does | Takes |\n|---|---|---|\n", ""));
        if (System.getenv("CARDWRIGHT_REWRITE") != null) {
            Files.writeString(page, current);
        }

        assertThat(Files.readString(page))
                .as("run this test with CARDWRIGHT_REWRITE=1")
                .isEqualTo(current);
    }

    @Test
    void everyCommandAndArgumentHasHelp() {
        assertThat(leaves(Cardwright.parser())).hasSizeGreaterThan(50).allSatisfy(command -> {
            CommandSpec spec = command.getCommandSpec();
            assertThat(spec.usageMessage().description())
                    .as(spec.qualifiedName())
                    .isNotEmpty();
            assertThat(spec.args())
                    .allSatisfy(argument -> assertThat(argument.description())
                            .as(spec.qualifiedName() + " " + argument)
                            .isNotEmpty());
        });
    }
}
