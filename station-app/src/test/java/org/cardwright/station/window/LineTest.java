package org.cardwright.station.window;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import javafx.scene.control.Spinner;
import javafx.scene.layout.Pane;
import org.cardwright.engine.line.Batches;
import org.cardwright.engine.line.LineStatus;
import org.cardwright.engine.station.Station;
import org.cardwright.profiles.library.Profiles;
import org.cardwright.station.window.kit.Language;
import org.cardwright.testing.Project;
import org.junit.jupiter.api.Test;

class LineTest extends WindowDriver {
    @Test
    void aFaultyOrderNamesItsRowsAndCannotStart() throws IOException {
        Files.writeString(files.resolve("order.csv"), "UID;Folio\n04D10000000001;7\n4.51E+12;8\n04D10000000001;9\n");
        openRehearsal();
        settle();

        press("#order-choose");
        pickFile("order.csv");
        waitForText("This order cannot run");

        assertThat(shownText()).contains("4.51E+12").containsIgnoringCase("row 4");
        assertThat(isOffered("#line-start")).isFalse();
    }

    @Test
    void aBatchIsPausedStoppedAndOfferedAgainAtTheNextStart() {
        Station station = openRehearsal().station();
        settle();
        press("#order-range");
        fill("#order-first", "500");
        fill("#order-count", "12");
        press("#dialog-accept");
        waitForText("serial 500");
        press("#line-start");
        waitForText("Writing");
        press("#run-pause");
        waitForText("Last card: Good");
        assertThat(isOffered(".tile.tone-good")).isFalse();
        press("#run-stop");
        waitForText("Stopped");
        assertThat(Batches.of(station).unfinished()).hasSize(1);
        closeWindow();

        open();
        look(Language.PORTUGUESE, true);
        press("#line-resume");
        press("#line-start");
        waitForText("Concluído: 12 de 12");

        assertThat(Batches.of(station()).unfinished()).isEmpty();
    }

    @Test
    void rejectsInARowStopTheLineUntilSomeoneResumes() {
        Station station = openRehearsal().station();
        station.home().changeSettings(settings -> settings.withRejectsBeforeStop(2));
        look(Language.SPANISH, false);
        press("#line-start");
        for (int card = 0; card < 4; card++) {
            press("#run-wrong");
        }

        find("#run-resume");
        assertThat(Batches.of(station).latest().orElseThrow().status().state()).isEqualTo(LineStatus.State.HALTED);
        press("#run-resume");
        waitForText("Buena");
    }

    @Test
    void thirtyTwoReadersEachHaveATileInView() throws IOException {
        openRehearsal();
        look(Language.PORTUGUESE, true);
        press("#order-sample");
        fill("#order-count", "2000");
        press("#dialog-accept");
        Spinner<Integer> readers = find("#readers-count");
        onFx(() -> readers.getValueFactory().setValue(32));
        press("#line-start");
        waitForText("Bom");

        Pane wall = find("#line-tiles");
        assertThat(fromFx(() -> wall.getChildren().stream()
                        .map(tile -> tile.localToScene(tile.getLayoutBounds()))
                        .toList()))
                .hasSize(32)
                .allMatch(tile -> tile.getMaxX() <= 1366 && tile.getMaxY() <= 768 && tile.getHeight() > 60);
        if (Project.longRun()) {
            measureResponse();
        }
        screenshot("line-32-dark");
    }

    /** Prints how long the JavaFX thread keeps an event waiting. It is a figure for the docs, not a condition. */
    private void measureResponse() {
        List<Long> waits = new ArrayList<>();
        for (int probe = 0; probe < 1000; probe++) {
            long asked = System.nanoTime();
            waits.add(Duration.ofNanos(fromFx(System::nanoTime) - asked).toMillis());
            LockSupport.parkNanos(Duration.ofMillis(20).toNanos());
        }
        Collections.sort(waits);
        System.out.printf(
                "Window with 32 readers busy: median %d ms, 99th percentile %d ms, longest %d ms%n",
                waits.get(500), waits.get(990), waits.get(999));
    }

    @Test
    void aFailedSelfTestIsShownAndBlocksTheBatch() {
        try (Station station = Station.createRehearsal(home)) {
            station.profiles()
                    .install(Profiles.parse(Profiles.builtIn("jalisco").source() + "\n# edited by hand\n", "sample"));
        }
        Station station = openRehearsal().station();
        waitForText("The self-test failed, so no batch can start");

        press("#line-start");
        waitForText("The batch cannot start yet");

        assertThat(station.ledger().queries().batches()).isEmpty();
    }
}
