package org.cardwright.station.cli.sam;

import org.cardwright.common.Actor;
import org.cardwright.common.Bytes;
import org.cardwright.common.Secret;
import org.cardwright.common.Uid;
import org.cardwright.engine.cipurse.StationSam;
import org.cardwright.station.cli.Invocation;
import org.cardwright.station.cli.StationCommand;
import org.cardwright.station.cli.Terminal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code sam activation-code}. */
@Command(
        name = "activation-code",
        description = "Shows two officers or custodians the activation code of a CIPURSE SAM that this station made.")
final class ActivationCodeCommand extends StationCommand {
    @Parameters(paramLabel = "CSN", description = "As the results show it.")
    private Uid csn = new Uid(Bytes.EMPTY);

    @Override
    protected int run(Invocation invocation) {
        Terminal terminal = invocation.terminal();
        if (!invocation.home().isRehearsal() && !terminal.showsOutput()) {
            throw badInput("The code is a secret, which must not reach a pipe or a file. Ask for it at a terminal.");
        }
        Actor first = invocation.actor();
        Actor second = invocation.second();
        try (Secret code = new StationSam(invocation.unlockedStation()).activationCode(first, second, csn)) {
            terminal.say(Bytes.hex(code.expose()));
        }
        terminal.note("Give it to the SAM's manager, for \"sam attach --secret\".");
        return DONE;
    }
}
