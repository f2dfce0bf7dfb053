package org.cardwright.station.cli.authority;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import org.cardwright.authority.broker.EmbeddedBroker;
import org.cardwright.authority.server.OwnBroker;
import org.cardwright.authority.service.KeyAuthority;
import org.cardwright.authority.transport.BrokerSession;
import org.cardwright.authority.transport.Queues;
import org.cardwright.engine.authority.AuthorityOffice;
import org.cardwright.engine.station.Station;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Lives in this module because only the application binds the libraries' logging. */
class BrokerLogTest {
    private final Logger artemis = Logger.getLogger("org.apache.activemq");
    private final Set<String> heard = ConcurrentHashMap.newKeySet();
    private final Handler listener = new Handler() {
        @Override
        public void publish(LogRecord record) {
            heard.add(record.getLoggerName());
        }

        @Override
        public void flush() {}

        @Override
        public void close() {}
    };
    private final Level before = artemis.getLevel();

    @BeforeEach
    void listen() {
        artemis.setLevel(Level.INFO);
        artemis.setUseParentHandlers(false);
        artemis.addHandler(listener);
    }

    @AfterEach
    void stopListening() {
        artemis.removeHandler(listener);
        artemis.setUseParentHandlers(true);
        artemis.setLevel(before);
    }

    @Test
    void theBrokerDescribesNoMessageToAnyLog(@TempDir Path folder) {
        try (Station station = Station.createRehearsal(folder.resolve("home"))) {
            KeyAuthority authority = AuthorityOffice.of(station).authority();
            OwnBroker own = new OwnBroker(authority);
            String queue = new Queues(authority.id()).requests();
            try (EmbeddedBroker broker = own.start(
                            new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), folder.resolve("broker"));
                    BrokerSession session = own.login(broker.address()).connect(queue)) {
                session.send(queue, new byte[] {'{', '}'});
                assertThat(session.receive(Duration.ofSeconds(60))).isPresent();
            }
        }

        assertThat(heard).isNotEmpty().noneMatch(logger -> logger.contains("audit"));
    }
}
