package org.cardwright.station.cli.key;

import java.nio.file.Path;
import java.util.List;
import org.cardwright.common.Actor;
import org.cardwright.common.keys.KeyId;
import org.cardwright.engine.keys.KeyList;
import org.cardwright.engine.keys.internal.RehearsalKeyRemoval;
import org.cardwright.station.cli.Invocation;
import org.cardwright.station.cli.StationCommand;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** The {@code key} commands. */
@Command(
        name = "key",
        description = "Lists keys, copies their backup, and checks key blocks and shares for practice.",
        subcommands = {
            ListKeys.class,
            KeyCommand.ShowPublic.class,
            KeyCommand.CopyBackup.class,
            KeyCommand.RemoveRehearsal.class,
            PracticeCommands.Block.class,
            PracticeCommands.Shares.class
        })
public final class KeyCommand {
    @Command(name = "public", description = "Prints the public half of a key pair, in PEM.")
    static final class ShowPublic extends StationCommand {
        @Parameters(paramLabel = "KEY", description = "LABEL for its active version, or LABEL:VERSION.")
        private String key = "";

        @Override
        protected int run(Invocation invocation) {
            KeyList keys = new KeyList(invocation.unlockedStation());
            invocation.terminal().out().print(keys.publicKeyPem(invocation.actor(), keys.resolve(key)));
            return DONE;
        }
    }

    @Command(
            name = "remove-rehearsal",
            description = "Removes a rehearsal's public keys from a production station's token.")
    static final class RemoveRehearsal extends StationCommand {
        @Override
        protected int run(Invocation invocation) {
            Actor actor = invocation.actor();
            List<KeyId> removed = RehearsalKeyRemoval.from(invocation.unlockedStation(), actor);
            invocation.terminal().say("Rehearsal keys removed from the token: " + removed.size() + ".");
            return DONE;
        }
    }

    @Command(
            name = "copy-backup",
            description = "Copies the sealed backup, to be kept off site. Only a quorum of custodians can open it.")
    static final class CopyBackup extends StationCommand {
        @Parameters(paramLabel = "FILE", description = "Where to write it.")
        private Path file = Path.of("");

        @Override
        protected int run(Invocation invocation) {
            new KeyList(invocation.station()).copyBackup(invocation.actor(), file);
            invocation.terminal().say("Wrote " + file + ". Keep it away from this machine and from the shares.");
            return DONE;
        }
    }
}
