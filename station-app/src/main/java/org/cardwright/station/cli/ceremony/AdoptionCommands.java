package org.cardwright.station.cli.ceremony;

import java.util.Optional;
import org.cardwright.ceremony.components.Components;
import org.cardwright.ceremony.plan.CeremonyPlan;
import org.cardwright.ceremony.plan.ImportPublishedKey;
import org.cardwright.common.keys.KeyAlgorithm;
import org.cardwright.engine.keys.KeyList;
import org.cardwright.engine.keys.internal.KeyPlans;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Ceremonies that take over keys which are in use already. */
final class AdoptionCommands {
    private AdoptionCommands() {}

    @Command(
            name = "adopt",
            description = "Takes a key that is already on the token, under any label, as a profile's key.")
    static final class Adopt extends HoldCommand {
        @Parameters(paramLabel = "KEY", description = "LABEL for its next version, or LABEL:VERSION.")
        private String name = "";

        @Option(names = "--from", paramLabel = "LABEL", required = true, description = "The key's label on the token.")
        private String tokenLabel = "";

        @Option(
                names = "--check-value",
                paramLabel = "HEX",
                required = true,
                description = "Its KCV, as its owner states it: 6 to 16 digits, by any method.")
        private String checkValue = "";

        @Option(
                names = "--kind",
                paramLabel = "KIND",
                converter = Options.Kind.class,
                description = "Only for a key that no profile names: " + Options.KINDS)
        private @Nullable KeyAlgorithm kind;

        @Override
        CeremonyPlan plan(KeyList keys, KeyPlans plans) {
            return plans.adopt(
                    name, tokenLabel, Optional.ofNullable(kind), Components.checkValue(checkValue.toCharArray()));
        }
    }

    @Command(
            name = "import-sector-keys",
            description = "Imports an existing network's fixed MIFARE Classic keys, and backs them up.")
    static final class SectorKeys extends HoldCommand {
        @Option(
                names = "--profile",
                paramLabel = "NAME",
                required = true,
                description = "A Classic profile with fixed keys.")
        private String profile = "";

        @Mixin
        private Options.QuorumOption quorum = new Options.QuorumOption();

        @Override
        CeremonyPlan plan(KeyList keys, KeyPlans plans) {
            return plans.sectorKeys(profile, quorum.get());
        }
    }

    @Command(
            name = "import-published",
            description = "Knowingly imports a key whose value the scheme's specification publishes.")
    static final class Published extends HoldCommand {
        @Parameters(paramLabel = "LABEL", description = "Such as tesc/read.")
        private String label = "";

        @Mixin
        private Options.QuorumOption quorum = new Options.QuorumOption();

        @Override
        CeremonyPlan plan(KeyList keys, KeyPlans plans) {
            return new ImportPublishedKey(label, quorum.get());
        }
    }
}
