package org.cardwright.station;

import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.cardwright.common.Product;
import org.cardwright.common.Refusal;
import org.cardwright.common.Serial;
import org.cardwright.common.Uid;
import org.cardwright.engine.order.Values;
import org.cardwright.station.cli.Invocation;
import org.cardwright.station.cli.StationCommand;
import org.cardwright.station.cli.Terminal;
import org.cardwright.station.cli.api.MachineCommand;
import org.cardwright.station.cli.api.ServeCommand;
import org.cardwright.station.cli.authority.AuthorityCommand;
import org.cardwright.station.cli.backup.BackupCommand;
import org.cardwright.station.cli.backup.RestoreCommand;
import org.cardwright.station.cli.batch.BatchCommand;
import org.cardwright.station.cli.batch.DemoCommand;
import org.cardwright.station.cli.batch.EncodeCommand;
import org.cardwright.station.cli.card.CardCommand;
import org.cardwright.station.cli.ceremony.CeremonyCommand;
import org.cardwright.station.cli.desk.DeskCommand;
import org.cardwright.station.cli.grant.GrantCommand;
import org.cardwright.station.cli.grant.LinkCommand;
import org.cardwright.station.cli.key.KeyCommand;
import org.cardwright.station.cli.profile.ProfileCommand;
import org.cardwright.station.cli.results.AuditCommand;
import org.cardwright.station.cli.results.OrderCommand;
import org.cardwright.station.cli.results.ResultsCommand;
import org.cardwright.station.cli.sam.SamCommand;
import org.cardwright.station.cli.setup.InitCommand;
import org.cardwright.station.cli.setup.LogCommand;
import org.cardwright.station.cli.setup.OperatorCommand;
import org.cardwright.station.cli.setup.ReaderCommand;
import org.cardwright.station.cli.setup.SelfTestCommand;
import org.cardwright.station.cli.setup.SettingsCommand;
import org.cardwright.station.cli.setup.StatusCommand;
import org.cardwright.station.cli.setup.TokenCommand;
import org.cardwright.station.cli.sim.SimCommand;
import org.cardwright.station.cli.upkeep.NetworkCommand;
import org.cardwright.station.cli.upkeep.UpdateCommand;
import org.cardwright.station.window.StationWindow;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.TypeConversionException;
import picocli.CommandLine.UnmatchedArgumentException;

/** The root command. */
@Command(
        name = "cardwright",
        description = "A personalization and key-ceremony station for fare cards. With no command it opens the window.",
        synopsisSubcommandLabel = "[COMMAND]",
        exitCodeListHeading = "%nExit codes:%n",
        exitCodeList = {
            "0:done",
            "1:cards were rejected, or a check failed",
            "2:bad input",
            "3:the station is not ready"
        })
public final class Cardwright extends StationCommand {
    /** In the order of the help. */
    private static final List<Class<?>> COMMANDS = List.of(
            InitCommand.class,
            DemoCommand.class,
            ProfileCommand.class,
            EncodeCommand.class,
            BatchCommand.class,
            OrderCommand.class,
            ResultsCommand.class,
            AuditCommand.class,
            DeskCommand.class,
            GrantCommand.class,
            LinkCommand.class,
            AuthorityCommand.class,
            CardCommand.class,
            ServeCommand.class,
            MachineCommand.class,
            KeyCommand.class,
            TokenCommand.class,
            CeremonyCommand.class,
            OperatorCommand.class,
            ReaderCommand.class,
            SettingsCommand.class,
            NetworkCommand.class,
            UpdateCommand.class,
            BackupCommand.class,
            RestoreCommand.class,
            StatusCommand.class,
            LogCommand.class,
            SamCommand.class,
            SelfTestCommand.class,
            SimCommand.class);

    @Option(
            names = "--home",
            paramLabel = "DIR",
            scope = ScopeType.INHERIT,
            description = "The station's folder. Default: $CARDWRIGHT_HOME, or ~/.cardwright.")
    private @Nullable Path home;

    @Option(
            names = "--user",
            paramLabel = "NAME",
            scope = ScopeType.INHERIT,
            description = "Who signs in. A rehearsal needs nobody.")
    private @Nullable String user;

    @Option(
            names = "--second",
            paramLabel = "NAME",
            scope = ScopeType.INHERIT,
            description = "The second person, where a command takes two.")
    private @Nullable String second;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Shows this help.")
    boolean help;

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            description = "Shows the version.")
    boolean version;

    /** Runs one command to its end, and returns its exit code. */
    public static int run(Invocation invocation, String... arguments) {
        Cardwright root = new Cardwright();
        Terminal terminal = invocation.terminal();
        try (invocation) {
            return parser(root, arguments)
                    .setOut(new PrintWriter(terminal.out(), true, StandardCharsets.UTF_8))
                    .setErr(new PrintWriter(terminal.err(), true, StandardCharsets.UTF_8))
                    .setParameterExceptionHandler((mistake, given) -> explain(mistake))
                    .setExecutionStrategy(parsed -> root.execute(parsed, invocation))
                    .execute(arguments);
        }
    }

    /** The parser of every command, for completion scripts and the reference. */
    public static CommandLine parser() {
        return parser(new Cardwright(), "--help");
    }

    /** Describing a command costs start-up time, so only those that the arguments name are described. */
    private static CommandLine parser(Cardwright root, String... arguments) {
        List<String> words = List.of(arguments);
        List<Class<?>> named = COMMANDS.stream()
                .filter(command ->
                        words.contains(command.getAnnotation(Command.class).name()))
                .toList();
        CommandLine parser = new CommandLine(root);
        boolean opensWindow =
                words.isEmpty() || (words.size() == 2 && words.get(0).equals("--home"));
        (named.isEmpty() && !opensWindow ? COMMANDS : named).forEach(parser::addSubcommand);
        parser.getCommandSpec().version(Product.NAME + " " + Product.VERSION);
        return parser.setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setUsageHelpWidth(110)
                .registerConverter(Uid.class, text -> convert(() -> Values.uid(text)))
                .registerConverter(Serial.class, Cardwright::serial);
    }

    @Override
    protected int run(Invocation invocation) {
        StationWindow.open(invocation.folder());
        return DONE;
    }

    private int execute(ParseResult parsed, Invocation invocation) {
        Integer helped = CommandLine.executeHelpRequest(parsed);
        if (helped != null) {
            return helped;
        }
        List<CommandLine> chain = parsed.asCommandLineList();
        CommandLine last = chain.get(chain.size() - 1);
        if (!(last.getCommand() instanceof StationCommand command)) {
            throw new ParameterException(
                    last,
                    "Name one of these commands: "
                            + String.join(", ", last.getSubcommands().keySet()));
        }
        invocation.setGlobalOptions(home, user, second);
        return command.execute(invocation);
    }

    private static int explain(ParameterException mistake) {
        CommandLine command = mistake.getCommandLine();
        PrintWriter err = command.getErr();
        err.println("cardwright: "
                + Terminal.printable(String.valueOf(mistake.getMessage()).replaceFirst("^Error: ", "")));
        UnmatchedArgumentException.printSuggestions(mistake, err);
        err.println("See \"" + command.getCommandSpec().qualifiedName() + " --help\".");
        return Refusal.Kind.BAD_INPUT.exitCode();
    }

    private static <T> T convert(Supplier<T> parse) {
        try {
            return parse.get();
        } catch (Refusal refusal) {
            throw new TypeConversionException(refusal.message().toString());
        }
    }

    private static Serial serial(String text) {
        try {
            return Serial.parse(text);
        } catch (NumberFormatException e) {
            throw new TypeConversionException("a serial is a decimal number below 2^64");
        }
    }
}
