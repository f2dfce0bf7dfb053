package org.cardwright.station.cli.sam;

import java.util.Optional;
import org.cardwright.common.Secret;
import org.cardwright.engine.samoffice.SamOffice;
import org.cardwright.station.cli.Invocation;
import picocli.CommandLine.Option;

/** {@code --secret}. */
final class SecretOption {
    @Option(names = "--secret", description = "Asks for the SAM's unlock secret, host key or activation code, in hex.")
    private boolean wanted;

    /** The secret is wiped at the end of the run. */
    Optional<Secret> ask(Invocation invocation) {
        if (!wanted) {
            return Optional.empty();
        }
        try (Secret typed = invocation.terminal().secret("Secret of the SAM, in hex")) {
            return Optional.of(invocation.closeLater(SamOffice.fromHex(typed)));
        }
    }
}
