package org.cardwright.station;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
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

    private static final int SEVERAL = 3;

    private record Argument(String name, String help) {}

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

    private static String name(ArgSpec argument) {
        String name = argument instanceof OptionSpec option
                ? option.longestName() + (option.arity().max() == 0 ? "" : " " + option.paramLabel())
                : argument.paramLabel();
        return "`" + cell(name) + (argument.isMultiValue() ? "...`" : "`");
    }

    private static Stream<Argument> arguments(CommandLine command) {
        CommandSpec spec = command.getCommandSpec();
        return Stream.concat(spec.positionalParameters().stream(), spec.options().stream())
                .filter(argument -> !argument.inherited() && !argument.hidden())
                .map(argument -> new Argument(name(argument), cell(String.join(" ", argument.description()))));
    }

    /** The options that several commands of a group describe alike, each in its commonest wording. */
    private static List<Argument> shared(CommandLine group) {
        List<Argument> all =
                leaves(group).flatMap(CommandReferenceTest::arguments).toList();
        Map<String, Argument> byName = new LinkedHashMap<>();
        all.stream()
                .filter(argument ->
                        argument.name().startsWith("`--") && Collections.frequency(all, argument) >= SEVERAL)
                .forEach(argument -> byName.merge(
                        argument.name(),
                        argument,
                        BinaryOperator.maxBy(Comparator.comparingInt(each -> Collections.frequency(all, each)))));
        return List.copyOf(byName.values());
    }

    private static String section(CommandLine group) {
        List<Argument> shared = shared(group);
        String commands = leaves(group)
                .map(command -> row(command, shared))
                .collect(Collectors.joining("", "\n| Command | Does | Takes |\n|---|---|---|\n", ""));
        String options = shared.stream()
                .map(option -> "| " + option.name() + " | " + option.help() + " |\n")
                .collect(Collectors.joining("", "\n| Shared option | Meaning |\n|---|---|\n", ""));
        return "\n### " + group.getCommandName() + "\n" + commands + (shared.isEmpty() ? "" : options);
    }

    private static String row(CommandLine command, List<Argument> shared) {
        CommandSpec spec = command.getCommandSpec();
        Stream<String> own = arguments(command)
                .filter(argument -> !shared.contains(argument))
                .map(argument -> argument.name() + " " + argument.help());
        String named =
                arguments(command).filter(shared::contains).map(Argument::name).collect(Collectors.joining(", "));
        String arguments = Stream.concat(own, Stream.of(named).filter(names -> !names.isEmpty()))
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
                + Cardwright.parser().getSubcommands().values().stream()
                        .distinct()
                        .map(CommandReferenceTest::section)
                        .collect(Collectors.joining());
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
