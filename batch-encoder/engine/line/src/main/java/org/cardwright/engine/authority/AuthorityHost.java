package org.cardwright.engine.authority;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.time.Clock;
import java.util.Map;
import java.util.function.Function;
import org.cardwright.authority.server.AuthorityServer;
import org.cardwright.authority.server.OwnBroker;
import org.cardwright.authority.service.KeyAuthority;
import org.cardwright.authority.transport.BrokerAddress;
import org.cardwright.authority.transport.BrokerLogin;
import org.cardwright.common.Actor;
import org.cardwright.common.Closer;
import org.cardwright.common.Role;
import org.cardwright.common.Texts;
import org.cardwright.engine.home.Home;
import org.cardwright.engine.station.Sidecar;
import org.cardwright.engine.station.StationProfiles;
import org.jspecify.annotations.Nullable;

/** An authority that is serving its stations. Closing it stops that. */
public final class AuthorityHost implements AutoCloseable {
    private static final Texts TEXTS = Texts.of(AuthorityHost.class);

    private final Closer running;
    private final BrokerAddress address;

    private AuthorityHost(Closer running, BrokerAddress address) {
        this.running = running;
        this.address = address;
    }

    /** Opens a home's authority without owning the home. Its decisions go to the journal in {@link #journalFolder}. */
    public static KeyAuthority openBeside(Sidecar sidecar, Actor officer, Path journalFolder) {
        officer.require(Role.OFFICER, Role.ADMINISTRATOR);
        Home home = sidecar.home();
        AuthoritySettings settings = AuthoritySettings.inForce(home);
        KeyAuthority.Setting setting = new KeyAuthority.Setting(
                settings.books(home, sidecar.secrets()),
                sidecar::vault,
                new HomeSchemes(name -> sidecar.bind(new StationProfiles(home).named(name)), sidecar::bind),
                sidecar.openJournal(journalFolder),
                Clock.systemUTC(),
                home.isRehearsal());
        return home.isRehearsal()
                ? KeyAuthority.establish(setting, settings.role(), officer.name(), false)
                : KeyAuthority.open(setting, settings.role());
    }

    /** The journal of a process beside the home's owner, such as {@code server}. */
    public static Path journalFolder(Home home, String process) {
        return home.file(AuthoritySettings.FOLDER).resolve(process + "-journal");
    }

    /** On loopback if no host is named. */
    public static InetSocketAddress listenAddress(@Nullable String host, int port) {
        if (port < 0 || port > BrokerAddress.MAX_PORT) {
            throw TEXTS.badInput("listen.badPort", port);
        }
        try {
            return new InetSocketAddress(
                    host == null ? InetAddress.getLoopbackAddress() : InetAddress.getByName(host), port);
        } catch (UnknownHostException e) {
            throw TEXTS.badInput("listen.badHost", host);
        }
    }

    /** Runs the embedded broker and, unless other processes do so, answers through it. */
    public static AuthorityHost embedded(
            KeyAuthority authority, Actor officer, Home home, InetSocketAddress listen, boolean answer) {
        return start(authority, officer, running -> {
            OwnBroker own = new OwnBroker(authority);
            BrokerAddress address = running.add(own.start(listen, home.file(AuthoritySettings.FOLDER)))
                    .address();
            if (answer) {
                running.add(AuthorityServer.start(authority, own.login(address)));
            }
            return address;
        });
    }

    /** Answers through a broker that is running already. */
    public static AuthorityHost joining(KeyAuthority authority, Actor officer, BrokerLogin login) {
        return start(authority, officer, running -> {
            running.add(AuthorityServer.start(authority, login));
            return login.address();
        });
    }

    private static AuthorityHost start(KeyAuthority authority, Actor officer, Function<Closer, BrokerAddress> parts) {
        officer.require(Role.OFFICER, Role.ADMINISTRATOR);
        Closer running = new Closer();
        try {
            BrokerAddress address = parts.apply(running);
            authority.record("serving", officer.name(), Map.of("broker", address.toString()));
            return new AuthorityHost(running, address);
        } catch (RuntimeException e) {
            running.close();
            throw e;
        }
    }

    public BrokerAddress address() {
        return address;
    }

    @Override
    public void close() {
        running.close();
    }
}
