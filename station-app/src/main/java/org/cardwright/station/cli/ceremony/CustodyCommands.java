package org.cardwright.station.cli.ceremony;

import java.nio.file.Path;
import java.util.Optional;
import org.cardwright.ceremony.plan.BackUpKeys;
import org.cardwright.ceremony.plan.CeremonyPlan;
import org.cardwright.ceremony.plan.CheckShare;
import org.cardwright.ceremony.plan.Quorum;
import org.cardwright.ceremony.plan.ReplaceCustodians;
import org.cardwright.ceremony.plan.RestoreKeys;
import org.cardwright.ceremony.register.KeyRegister;
import org.cardwright.engine.keys.KeyList;
import org.cardwright.engine.keys.internal.KeyPlans;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Ceremonies about the backup and its shares. */
final class CustodyCommands {
    private CustodyCommands() {}

    @Command(
            name = "backup",
            description = "Starts the backup, or proves that a quorum can still open it. New keys are backed up by the"
                    + " ceremony that brings them; this one also takes in a rehearsal's public keys.")
    static final class BackUp extends HoldCommand {
        @Mixin
        private Options.QuorumOption quorum = new Options.QuorumOption();

        @Override
        CeremonyPlan plan(KeyList keys, KeyPlans plans) {
            return new BackUpKeys(quorum.get());
        }
    }

    @Command(name = "restore", description = "Puts the backup's keys onto an empty token, on a quorum's shares.")
    static final class Restore extends HoldCommand {
        @Parameters(
                paramLabel = "FILE",
                arity = "0..1",
                description = "A copy of the backup, for a new home. Default: this home's own.")
        private @Nullable Path file;

        @Override
        CeremonyPlan plan(KeyList keys, KeyPlans plans) {
            return new RestoreKeys(Optional.ofNullable(file).map(KeyRegister::readCopy));
        }
    }

    @Command(name = "check-share", description = "Lets one custodian check their share, without a quorum.")
    static final class CheckOneShare extends HoldCommand {
        @Override
        CeremonyPlan plan(KeyList keys, KeyPlans plans) {
            return new CheckShare();
        }
    }

    @Command(
            name = "replace-custodian",
            description = "Seals every key again under a fresh backup key, and hands out a fresh set of shares. Without"
                    + " --quorum the new set is like the old.")
    static final class Replace extends HoldCommand {
        @Option(
                names = "--outgoing",
                paramLabel = "N",
                description = "How many of the old quorum get no new share. Default: 0.")
        private int outgoing;

        @Mixin
        private Options.QuorumOption quorum = new Options.QuorumOption();

        @Override
        CeremonyPlan plan(KeyList keys, KeyPlans plans) {
            return new ReplaceCustodians(quorum.or(keys.quorum().orElse(Quorum.USUAL)), outgoing);
        }
    }
}
