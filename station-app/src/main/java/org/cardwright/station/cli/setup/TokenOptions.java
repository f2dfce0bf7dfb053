package org.cardwright.station.cli.setup;

import java.nio.file.Path;
import org.cardwright.engine.home.TokenChoice;
import picocli.CommandLine.Option;

/** The options that name a token. */
final class TokenOptions {
    @Option(names = "--pkcs11", paramLabel = "LIB", required = true, description = "The token's PKCS#11 library.")
    private Path library = Path.of("");

    @Option(
            names = "--token",
            paramLabel = "LABEL",
            required = true,
            description = "Keeps the keys in this token, and not in the file vault.")
    private String label = "";

    TokenChoice choice() {
        return new TokenChoice(library.toAbsolutePath().toString(), label);
    }
}
