package org.cardwright.station.cli.desk;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.cardwright.common.Actor;
import org.cardwright.common.Secret;
import org.cardwright.engine.desk.Outbox;
import org.cardwright.engine.desk.clearing.ClearingAddress;
import org.cardwright.engine.desk.clearing.SigningCertificate;
import org.cardwright.station.cli.Invocation;
import org.cardwright.station.cli.StationCommand;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code desk events}. */
@Command(
        name = "events",
        description = "Signed event files for the clearing house.",
        subcommands = {
            EventsCommand.Export.class,
            EventsCommand.Send.class,
            EventsCommand.Waiting.class,
            EventsCommand.Connect.class,
            EventsCommand.Key.class,
            EventsCommand.CertificateRequest.class,
            EventsCommand.Certificate.class,
            EventsCommand.Schema.class
        })
final class EventsCommand {
    private abstract static class OfScheme extends StationCommand {
        @Option(names = "--profile", paramLabel = "NAME", required = true, description = "jalisco or quito.")
        String profile = "";

        static int list(Invocation invocation, List<Outbox.EventFile> files, String whenNone) {
            files.forEach(file -> invocation.terminal().say(file.name() + "  events: " + file.events()));
            if (files.isEmpty()) {
                invocation.terminal().say(whenNone);
            }
            return DONE;
        }
    }

    @Command(
            name = "export",
            description = "Signs the new events into files, and moves all that wait out of the outbox into a folder.")
    static final class Export extends OfScheme {
        @Option(names = "--out", paramLabel = "DIR", required = true, description = "The folder.")
        private Path folder = Path.of("");

        @Override
        protected int run(Invocation invocation) {
            return list(
                    invocation,
                    new Outbox(invocation.unlockedStation(), profile)
                            .export(invocation.actor(), folder, invocation.progress("Exporting")),
                    "There are no new events.");
        }
    }

    @Command(
            name = "send",
            description = "Signs the new events into files, and sends all that wait by /auth and /events.")
    static final class Send extends OfScheme {
        @Override
        protected int run(Invocation invocation) {
            return list(
                    invocation,
                    new Outbox(invocation.unlockedStation(), profile)
                            .send(invocation.actor(), invocation.progress("Sending")),
                    "There are no new events.");
        }
    }

    @Command(name = "waiting", description = "Lists the signed files that have not been delivered.")
    static final class Waiting extends OfScheme {
        @Override
        protected int run(Invocation invocation) {
            return list(
                    invocation,
                    new Outbox(invocation.station(), profile).waiting(invocation.actor()),
                    "No file is waiting.");
        }
    }

    @Command(
            name = "connect",
            description = "Sets the clearing house's address and this issuer's user there, and asks for its password.")
    static final class Connect extends OfScheme {
        @Option(
                names = "--url",
                paramLabel = "URL",
                required = true,
                description = "What comes before /auth and /events. HTTPS only.")
        private String url = "";

        @Option(
                names = "--username",
                paramLabel = "NAME",
                required = true,
                description = "The user at the clearing house.")
        private String username = "";

        @Option(
                names = "--trust",
                paramLabel = "PEM",
                description = "The certificates to trust. Default: the system's.")
        private @Nullable Path trust;

        @Override
        protected int run(Invocation invocation) {
            ClearingAddress address = ClearingAddress.of(url, username, Optional.ofNullable(trust));
            Outbox outbox = new Outbox(invocation.unlockedStation(), profile);
            Actor actor = invocation.actor();
            try (Secret password = invocation.terminal().secret("Password at the clearing house")) {
                outbox.connect(actor, address, password);
            }
            invocation.terminal().say("Events of " + profile + " will be sent to " + address.url() + ".");
            return DONE;
        }
    }

    @Command(name = "key", description = "Prints the public key of this station's signatures, as PEM.")
    static final class Key extends StationCommand {
        @Override
        protected int run(Invocation invocation) {
            invocation.terminal().out().print(Outbox.publicKey(invocation.unlockedStation(), invocation.actor()));
            return DONE;
        }
    }

    @Command(name = "request", description = "Prints a certificate signing request for that key, as PEM.")
    static final class CertificateRequest extends OfScheme {
        @Option(
                names = "--subject",
                paramLabel = "NAME",
                required = true,
                description = "Such as CN=Sample Issuer,C=MX.")
        private String subject = "";

        @Override
        protected int run(Invocation invocation) {
            invocation
                    .terminal()
                    .out()
                    .print(new Outbox(invocation.unlockedStation(), profile)
                            .certificateRequest(invocation.actor(), subject));
            return DONE;
        }
    }

    @Command(name = "certificate", description = "Attaches the X.509 certificate that new event files will carry.")
    static final class Certificate extends OfScheme {
        @Parameters(paramLabel = "FILE", description = "PEM or DER. It may include the issuers' certificates.")
        private Path file = Path.of("");

        @Override
        protected int run(Invocation invocation) {
            SigningCertificate certificate =
                    new Outbox(invocation.unlockedStation(), profile).attachCertificate(invocation.actor(), file);
            invocation
                    .terminal()
                    .say("New event files carry the certificate of " + certificate.subject() + ", valid until "
                            + certificate.validUntil() + ".");
            return DONE;
        }
    }

    @Command(
            name = "schema",
            description =
                    "Prints the files' XSD. It is Cardwright's own: the schemes' official schemas are not public.")
    static final class Schema extends OfScheme {
        @Override
        protected int run(Invocation invocation) {
            invocation.terminal().out().writeBytes(Outbox.schema(profile));
            return DONE;
        }
    }
}
