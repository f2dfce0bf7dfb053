package org.cardwright.authority.broker;

import java.io.IOException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import java.util.logging.Level;
import org.apache.activemq.artemis.api.core.QueueConfiguration;
import org.apache.activemq.artemis.api.core.RoutingType;
import org.apache.activemq.artemis.api.core.SimpleString;
import org.apache.activemq.artemis.api.core.TransportConfiguration;
import org.apache.activemq.artemis.core.config.Configuration;
import org.apache.activemq.artemis.core.config.impl.ConfigurationImpl;
import org.apache.activemq.artemis.core.remoting.impl.netty.NettyAcceptorFactory;
import org.apache.activemq.artemis.core.remoting.impl.netty.TransportConstants;
import org.apache.activemq.artemis.core.server.ActiveMQServer;
import org.apache.activemq.artemis.core.server.ActiveMQServers;
import org.apache.activemq.artemis.core.settings.impl.AddressFullMessagePolicy;
import org.apache.activemq.artemis.core.settings.impl.AddressSettings;
import org.cardwright.authority.transport.BrokerAddress;
import org.cardwright.authority.transport.Queues;
import org.cardwright.authority.wire.Envelope;
import org.cardwright.authority.wire.Header;
import org.cardwright.common.DurableFiles;
import org.cardwright.common.Refusal;
import org.cardwright.common.Texts;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One TLS port that speaks AMQP, and STOMP over WebSocket. It stores nothing: a station repeats what was not answered,
 * and enciphered card keys must not rest on a disk.
 */
public final class EmbeddedBroker implements AutoCloseable {
    private static final Texts TEXTS = Texts.of(EmbeddedBroker.class);
    private static final Logger LOG = LoggerFactory.getLogger(EmbeddedBroker.class);
    private static final String ACCEPTOR = "stations";
    private static final int MAX_QUEUE_BYTES = 16 * Envelope.MAX_BYTES;
    private static final int MAX_CONNECTIONS = 1000;
    private static final SimpleString NOWHERE = SimpleString.of("");

    /** Artemis describes each login and message here. The reference keeps its level from being collected with it. */
    private static final java.util.logging.Logger AUDIT =
            java.util.logging.Logger.getLogger("org.apache.activemq.audit");

    private final ActiveMQServer server;
    private final BrokerAddress address;

    private EmbeddedBroker(ActiveMQServer server, InetAddress host) {
        this.server = server;
        InetAddress reachable = host.isAnyLocalAddress() ? InetAddress.getLoopbackAddress() : host;
        String name =
                reachable instanceof Inet6Address ? "[" + reachable.getHostAddress() + "]" : reachable.getHostAddress();
        int port = server.getRemotingService().getAcceptor(ACCEPTOR).getActualPort();
        this.address = BrokerAddress.parse("amqps://" + name + ":" + port);
    }

    /**
     * Returns once it listens.
     *
     * @param listen port 0 takes any free one
     * @param folder gets the TLS key, enciphered under a password that goes with this process
     */
    public static EmbeddedBroker start(
            InetSocketAddress listen, Queues queues, Logins logins, Certifier certifier, Path folder) {
        requireFree(listen);
        AUDIT.setLevel(Level.OFF);
        Path keyStore = DurableFiles.folder(folder).resolve("broker.p12");
        String password = certifier.writeServerKey(keyStore);
        Configuration configuration = configuration(queues, acceptor(listen, keyStore, password));
        configuration.setBrokerInstance(folder.toFile());
        ActiveMQServer server =
                ActiveMQServers.newActiveMQServer(configuration, null, new QueueRights(queues, logins), false);
        try {
            server.start();
            if (!server.isActive()
                    || !server.getRemotingService().getAcceptor(ACCEPTOR).isStarted()) {
                throw new IOException("the broker did not start");
            }
            return new EmbeddedBroker(server, listen.getAddress());
        } catch (Exception e) {
            stop(server);
            throw cannotListen(listen, e);
        }
    }

    /** Artemis would only log that its port is taken. */
    private static void requireFree(InetSocketAddress listen) {
        try (ServerSocket probe = new ServerSocket()) {
            probe.bind(listen);
        } catch (IOException e) {
            throw cannotListen(listen, e);
        }
    }

    private static Refusal cannotListen(InetSocketAddress listen, Exception cause) {
        return TEXTS.notReady("broker.cannotListen", listen.getHostString(), listen.getPort(), cause.getMessage())
                .because(cause);
    }

    private static Configuration configuration(Queues queues, TransportConfiguration acceptor) {
        AddressSettings everyQueue = new AddressSettings()
                .setDefaultAddressRoutingType(RoutingType.ANYCAST)
                .setDefaultQueueRoutingType(RoutingType.ANYCAST)
                .setAutoDeleteQueues(false)
                .setAutoDeleteAddresses(false)
                .setDeadLetterAddress(NOWHERE)
                .setExpiryAddress(NOWHERE)
                .setExpiryDelay(2 * Header.FRESHNESS.toMillis())
                .setMaxSizeBytes(MAX_QUEUE_BYTES)
                .setAddressFullMessagePolicy(AddressFullMessagePolicy.FAIL);
        return new ConfigurationImpl()
                .setName(queues.authority())
                .setPersistenceEnabled(false)
                .setJMXManagementEnabled(false)
                .setSecurityEnabled(true)
                // Artemis admits its well-known cluster user past any security manager.
                .setClusterPassword(UUID.randomUUID().toString())
                // With a cache, a withdrawn station could go on logging in.
                .setAuthenticationCacheSize(0)
                .setCriticalAnalyzer(false)
                .addAddressSetting("#", everyQueue)
                .addQueueConfiguration(QueueConfiguration.of(queues.requests()).setRoutingType(RoutingType.ANYCAST))
                .addAcceptorConfiguration(acceptor);
    }

    private static TransportConfiguration acceptor(InetSocketAddress listen, Path keyStore, String password) {
        Map<String, Object> settings = new HashMap<>();
        settings.put(TransportConstants.HOST_PROP_NAME, listen.getAddress().getHostAddress());
        settings.put(TransportConstants.PORT_PROP_NAME, listen.getPort());
        settings.put(TransportConstants.PROTOCOLS_PROP_NAME, "AMQP,STOMP");
        settings.put(TransportConstants.USE_EPOLL_PROP_NAME, false);
        settings.put(TransportConstants.CONNECTIONS_ALLOWED, MAX_CONNECTIONS);
        settings.put(TransportConstants.SSL_ENABLED_PROP_NAME, true);
        settings.put(TransportConstants.ENABLED_PROTOCOLS_PROP_NAME, "TLSv1.3,TLSv1.2");
        settings.put(TransportConstants.KEYSTORE_TYPE_PROP_NAME, "PKCS12");
        settings.put(TransportConstants.KEYSTORE_PATH_PROP_NAME, keyStore.toString());
        settings.put(TransportConstants.KEYSTORE_PASSWORD_PROP_NAME, password);
        settings.put(TransportConstants.WEB_SOCKET_MAX_FRAME_PAYLOAD_LENGTH, 2 * Envelope.MAX_BYTES);
        // Artemis would spool what it calls a large message to disk.
        settings.put(TransportConstants.STOMP_MIN_LARGE_MESSAGE_SIZE, MAX_QUEUE_BYTES);
        Map<String, Object> amqp = new HashMap<>(Map.of("amqpMinLargeMessageSize", MAX_QUEUE_BYTES));
        return new TransportConfiguration(NettyAcceptorFactory.class.getName(), settings, ACCEPTOR, amqp);
    }

    /** Where a process on this machine reaches it. */
    public BrokerAddress address() {
        return address;
    }

    @Override
    public void close() {
        stop(server);
    }

    private static void stop(ActiveMQServer server) {
        try {
            server.stop();
        } catch (Exception e) {
            LOG.warn("The broker did not stop cleanly", e);
        }
    }
}
