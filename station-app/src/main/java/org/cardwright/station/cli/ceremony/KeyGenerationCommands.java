package org.cardwright.station.cli.ceremony;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.cardwright.ceremony.plan.CeremonyPlan;
import org.cardwright.ceremony.plan.CreateInToken;
import org.cardwright.ceremony.plan.CreateKey;
import org.cardwright.ceremony.plan.CreateProfileKeys;
import org.cardwright.ceremony.plan.RotateKeys;
import org.cardwright.ceremony.plan.SetUpToken;
import org.cardwright.common.keys.KeyAlgorithm;
import org.cardwright.engine.keys.KeyList;
import org.cardwright.engine.keys.internal.KeyPlans;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Ceremonies that make a token or new keys. */
final class KeyGenerationCommands {
    private KeyGenerationCommands() {}

    @Command(name = "token", description = "Gives a blank PKCS#11 token its label, and its two PINs from two people.")
    static final class SetUp extends HoldCommand {
        @Option(names = "--pkcs11", paramLabel = "LIB", required = true, description = "The token's PKCS#11 library.")
        private Path library = Path.of("");

        @Option(names = "--token", paramLabel = "LABEL", required = true, description = "The label to give it.")
        private String label = "";

        @Override
        CeremonyPlan plan(KeyList keys, KeyPlans plans) {
            return new SetUpToken(library, label);
        }
    }

    @Command(name = "create", description = "Creates the keys that a profile lacks, or one key, and backs them up.")
    static final class Create extends HoldCommand {
        @Option(names = "--profile", paramLabel = "NAME", description = "Every key that this profile lacks.")
        private @Nullable String profile;

        @Option(names = "--key", paramLabel = "LABEL", description = "One key, such as transport/factory.")
        private @Nullable String label;

        @Option(
                names = "--kind",
                paramLabel = "KIND",
                converter = Options.Kind.class,
                description = "With --key: " + Options.KINDS)
        private @Nullable KeyAlgorithm kind;

        @Option(
                names = "--in-token",
                description =
                        "Has the token generate the keys. They can never leave it, not even for a SAM, and only the HSM backs them up.")
        private boolean inToken;

        @Mixin
        private Options.PolicyOptions policy = new Options.PolicyOptions();

        @Mixin
        private Options.QuorumOption quorum = new Options.QuorumOption();

        @Override
        CeremonyPlan plan(KeyList keys, KeyPlans plans) {
            return inToken ? new CreateInToken(creation()) : creation();
        }

        private CeremonyPlan creation() {
            if (profile != null && label == null && kind == null && !policy.namesPurpose()) {
                return new CreateProfileKeys(profile, policy.exportability(), quorum.get());
            }
            if (profile == null && label != null && kind != null) {
                return new CreateKey(label, kind, policy.of(kind), quorum.get());
            }
            throw badInput("Give either --profile, or --key with its --kind and --purpose.");
        }
    }

    @Command(
            name = "rotate",
            description =
                    "Creates the next version of keys. Cards under the old versions can still be read and serviced.")
    static final class Rotate extends HoldCommand {
        @Parameters(paramLabel = "LABEL", arity = "0..*", description = "The keys to rotate.")
        private List<String> labels = new ArrayList<>();

        @Option(names = "--profile", paramLabel = "NAME", description = "Every key of this profile.")
        private @Nullable String profile;

        @Option(
                names = "--later",
                description = "Goes on making cards under the old versions until \"ceremony activate\".")
        private boolean later;

        @Mixin
        private Options.QuorumOption quorum = new Options.QuorumOption();

        @Override
        CeremonyPlan plan(KeyList keys, KeyPlans plans) {
            List<String> ofProfile = profile == null ? List.of() : keys.labelsOf(profile);
            return new RotateKeys(
                    Stream.concat(labels.stream(), ofProfile.stream()).toList(), !later, quorum.get());
        }
    }
}
