package org.cardwright.authority.server;

import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.List;
import org.cardwright.authority.broker.Certifier;
import org.cardwright.authority.broker.EmbeddedBroker;
import org.cardwright.authority.register.StationRecord;
import org.cardwright.authority.service.Enrolments;
import org.cardwright.authority.service.KeyAuthority;
import org.cardwright.authority.transport.BrokerAddress;
import org.cardwright.authority.transport.BrokerLogin;
import org.cardwright.authority.transport.Queues;
import org.cardwright.common.Outage;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** An authority's embedded broker, which admits its enrolled stations and its own processes. */
public final class OwnBroker {
    private static final Logger LOG = LoggerFactory.getLogger(OwnBroker.class);

    private final KeyAuthority authority;
    private final Certifier certifier;
    private final String ownPassword;
    private volatile List<StationRecord> stations;

    public OwnBroker(KeyAuthority authority) {
        this.authority = authority;
        this.certifier = new Certifier(authority.id(), authority.keys()::signInDer);
        this.ownPassword = authority.keys().brokerPassword();
        this.stations = authority.enrolments().all();
    }

    /** The certificate for stations to pin, in PEM. */
    public String certificate() {
        return certifier.selfSigned(authority.keys().publicKey());
    }

    public EmbeddedBroker start(InetSocketAddress listen, Path folder) {
        return EmbeddedBroker.start(listen, new Queues(authority.id()), this::admits, certifier, folder);
    }

    /** How any process of this authority logs in to the broker, whichever of them runs it. */
    public BrokerLogin login(BrokerAddress address) {
        return new BrokerLogin(address, certificate(), authority.id(), ownPassword);
    }

    private boolean admits(String user, String password) {
        if (user.equals(authority.id())) {
            return MessageDigest.isEqual(
                    password.getBytes(StandardCharsets.UTF_8), ownPassword.getBytes(StandardCharsets.UTF_8));
        }
        try {
            stations = authority.enrolments().all();
        } catch (Outage away) {
            // A refused login stops a station's batch, where an authority that is away only pauses it.
            LOG.warn("Logins go by the last known enrolments: {}", away.getMessage());
        }
        return stations.stream()
                .anyMatch(station -> station.id().equals(user) && Enrolments.hasPassword(station, password));
    }
}
