package org.cardwright.station.cli.card;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cardwright.common.Bytes;
import org.cardwright.common.Serial;
import org.cardwright.common.Uid;
import org.cardwright.engine.chips.CardInspector;
import org.cardwright.engine.encoding.CardReading;
import org.cardwright.engine.sealing.PublicKeyFile;
import org.cardwright.engine.sealing.SealCheck;
import org.cardwright.engine.station.Station;
import org.cardwright.journal.ledger.CardQuery;
import org.cardwright.journal.ledger.CardRecord;
import org.cardwright.profiles.CardView;
import org.cardwright.station.cli.CardSource;
import org.cardwright.station.cli.Invocation;
import org.cardwright.station.cli.StationCommand;
import org.cardwright.station.cli.Terminal;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code card read}. */
@Command(
        name = "read",
        description =
                "Decodes a card field by field, with what this station's journal says of it. Exits with 1 if a MAC or signature on it is invalid.")
final class ReadCommand extends StationCommand {
    @ArgGroup(multiplicity = "1")
    private CardSource source = new CardSource();

    @Option(names = "--json", description = "Prints it as JSON.")
    private boolean json;

    @Option(
            names = "--public-key",
            paramLabel = "FILE",
            description = "Checks the card's signature with this key (PEM or DER), in place of the station's.")
    private @Nullable Path publicKey;

    record Result(String profile, @Nullable Serial serial, String status, String batch, Instant time) {
        static Result of(CardRecord card) {
            return new Result(
                    card.profile(), card.serial().orElse(null), card.status().id(), card.batch(), card.time());
        }
    }

    record Report(
            Uid uid,
            String chip,
            List<String> profiles,
            String mode,
            List<Result> results,
            List<CardView.Section> sections) {}

    @Override
    protected int run(Invocation invocation) throws IOException {
        Optional<Bytes> signer = Optional.ofNullable(publicKey).map(PublicKeyFile::read);
        Station station = invocation.unlockedStation();
        CardReading card = new CardInspector(station).read(invocation.actor(), source.card(invocation), signer);
        List<Result> results = new ArrayList<>();
        station.ledger().queries().forEach(CardQuery.ALL.withUid(card.uid()), known -> results.add(Result.of(known)));
        Report report = new Report(
                card.uid(),
                card.chip(),
                card.profiles(),
                station.home().identity().mode().id(),
                results,
                card.view().sections());
        if (json) {
            invocation.terminal().json(report);
        } else {
            print(invocation.terminal(), report, station.isRehearsal());
        }
        return SealCheck.anyInvalid(card) ? CHECK_FAILED : DONE;
    }

    private static void print(Terminal terminal, Report report, boolean rehearsal) {
        terminal.say((rehearsal ? "REHEARSAL: " : "") + report.chip() + ", UID " + report.uid());
        terminal.say("Carries: "
                + (report.profiles().isEmpty() ? "no known profile" : String.join(", ", report.profiles())));
        for (Result result : report.results()) {
            terminal.say("Journal: %s as %s%s at %s, batch %s"
                    .formatted(
                            result.status(),
                            result.profile(),
                            result.serial() == null ? "" : " with serial " + result.serial(),
                            result.time().truncatedTo(ChronoUnit.SECONDS),
                            result.batch()));
        }
        for (CardView.Section section : report.sections()) {
            terminal.say("\n" + section.name() + (section.detail().isEmpty() ? "" : "  (" + section.detail() + ")"));
            terminal.table(section.fields().stream()
                    .map(field -> List.of("  " + field.name(), field.text(), field.hex()))
                    .toList());
        }
    }
}
