package org.cardwright.station.cli.grant;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import org.cardwright.authority.protocol.LinkTerms;
import org.cardwright.authority.protocol.RevocationKind;
import org.cardwright.authority.transport.BrokerAddress;
import org.cardwright.authority.transport.Pem;
import org.cardwright.common.Actor;
import org.cardwright.common.Secret;
import org.cardwright.engine.grants.LinkStatus;
import org.cardwright.engine.grants.Links;
import org.cardwright.station.cli.Invocation;
import org.cardwright.station.cli.StationCommand;
import org.cardwright.station.cli.Terminal;
import org.cardwright.station.cli.authority.RoleOption;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code link}. */
@Command(
        name = "link",
        description = "This station's links to its authority and its credit manager.",
        subcommands = {
            LinkCommand.ListAll.class,
            LinkCommand.Add.class,
            LinkCommand.Try.class,
            LinkCommand.Move.class,
            LinkCommand.Remove.class,
            LinkCommand.Restored.class
        })
public final class LinkCommand {
    private abstract static class OnLinks extends StationCommand {
        @Override
        protected final int run(Invocation invocation) {
            Actor actor = invocation.actor();
            run(invocation.terminal(), Links.of(invocation.unlockedStation()), actor);
            return DONE;
        }

        abstract void run(Terminal terminal, Links links, Actor actor);
    }

    private static void show(Terminal terminal, LinkStatus link) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of(link.role().id(), link.terms().authority()));
        rows.add(List.of("  Link", link.kind().title().toString()));
        LinkTerms.Broker broker = link.terms().broker();
        if (broker != null) {
            rows.add(List.of("  Broker", broker.url().toString()));
            rows.add(List.of(
                    "  Pinned certificate",
                    Pem.fingerprint(broker.certificate()).toString()));
            rows.add(List.of("  User and queue", link.terms().station() + ", " + link.queue()));
            rows.add(List.of(
                    "  Clock difference",
                    link.clockDifference()
                            .map(ahead -> "%+d s".formatted(ahead.toSeconds()))
                            .orElse("-")));
        }
        rows.add(List.of(
                "  Card keys",
                link.terms().keysByGrant() ? "sent with each grant" : "from this station's vault or SAM"));
        rows.add(List.of(
                "  Last contact",
                link.lastContact()
                        .map(time -> time.truncatedTo(ChronoUnit.SECONDS).toString())
                        .orElse("never")));
        rows.add(List.of(
                "  Revocation lists",
                "cards version %d, SAMs version %d"
                        .formatted(
                                link.listVersions().get(RevocationKind.MEDIA),
                                link.listVersions().get(RevocationKind.SAMS))));
        terminal.table(rows);
    }

    @Command(
            name = "list",
            description = "Shows this station's id, which an authority needs to enrol it, and each link.")
    static final class ListAll extends OnLinks {
        @Override
        void run(Terminal terminal, Links links, Actor actor) {
            terminal.say("Station " + links.stationId());
            links.statuses().forEach(link -> show(terminal, link));
        }
    }

    @Command(
            name = "add",
            description =
                    "Enrols this station with the authority that made the file. Takes a second person, and asks for the file's code.")
    static final class Add extends StationCommand {
        @Parameters(paramLabel = "FILE", description = "The enrolment file.")
        private Path file = Path.of("");

        @Override
        protected int run(Invocation invocation) {
            Actor second = invocation.second();
            Links links = Links.of(invocation.unlockedStation());
            Terminal terminal = invocation.terminal();
            try (Secret code = terminal.secret("Code of the enrolment file")) {
                show(
                        terminal,
                        links.add(invocation.actor(), second, file, new String(code.expose(), StandardCharsets.UTF_8)));
            }
            return DONE;
        }
    }

    @Command(
            name = "test",
            description = "Goes to the authority and back: fetches its revocation lists and sends waiting results.")
    static final class Try extends OnLinks {
        @Mixin
        private RoleOption role = new RoleOption();

        @Override
        void run(Terminal terminal, Links links, Actor actor) {
            show(terminal, links.test(role.role()));
            terminal.say("Connected and authenticated.");
        }
    }

    @Command(name = "move", description = "Changes the broker's address or protocol. The pinned certificate stays.")
    static final class Move extends OnLinks {
        @Parameters(paramLabel = "URL", description = "amqps://HOST:PORT for AMQP, wss://HOST:PORT for STOMP.")
        private String url = "";

        @Mixin
        private RoleOption role = new RoleOption();

        @Override
        void run(Terminal terminal, Links links, Actor actor) {
            show(terminal, links.move(actor, role.role(), BrokerAddress.parse(url)));
        }
    }

    @Command(name = "remove", description = "Forgets an enrolment, and destroys its messaging key.")
    static final class Remove extends OnLinks {
        @Mixin
        private RoleOption role = new RoleOption();

        @Override
        void run(Terminal terminal, Links links, Actor actor) {
            links.remove(actor, role.role());
            terminal.say("Removed the link to the " + role.role().title() + ".");
        }
    }

    @Command(
            name = "restored",
            description =
                    "Says that this home was put back from a copy. It then reconciles with each authority before it encodes.")
    static final class Restored extends OnLinks {
        @Override
        void run(Terminal terminal, Links links, Actor actor) {
            links.declareRestored(actor);
            terminal.say("Noted. The next batch first learns from the authority which serials have been used.");
        }
    }
}
