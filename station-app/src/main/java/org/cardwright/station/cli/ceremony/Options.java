package org.cardwright.station.cli.ceremony;

import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cardwright.ceremony.keyblock.Exportability;
import org.cardwright.ceremony.keyblock.KeyPolicy;
import org.cardwright.ceremony.keyblock.Purpose;
import org.cardwright.ceremony.plan.ComponentHolders;
import org.cardwright.ceremony.plan.Quorum;
import org.cardwright.common.Message;
import org.cardwright.common.Refusal;
import org.cardwright.common.keys.KeyAlgorithm;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** Options that several ceremonies share. */
final class Options {
    static final String KINDS = "aes128, aes192, aes256, tdes2, tdes3, hmac-sha256, rsa2048, ec-p256 or ec-secp160r1.";

    private Options() {}

    static final class QuorumOption {
        private static final Pattern FORM = Pattern.compile("([0-9]{1,2})-?(?:of|/)-?([0-9]{1,2})");

        @Option(
                names = "--quorum",
                paramLabel = "K-of-N",
                description = "How a new backup key is shared, if the ceremony makes one. Default: 3-of-5.")
        private @Nullable String typed;

        Quorum get() {
            return or(Quorum.USUAL);
        }

        Quorum or(Quorum usual) {
            if (typed == null) {
                return usual;
            }
            Matcher form = FORM.matcher(typed);
            if (!form.matches()) {
                throw new Refusal(Refusal.Kind.BAD_INPUT, Message.verbatim("Write the quorum as in --quorum 3-of-5."));
            }
            return new Quorum(Integer.parseInt(form.group(1)), Integer.parseInt(form.group(2)));
        }
    }

    static final class PolicyOptions {
        @Option(
                names = "--purpose",
                paramLabel = "PURPOSE",
                description = "derivation, transport, mac, data or signature. Default: derivation for AES and TDES.")
        private @Nullable Purpose purpose;

        @Option(
                names = "--export",
                paramLabel = "never|blocks|any",
                description = "How a quorum may later let the key leave: never; in key blocks or into SAMs; or as"
                        + " components too. It cannot be changed. Default: any.")
        private Exportability exportability = Exportability.ANY;

        KeyPolicy of(KeyAlgorithm algorithm) {
            return KeyPolicy.of(purpose == null ? Purpose.usualFor(algorithm) : purpose, algorithm, exportability);
        }

        Exportability exportability() {
            return exportability;
        }

        boolean namesPurpose() {
            return purpose != null;
        }
    }

    static final class HolderOptions {
        @Option(names = "--components", paramLabel = "N", description = "How many components, 2 to 9. Default: 3.")
        private int count = 3;

        @Option(names = "--other-holders", description = "The components' holders are not the backup's custodians.")
        private boolean others;

        ComponentHolders get() {
            return new ComponentHolders(count, !others);
        }
    }

    static final class Kind implements ITypeConverter<KeyAlgorithm> {
        @Override
        public KeyAlgorithm convert(String typed) {
            return Arrays.stream(KeyAlgorithm.values())
                    .filter(kind -> kind.id().replace("-", "").equalsIgnoreCase(typed.replace("-", "")))
                    .findFirst()
                    .orElseThrow(() -> new TypeConversionException("a key's kind is " + KINDS));
        }
    }
}
