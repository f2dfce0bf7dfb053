package org.cardwright.station.cli.setup;

import java.nio.file.Path;
import org.cardwright.common.Secret;
import org.cardwright.engine.home.Mode;
import org.cardwright.engine.home.TokenChoice;
import org.cardwright.engine.station.Station;
import org.cardwright.station.cli.Invocation;
import org.cardwright.station.cli.StationCommand;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code init}. */
@Command(name = "init", description = "Makes a station's home.", sortOptions = false)
public final class InitCommand extends StationCommand {
    @Option(names = "--rehearsal", required = true, description = "A home for practice, with public keys.")
    boolean rehearsal;

    @ArgGroup(exclusive = false)
    private @Nullable TokenOptions tokenOptions;

    static final class TokenOptions {
        @Option(names = "--pkcs11", paramLabel = "LIB", required = true, description = "The token's PKCS#11 library.")
        private Path library = Path.of("");

        @Option(
                names = "--token",
                paramLabel = "LABEL",
                required = true,
                description = "Keeps the keys in this token, and not in the file vault.")
        private String label = "";
    }

    @Override
    protected int run(Invocation invocation) {
        Station station = invocation.adopt(create(invocation));
        station.supplyRehearsalKeys(station.profiles().all());
        invocation
                .terminal()
                .say("Made a rehearsal home at %s, with public keys in: %s."
                        .formatted(
                                station.home().folder(),
                                station.vault().describe().title()));
        return DONE;
    }

    private Station create(Invocation invocation) {
        if (tokenOptions == null) {
            return Station.createRehearsal(invocation.folder());
        }
        TokenChoice token =
                new TokenChoice(tokenOptions.library.toAbsolutePath().toString(), tokenOptions.label);
        try (Secret pin = invocation.pin(true, token)) {
            return pin.lendChars(
                    characters -> Station.create(invocation.folder(), Mode.REHEARSAL, token, characters, home -> {}));
        }
    }
}
