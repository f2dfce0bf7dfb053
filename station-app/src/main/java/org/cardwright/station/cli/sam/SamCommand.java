package org.cardwright.station.cli.sam;

import org.cardwright.common.Actor;
import org.cardwright.common.Bytes;
import org.cardwright.common.Uid;
import org.cardwright.engine.sam.AttachedSam;
import org.cardwright.engine.samoffice.SamOffice;
import org.cardwright.station.cli.Invocation;
import org.cardwright.station.cli.StationCommand;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code sam}. */
@Command(
        name = "sam",
        description = "The station's SAMs, what any SAM holds, and its ceilings. To make SAMs, encode a SAM profile.",
        subcommands = {
            SamListCommand.class,
            SamReadCommand.class,
            SamCommand.Attach.class,
            SamCommand.Detach.class,
            ActivationCodeCommand.class,
            CeilingCommand.Raise.class,
            CeilingCommand.TopUp.class
        })
public final class SamCommand {
    @Command(
            name = "attach",
            description = "Makes a SAM one of this station's own, in place of any other in its reader.")
    static final class Attach extends StationCommand {
        @ArgGroup(multiplicity = "1")
        private SamSource source = new SamSource();

        @Option(names = "--master", description = "It is a master SAM, which serves other SAMs and never cards.")
        private boolean master;

        @Mixin
        private SecretOption secret = new SecretOption();

        @Override
        protected int run(Invocation invocation) {
            Actor actor = invocation.actor();
            SamOffice office = new SamOffice(invocation.unlockedStation());
            AttachedSam sam = office.attach(actor, source.place(invocation), master, secret.ask(invocation));
            invocation
                    .terminal()
                    .say("Attached %s %s (%s).".formatted(sam.chip().title(), sam.serial(), sam.place()));
            return DONE;
        }
    }

    @Command(name = "detach", description = "Stops using one of the station's SAMs, and forgets its secret.")
    static final class Detach extends StationCommand {
        @Parameters(paramLabel = "SERIAL", description = "As \"sam list\" shows it.")
        private Uid serial = new Uid(Bytes.EMPTY);

        @Override
        protected int run(Invocation invocation) {
            Actor actor = invocation.actor();
            new SamOffice(invocation.unlockedStation()).detach(actor, serial);
            invocation.terminal().say("Detached " + serial + ".");
            return DONE;
        }
    }
}
