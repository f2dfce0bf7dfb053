package org.cardwright.station.cli.ceremony;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.cardwright.ceremony.components.Components;
import org.cardwright.ceremony.keyblock.KeyBlock;
import org.cardwright.ceremony.plan.CeremonyPlan;
import org.cardwright.ceremony.plan.ExportBlocks;
import org.cardwright.ceremony.plan.ExportComponents;
import org.cardwright.ceremony.plan.ImportBlocks;
import org.cardwright.ceremony.plan.ImportComponents;
import org.cardwright.common.keys.KeyAlgorithm;
import org.cardwright.common.keys.KeyId;
import org.cardwright.engine.keys.KeyList;
import org.cardwright.engine.keys.internal.KeyPlans;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Ceremonies that take keys from another party, or give them to one. */
final class ExchangeCommands {
    private static final String NEW_KEY_HELP = "LABEL for its next version, or LABEL:VERSION.";

    private ExchangeCommands() {}

    @Command(name = "import-components", description = "Imports a key from 2 to 9 XOR components, and backs it up.")
    static final class FromComponents extends HoldCommand {
        @Parameters(paramLabel = "KEY", description = NEW_KEY_HELP)
        private String name = "";

        @Option(
                names = "--kind",
                paramLabel = "KIND",
                required = true,
                converter = Options.Kind.class,
                description = "aes128, aes192, aes256, tdes2, tdes3 or hmac-sha256.")
        private KeyAlgorithm kind = KeyAlgorithm.AES128;

        @Option(
                names = "--check-value",
                paramLabel = "HEX",
                description = "The whole key's, 6 to 16 digits by any method, as the sender states it.")
        private @Nullable String checkValue;

        @Mixin
        private Options.HolderOptions holders = new Options.HolderOptions();

        @Mixin
        private Options.PolicyOptions policy = new Options.PolicyOptions();

        @Mixin
        private Options.QuorumOption quorum = new Options.QuorumOption();

        @Override
        CeremonyPlan plan(KeyList keys, KeyPlans plans) {
            return new ImportComponents(
                    name,
                    kind,
                    policy.of(kind),
                    Optional.ofNullable(checkValue).map(typed -> Components.checkValue(typed.toCharArray())),
                    holders.get(),
                    quorum.get());
        }
    }

    @Command(name = "export-components", description = "Hands a key out as XOR components, on a quorum's shares.")
    static final class ToComponents extends HoldCommand {
        @Parameters(paramLabel = "KEY", description = KEY_HELP)
        private String name = "";

        @Mixin
        private Options.HolderOptions holders = new Options.HolderOptions();

        @Override
        CeremonyPlan plan(KeyList keys, KeyPlans plans) {
            return new ExportComponents(keys.resolve(name), holders.get());
        }
    }

    @Command(name = "import-block", description = "Imports a key from a TR-31 block, version B or D, and backs it up.")
    static final class FromBlock extends HoldCommand {
        @Parameters(paramLabel = "FILE", description = "A text file with a block on each line.")
        private Path file = Path.of("");

        @Option(
                names = "--transport",
                paramLabel = "KEY",
                required = true,
                description = "The transport key: " + KEY_HELP)
        private String transport = "";

        @Option(
                names = "--key",
                paramLabel = "KEY",
                split = ",",
                description =
                        "A name for each block, in order: " + NEW_KEY_HELP + " Default: the blocks' own LB fields.")
        private List<String> names = new ArrayList<>();

        @Mixin
        private Options.QuorumOption quorum = new Options.QuorumOption();

        @Override
        CeremonyPlan plan(KeyList keys, KeyPlans plans) {
            return new ImportBlocks(KeyBlock.readAll(file), keys.resolve(transport), names, quorum.get());
        }
    }

    @Command(
            name = "export-block",
            description = "Seals keys in TR-31 blocks for another party: version B under TDES, version D under AES.")
    static final class ToBlocks extends HoldCommand {
        @Parameters(paramLabel = "KEY", description = KEY_HELP)
        private List<String> names = new ArrayList<>();

        @Option(
                names = "--key-set",
                paramLabel = "PROFILE/SET",
                description = "A profile's key set, such as apolopay/terminals, in every version still in use.")
        private List<String> sets = new ArrayList<>();

        @Option(names = "--transport", paramLabel = "KEY", required = true, description = "The transport key.")
        private String transport = "";

        @Option(names = "--may-pass-on", description = "Lets the other party export the keys in turn.")
        private boolean passOn;

        @Override
        CeremonyPlan plan(KeyList keys, KeyPlans plans) {
            List<KeyId> ids = Stream.concat(
                            names.stream().map(keys::resolve), sets.stream().flatMap(set -> keys.keySet(set).stream()))
                    .toList();
            return new ExportBlocks(ids, keys.resolve(transport), passOn);
        }
    }
}
