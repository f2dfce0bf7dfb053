package org.cardwright.station.cli.setup;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.cardwright.common.Refusal;
import org.cardwright.common.Role;
import org.cardwright.common.Secret;
import org.cardwright.engine.access.Account;
import org.cardwright.engine.administration.ProductionSetUp;
import org.cardwright.engine.administration.Updates;
import org.cardwright.engine.home.Home;
import org.cardwright.engine.home.TokenChoice;
import org.cardwright.engine.installation.UpdateKey;
import org.cardwright.engine.keys.internal.RehearsalKeyRemoval;
import org.cardwright.engine.station.Station;
import org.cardwright.profiles.MasterKey;
import org.cardwright.profiles.Profile;
import org.cardwright.station.cli.Invocation;
import org.cardwright.station.cli.StationCommand;
import org.cardwright.station.cli.Terminal;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code init}. */
@Command(
        name = "init",
        description = {
            "Makes a station's home.",
            "Production asks for a new password from each of its first two people, in the order of the options below, and"
                    + " then for the token's PIN. With no token it asks for a new passphrase, and holds no master keys."
        },
        sortOptions = false)
public final class InitCommand extends StationCommand {
    @ArgGroup(multiplicity = "1")
    private Kind kind = new Kind();

    @ArgGroup(exclusive = false)
    private @Nullable TokenOptions tokenOptions;

    @Option(
            names = "--update-key",
            paramLabel = "KEY",
            description = "Pins the public key, in PEM, of whoever may sign this station's updates.")
    private @Nullable Path updateKeyFile;

    @Option(
            names = "--remove-rehearsal-keys",
            description = "With --production: first removes a rehearsal's public keys from the token.")
    private boolean removeRehearsalKeys;

    static final class Kind {
        @Option(names = "--rehearsal", required = true, description = "A home for practice, with public keys.")
        boolean rehearsal;

        @ArgGroup(exclusive = false)
        private @Nullable Founders production;
    }

    static final class Founders {
        @Option(names = "--production", required = true, description = "A home for real cards.")
        boolean production;

        @Option(
                names = "--administrator",
                paramLabel = "NAME",
                required = true,
                description = "Its administrator. Give it twice for two.")
        private List<String> administrators = new ArrayList<>();

        @Option(
                names = "--officer",
                paramLabel = "NAME",
                description = "The second person, unless that is an administrator too.")
        private @Nullable String officer;

        List<Account> accounts() {
            return Stream.concat(
                            administrators.stream().map(name -> new Account(name, Set.of(Role.ADMINISTRATOR), true)),
                            Stream.ofNullable(officer).map(name -> new Account(name, Set.of(Role.OFFICER), true)))
                    .toList();
        }
    }

    @Override
    protected int run(Invocation invocation) {
        Home.requireNoneAt(invocation.folder());
        if (removeRehearsalKeys && (kind.production == null || tokenOptions == null)) {
            throw badInput("--remove-rehearsal-keys goes with --production, --pkcs11 and --token.");
        }
        TokenChoice token = tokenOptions == null ? null : tokenOptions.choice();
        Optional<UpdateKey> updateKey = Optional.ofNullable(updateKeyFile).map(UpdateKey::read);
        updateKey.ifPresent(key -> Updates.requireKeyInHome());
        if (kind.production != null) {
            production(invocation, kind.production.accounts(), token);
        } else {
            rehearsal(invocation, token);
        }
        updateKey.ifPresent(key -> {
            new Updates(invocation.station()).pinAtSetUp(key);
            invocation.terminal().say("Pinned the update key whose SHA-256 is " + key.fingerprint() + ".");
        });
        return DONE;
    }

    private static void rehearsal(Invocation invocation, @Nullable TokenChoice token) {
        Station station = invocation.adopt(createRehearsal(invocation, token));
        station.supplyRehearsalKeys(station.profiles().all());
        invocation
                .terminal()
                .say("Made a rehearsal home at %s, with public keys in: %s."
                        .formatted(
                                station.home().folder(),
                                station.vault().describe().title()));
        Map<String, List<String>> skipped = new TreeMap<>();
        for (Profile profile : station.profiles().all()) {
            for (MasterKey key : profile.masterKeys()) {
                if (station.vault().find(key.id()).isEmpty()) {
                    skipped.computeIfAbsent(
                                    key.label() + " (" + key.algorithm().id() + ")", unused -> new ArrayList<>())
                            .add(profile.name());
                }
            }
        }
        skipped.forEach((key, profiles) -> invocation
                .terminal()
                .note("Skipped " + key + ", which this token cannot hold. It is a key of: "
                        + String.join(", ", profiles) + "."));
    }

    private static Station createRehearsal(Invocation invocation, @Nullable TokenChoice token) {
        if (token == null) {
            return Station.createRehearsal(invocation.folder());
        }
        try (Secret pin = invocation.pin(true, token)) {
            return pin.lendChars(characters -> Station.createRehearsal(invocation.folder(), token, characters));
        }
    }

    private void production(Invocation invocation, List<Account> people, @Nullable TokenChoice token) {
        if (people.size() != 2 || people.get(0).name().equals(people.get(1).name())) {
            throw badInput(
                    "Production starts with two different people. Give --administrator and --officer, or --administrator twice.");
        }
        if (token != null) {
            // Before two people have each typed a new password twice.
            token.requirePresent();
        }
        Terminal terminal = invocation.terminal();
        ProductionSetUp setUp = new ProductionSetUp(
                OperatorCommand.enrol(terminal, people.get(0)), OperatorCommand.enrol(terminal, people.get(1)), token);
        try (Secret pin =
                token == null ? terminal.newSecret("New passphrase of the vault") : invocation.pin(false, token)) {
            if (removeRehearsalKeys && token != null) {
                terminal.say("Rehearsal keys removed from the token: "
                        + RehearsalKeyRemoval.from(token, pin).size() + ".");
            }
            Station station = invocation.adopt(setUp.create(invocation.folder(), pin));
            terminal.say("Made a production home at %s, with its keys in: %s."
                    .formatted(
                            station.home().folder(), station.vault().describe().title()));
        } catch (Refusal refusal) {
            if (refusal.message().key().equals(Station.REHEARSAL_KEYS_FOUND)) {
                terminal.note("To remove the rehearsal keys, run this command again with --remove-rehearsal-keys.");
            }
            throw refusal;
        }
        terminal.note("Next: \"operator add\" for its people, \"profile set\" for the registrar's values, then "
                + (token == null ? "\"link add\" to enrol with an authority." : "a key ceremony."));
    }
}
