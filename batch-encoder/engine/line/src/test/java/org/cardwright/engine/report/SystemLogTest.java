package org.cardwright.engine.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import org.cardwright.common.Actor;
import org.cardwright.engine.home.Home;
import org.cardwright.engine.home.Mode;
import org.cardwright.engine.home.Settings;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SystemLogTest {
    private static final Actor READER = Actor.rehearsing("sample");

    private Home home;
    private SystemLog log;

    @BeforeEach
    void makeHome(@TempDir Path folder) {
        home = Home.create(folder, Mode.REHEARSAL, Settings.initial(null), made -> {});
        log = new SystemLog(home::folder);
    }

    @Test
    void loggedTextCannotPoseAsAnotherRecord() {
        publish("org.cardwright.Sample", Level.INFO, "order\n2026-01-01T00:00:00Z INFO Forged: line\u001B[2J");
        publish("org.library.Chatty", Level.INFO, "started");

        assertThat(SystemLog.tail(READER, home, 10))
                .singleElement()
                .asString()
                .contains("INFO Sample: order 2026")
                .doesNotContain("\u001B");
    }

    @Test
    void theLogStaysSmallAndKeepsItsEnd() throws IOException {
        for (int record = 0; record < 3500; record++) {
            publish("org.cardwright.Sample", Level.WARNING, record + "x".repeat(5000));
        }

        assertThat(Files.size(home.file("system.log")) + Files.size(home.file("system.log.1")))
                .isLessThan(4_300_000);
        assertThat(SystemLog.tail(READER, home, 1000))
                .hasSize(1000)
                .last()
                .asString()
                .contains(": 3499x");
    }

    private void publish(String logger, Level level, String text) {
        LogRecord record = new LogRecord(level, text);
        record.setLoggerName(logger);
        log.publish(record);
    }
}
