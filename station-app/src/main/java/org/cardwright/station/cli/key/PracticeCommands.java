package org.cardwright.station.cli.key;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cardwright.ceremony.components.Typing;
import org.cardwright.ceremony.keyblock.Header;
import org.cardwright.ceremony.keyblock.KeyBlock;
import org.cardwright.ceremony.shares.Share;
import org.cardwright.common.Message;
import org.cardwright.common.Refusal;
import org.cardwright.common.Secret;
import org.cardwright.engine.keys.PracticeChecks;
import org.cardwright.station.cli.Invocation;
import org.cardwright.station.cli.StationCommand;
import org.cardwright.station.cli.Terminal;
import picocli.CommandLine.Command;

/** Checks for practice. They read standard input, and print check values, never a key. */
final class PracticeCommands {
    private static final int MOST_LINES = 100;

    private PracticeCommands() {}

    @Command(name = "block", description = "TR-31 key blocks, for practice.", subcommands = CheckBlock.class)
    static final class Block {}

    @Command(name = "shares", description = "codex32 shares, for practice.", subcommands = CheckShares.class)
    static final class Shares {}

    @Command(
            name = "check",
            description = "Opens a key block and prints its key's check values. Line 1 of standard input is the"
                    + " protection key in hex, and line 2 the block. In a rehearsal only.")
    static final class CheckBlock extends StationCommand {
        @Override
        protected int run(Invocation invocation) {
            PracticeChecks checks = checks(invocation);
            Terminal terminal = invocation.terminal();
            try (Secret key = terminal.secret("Protection key in hex")) {
                KeyBlock block = KeyBlock.parse(terminal.ask("Key block"));
                PracticeChecks.Found found = key.lendChars(hex -> checks.block(hex, block));
                Header header = block.header();
                terminal.say("Block: version %c, usage %s, mode %c, exportability %c%s"
                        .formatted(
                                header.version(),
                                header.policy().usage(),
                                header.policy().mode(),
                                header.policy().exportability().code(),
                                header.label().map(label -> ", label " + label).orElse("")));
                return print(terminal, found);
            }
        }
    }

    @Command(
            name = "check",
            description = "Joins a quorum of shares, one on each line of standard input, and prints the check values of"
                    + " the key that they give. In a rehearsal only.")
    static final class CheckShares extends StationCommand {
        @Override
        protected int run(Invocation invocation) {
            PracticeChecks checks = checks(invocation);
            Terminal terminal = invocation.terminal();
            List<Share> shares = new ArrayList<>();
            try {
                read(terminal, shares);
                PracticeChecks.Found found = checks.shares(shares);
                terminal.say(
                        "Shares: " + shares.size() + " of set " + shares.get(0).set());
                return print(terminal, found);
            } finally {
                shares.forEach(Share::close);
            }
        }

        private static void read(Terminal terminal, List<Share> shares) {
            for (int number = 1; number <= MOST_LINES; number++) {
                if (terminal.isInteractive()
                        && !shares.isEmpty()
                        && shares.size() >= shares.get(0).threshold()) {
                    return;
                }
                Optional<Secret> next = terminal.nextSecret("Share " + (shares.size() + 1));
                if (next.isEmpty()) {
                    return;
                }
                try (Secret line = next.get()) {
                    if (line.lendChars(Typing::count) > 0) {
                        shares.add(line.lendChars(Share::parse));
                    }
                } catch (Refusal slip) {
                    throw new Refusal(slip.kind(), Message.verbatim("Line " + number + ": " + slip.message()));
                }
            }
            throw badInput(
                    "There are more than " + MOST_LINES + " lines. Give just a quorum of shares, one on each line.");
        }
    }

    private static PracticeChecks checks(Invocation invocation) {
        return new PracticeChecks(invocation.hasHome() ? Optional.of(invocation.home()) : Optional.empty());
    }

    private static int print(Terminal terminal, PracticeChecks.Found found) {
        terminal.say("Key: " + found.algorithm().id());
        found.checkValues()
                .forEach(value -> terminal.say("Check value (" + value.method().id() + "): " + value.value()));
        return 0;
    }
}
