package org.cardwright.station.cli.setup;

import java.nio.file.Path;
import org.cardwright.engine.home.TokenChoice;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that name a token. */
final class TokenOptions {
    @Option(names = "--pkcs11", paramLabel = "LIB", required = true, description = "The token's PKCS#11 library.")
    private Path library = Path.of("");

    @Option(names = "--token", paramLabel = "LABEL", required = true, description = "The token's label.")
    private String label = "";

    @Option(
            names = "--pkcs11-args",
            paramLabel = "TEXT",
            description = "Arguments for the library's C_Initialize, as NSS needs. They must hold no secret.")
    private @Nullable String arguments;

    TokenChoice choice() {
        return new TokenChoice(library.toAbsolutePath().toString(), label, arguments);
    }
}
