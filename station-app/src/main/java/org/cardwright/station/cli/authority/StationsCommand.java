package org.cardwright.station.cli.authority;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.cardwright.authority.protocol.LinkTerms;
import org.cardwright.authority.register.StationRecord;
import org.cardwright.authority.service.Enrolments;
import org.cardwright.authority.service.KeyAuthority;
import org.cardwright.authority.transport.BrokerAddress;
import org.cardwright.authority.transport.Queues;
import org.cardwright.common.Actor;
import org.cardwright.common.Secret;
import org.cardwright.engine.authority.AuthorityOffice;
import org.cardwright.engine.authority.OfficerFiles;
import org.cardwright.station.cli.Invocation;
import org.cardwright.station.cli.StationCommand;
import org.cardwright.station.cli.Terminal;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code authority station}. */
@Command(
        name = "station",
        description = "The stations that this authority talks to.",
        subcommands = {StationsCommand.Add.class, StationsCommand.ListAll.class, StationsCommand.Remove.class})
final class StationsCommand {
    @Command(
            name = "add",
            description =
                    "Enrols a station: writes its enrolment file and prints the code that opens it. Enrolling one again, with a new key, takes a second officer.",
            sortOptions = false)
    static final class Add extends StationCommand {
        @Parameters(paramLabel = "STATION", description = "Its id, which \"cardwright link list\" shows there.")
        private String station = "";

        @Option(names = "--name", paramLabel = "TEXT", required = true, description = "What officers will know it as.")
        private String name = "";

        @Option(names = "--out", paramLabel = "FILE", required = true, description = "The enrolment file to write.")
        private Path out = Path.of("");

        @ArgGroup(multiplicity = "1")
        private Way way = new Way();

        @Option(
                names = "--keys-by-grant",
                description = "The station holds no master keys: each card's keys are sent to it.")
        private boolean keysByGrant;

        @Option(
                names = "--sam",
                paramLabel = "P",
                description = "The station's own SAM, of this profile, enciphers its MACs: artesp-sam-station.")
        private @Nullable String sam;

        @Option(
                names = "--broker-certificate",
                paramLabel = "FILE",
                description =
                        "For a broker that is not this authority's own: its certificate in PEM. Asks for the password of the station's account there.")
        private @Nullable Path certificate;

        static final class Way {
            @Option(
                    names = "--url",
                    paramLabel = "URL",
                    description =
                            "The broker as the station reaches it: amqps://HOST:PORT for AMQP, wss://HOST:PORT for STOMP.")
            private @Nullable String url;

            @Option(names = "--offline", description = "The station has no network, and works by files.")
            boolean offline;
        }

        @Override
        protected int run(Invocation invocation) {
            if (way.url == null && certificate != null) {
                throw badInput("--broker-certificate needs --url.");
            }
            Actor officer = invocation.actor();
            Actor second = invocation.namedSecond().orElse(null);
            KeyAuthority authority =
                    AuthorityOffice.of(invocation.unlockedStation()).shownTo(officer);
            if (second == null && authority.enrolments().knows(station)) {
                invocation.terminal().note(station + " has been enrolled before, so a second officer must agree.");
                second = invocation.second();
            }
            OfficerFiles files = new OfficerFiles(authority);
            LinkTerms.Broker broker = way.url == null ? null : files.broker(BrokerAddress.parse(way.url), certificate);
            Terminal terminal = invocation.terminal();
            String code = files.enrol(
                    officer,
                    second,
                    new Enrolments.Applicant(
                            station, name, keysByGrant, sam, broker, certificate == null ? null : password(terminal)),
                    out);
            terminal.note("Wrote " + out
                    + ". Send it to the station, and its code by another way. The code is shown only now:");
            terminal.say(code);
            return DONE;
        }

        private static String password(Terminal terminal) {
            try (Secret typed = terminal.secret("Password of the station's account")) {
                return new String(typed.expose(), StandardCharsets.UTF_8);
            }
        }
    }

    @Command(name = "list", description = "Lists them, with their queues and when each was last heard.")
    static final class ListAll extends OfficerCommand {
        @Override
        protected void run(Invocation invocation, KeyAuthority authority) {
            Map<String, Instant> heard = authority.contacts().latest();
            List<List<String>> rows = new ArrayList<>();
            rows.add(List.of("STATION", "NAME", "STATE", "KEYS", "LAST HEARD", "QUEUE"));
            for (StationRecord station : authority.enrolments().all()) {
                rows.add(List.of(
                        station.id(),
                        station.enrolment().name(),
                        station.withdrawn() ? "withdrawn" : "enrolled",
                        station.enrolment().keysByGrant() ? "by grant" : "its own",
                        Objects.toString(heard.get(station.id()), "-"),
                        new Queues(authority.id()).repliesTo(station.id())));
            }
            invocation.terminal().table(rows);
        }
    }

    @Command(
            name = "remove",
            description = "Withdraws a station's enrolment: its login and its messages are refused from now on.")
    static final class Remove extends OfficerCommand {
        @Parameters(paramLabel = "STATION", description = "Its id.")
        private String station = "";

        @Override
        protected void run(Invocation invocation, KeyAuthority authority) {
            authority.enrolments().withdraw(invocation.actor(), station);
            invocation.terminal().say("Withdrew " + station + ".");
        }
    }
}
