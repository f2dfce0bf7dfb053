package org.cardwright.station.cli.authority;

import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Objects;
import org.cardwright.authority.server.OwnBroker;
import org.cardwright.authority.service.KeyAuthority;
import org.cardwright.authority.transport.BrokerAddress;
import org.cardwright.authority.transport.BrokerLogin;
import org.cardwright.common.Actor;
import org.cardwright.common.Secret;
import org.cardwright.engine.authority.AuthorityHost;
import org.cardwright.engine.authority.OfficerFiles;
import org.cardwright.engine.authority.ServerAudit;
import org.cardwright.engine.ceilings.CeilingHost;
import org.cardwright.engine.home.Home;
import org.cardwright.engine.station.Sidecar;
import org.cardwright.engine.station.Vaults;
import org.cardwright.station.cli.Invocation;
import org.cardwright.station.cli.StationCommand;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code authority serve}. */
@Command(
        name = "serve",
        description = "Answers the stations until Ctrl-C. Officers can use the home meanwhile.",
        sortOptions = false)
final class ServeCommand extends StationCommand {
    @Mixin
    private Listen listen = new Listen();

    @ArgGroup(exclusive = false)
    private @Nullable Existing existing;

    @Option(
            names = "--ceiling-port",
            paramLabel = "N",
            description =
                    "Also tops up SAM-C1s in the field on this TCP port, with the home's master SAM. 0 takes any.")
    private @Nullable Integer ceilingPort;

    static final class Listen {
        @Option(
                names = "--port",
                paramLabel = "N",
                description = "The embedded broker's port. Default: 5671; 0 takes any.")
        private @Nullable Integer port;

        @Option(
                names = "--listen",
                paramLabel = "ADDRESS",
                description = "The address to listen on, such as 0.0.0.0 for all. Default: loopback.")
        private @Nullable String host;

        InetSocketAddress address() {
            return AuthorityHost.listenAddress(host, Objects.requireNonNullElse(port, BrokerAddress.DEFAULT_PORT));
        }
    }

    static final class Existing {
        @Option(
                names = "--broker",
                paramLabel = "URL",
                required = true,
                description = "Joins the broker at amqps://HOST:PORT or wss://HOST:PORT, and starts none.")
        private String url = "";

        @ArgGroup(exclusive = false)
        private @Nullable Foreign foreign;
    }

    static final class Foreign {
        @Option(
                names = "--broker-user",
                paramLabel = "NAME",
                required = true,
                description = "For a broker that is not this authority's own: the user. Asks for the password.")
        private String user = "";

        @Option(
                names = "--broker-certificate",
                paramLabel = "FILE",
                required = true,
                description = "And its certificate in PEM, which is pinned.")
        private Path certificate = Path.of("");
    }

    @Override
    protected int run(Invocation invocation) {
        if (existing != null && listen.port != null) {
            throw badInput("--port is for the embedded broker. Leave it out with --broker.");
        }
        InetSocketAddress address = listen.address();
        Actor officer = invocation.visitor();
        Sidecar sidecar = sidecar(invocation);
        KeyAuthority authority = open(invocation, sidecar, officer, ServerAudit.SERVER);
        if (ceilingPort != null) {
            InetSocketAddress ceilings = AuthorityHost.listenAddress(listen.host, ceilingPort);
            CeilingHost service = invocation.closeLater(CeilingHost.start(sidecar, authority, officer, ceilings));
            invocation.terminal().say("Ceiling service on " + service.address() + mark(invocation));
        }
        AuthorityHost host = invocation.closeLater(
                existing == null
                        ? AuthorityHost.embedded(authority, officer, invocation.home(), address, true)
                        : AuthorityHost.joining(authority, officer, login(invocation, authority, existing)));
        invocation.terminal().say("Serving %s on %s%s".formatted(authority.id(), host.address(), mark(invocation)));
        invocation.awaitStop();
        return DONE;
    }

    private static BrokerLogin login(Invocation invocation, KeyAuthority authority, Existing broker) {
        BrokerAddress address = BrokerAddress.parse(broker.url);
        if (broker.foreign == null) {
            return new OwnBroker(authority).login(address);
        }
        String certificate = OfficerFiles.certificate(broker.foreign.certificate);
        try (Secret password = invocation.terminal().secret("Password of the broker")) {
            return new BrokerLogin(
                    address, certificate, broker.foreign.user, new String(password.expose(), StandardCharsets.UTF_8));
        }
    }

    private static KeyAuthority open(Invocation invocation, Sidecar sidecar, Actor officer, String process) {
        return invocation.closeLater(
                AuthorityHost.openBeside(sidecar, officer, AuthorityHost.journalFolder(invocation.home(), process)));
    }

    static Sidecar sidecar(Invocation invocation) {
        Home home = invocation.home();
        try (Secret pin = Vaults.needsPin(home)
                ? invocation.pin(home.isRehearsal(), home.settings().token())
                : Secret.owning(new byte[0])) {
            return invocation.closeLater(pin.lendChars(characters -> new Sidecar(home, characters)));
        }
    }

    private static String mark(Invocation invocation) {
        return invocation.home().isRehearsal() ? " (REHEARSAL)" : "";
    }

    @Command(
            name = "broker",
            description = "Runs the embedded broker alone, for several \"authority serve --broker URL\" to share.")
    static final class BrokerOnly extends StationCommand {
        @Mixin
        private Listen listen = new Listen();

        @Override
        protected int run(Invocation invocation) {
            InetSocketAddress address = listen.address();
            Actor officer = invocation.visitor();
            KeyAuthority authority = open(invocation, sidecar(invocation), officer, "broker");
            AuthorityHost host = invocation.closeLater(
                    AuthorityHost.embedded(authority, officer, invocation.home(), address, false));
            invocation
                    .terminal()
                    .say("Broker of %s on %s%s".formatted(authority.id(), host.address(), mark(invocation)));
            invocation.awaitStop();
            return DONE;
        }
    }
}
