package org.cardwright.authority.broker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.Signature;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import org.cardwright.authority.transport.BrokerAddress;
import org.cardwright.authority.transport.BrokerLogin;
import org.cardwright.authority.transport.BrokerSession;
import org.cardwright.authority.transport.Queues;
import org.cardwright.authority.wire.Envelope;
import org.cardwright.common.Outage;
import org.cardwright.common.Refusal;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EmbeddedBrokerTest {
    private static final Duration TIMEOUT = Duration.ofSeconds(60);
    private static final Queues QUEUES = new Queues("AU1");

    private static EmbeddedBroker broker;
    private static Certifier certifier;
    private static String pinned;

    @BeforeAll
    static void start(@TempDir Path folder) throws GeneralSecurityException {
        KeyPair pair = KeyPairGenerator.getInstance("EC").generateKeyPair();
        certifier = certifier(pair);
        pinned = certifier.selfSigned(pair.getPublic());
        InetSocketAddress anyPort = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
        broker = EmbeddedBroker.start(
                anyPort, QUEUES, (user, password) -> password.equals("of-" + user), certifier, folder);
    }

    @AfterAll
    static void stop() {
        broker.close();
    }

    private static Certifier certifier(KeyPair pair) {
        return new Certifier("AU1", content -> {
            try {
                Signature signature = Signature.getInstance("SHA256withECDSA");
                signature.initSign(pair.getPrivate());
                signature.update(content);
                return signature.sign();
            } catch (GeneralSecurityException e) {
                throw new IllegalStateException(e);
            }
        });
    }

    private static BrokerAddress address(String scheme) {
        return BrokerAddress.parse(broker.address().toString().replace("amqps", scheme));
    }

    private static BrokerLogin login(String scheme, String user) {
        return new BrokerLogin(address(scheme), pinned, user, "of-" + user);
    }

    @ParameterizedTest
    @ValueSource(strings = {"amqps", "wss"})
    void carriesTheLargestMessageBothWays(String scheme) {
        byte[] largest = "ñ".repeat(Envelope.MAX_BYTES / 2).getBytes(StandardCharsets.UTF_8);
        try (BrokerSession authority = login("amqps", "AU1").connect(QUEUES.requests());
                BrokerSession station = login(scheme, scheme).connect(QUEUES.repliesTo(scheme))) {
            for (byte[] message : List.of(new byte[] {'{', '}'}, largest)) {
                station.send(QUEUES.requests(), message);
                authority.send(
                        QUEUES.repliesTo(scheme), authority.receive(TIMEOUT).orElseThrow());

                assertThat(Arrays.mismatch(station.receive(TIMEOUT).orElseThrow(), message))
                        .isEqualTo(-1);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"amqps, ST1, wrong", "wss, ST1, wrong", "amqps, ACTIVEMQ.CLUSTER.ADMIN.USER, CHANGE ME!!", "wss, '', ''"
    })
    void refusesAWrongLogin(String scheme, String user, String password) {
        BrokerLogin login = new BrokerLogin(address(scheme), pinned, user, password);

        assertThatThrownBy(() -> login.connect(QUEUES.repliesTo("ST1")))
                .isNotInstanceOf(Outage.class)
                .hasMessageContaining("refused the user");
    }

    @ParameterizedTest
    @ValueSource(strings = {"amqps", "wss"})
    void aStationIsKeptToItsOwnQueue(String scheme) {
        BrokerLogin login = login(scheme, "ST1");

        assertThatThrownBy(() -> login.connect(QUEUES.repliesTo("ST2"))).isInstanceOf(Refusal.class);
        assertThatThrownBy(() -> login.connect(QUEUES.requests())).isInstanceOf(Refusal.class);
        try (BrokerSession station = login.connect(QUEUES.repliesTo("ST1"))) {
            assertThatThrownBy(() -> station.send(QUEUES.repliesTo("ST2"), new byte[] {1}))
                    .isInstanceOf(Refusal.class);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"amqps", "wss"})
    void aBrokerWithAnotherCertificateIsNotTrusted(String scheme) throws GeneralSecurityException {
        KeyPair other = KeyPairGenerator.getInstance("EC").generateKeyPair();
        BrokerLogin login =
                new BrokerLogin(address(scheme), certifier(other).selfSigned(other.getPublic()), "ST1", "of-ST1");

        assertThatThrownBy(() -> login.connect(QUEUES.repliesTo("ST1")))
                .isNotInstanceOf(Outage.class)
                .hasMessageContaining("other than the pinned one");
    }

    @Test
    void aPortInUseIsNamed(@TempDir Path folder) {
        int port = broker.address().uri().getPort();
        InetSocketAddress taken = new InetSocketAddress(InetAddress.getLoopbackAddress(), port);

        assertThatThrownBy(() -> EmbeddedBroker.start(taken, QUEUES, (user, password) -> false, certifier, folder))
                .hasMessageContaining("port " + port);
    }
}
