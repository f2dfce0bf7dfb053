package org.cardwright.station.window;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import javafx.scene.Node;
import javafx.scene.input.KeyCode;
import javafx.stage.WindowEvent;
import org.cardwright.common.Progress;
import org.cardwright.common.Role;
import org.cardwright.engine.home.Home;
import org.cardwright.engine.line.Batches;
import org.cardwright.engine.line.Line;
import org.cardwright.engine.station.Station;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class LockTest extends WindowDriver {
    @BeforeEach
    void makeHome() {
        Station.createRehearsal(home).close();
        SamplePeople.addTo(home);
    }

    @Test
    void theIdleLockLeavesTheBatchRunningAndInView() throws IOException {
        Station station = openRehearsal().station();
        signInAs(SamplePeople.name(Role.OPERATOR), SamplePeople.PASSWORD);
        press("#order-sample");
        fill("#order-count", "500");
        press("#dialog-accept");
        waitForText("Cards: 500");
        press("#line-start");
        robot.moveTo(this.<Node>find(".tile"));

        idleFor(Duration.ofMinutes(10));
        waitForText("is locked");
        Line line = Batches.of(station).latest().orElseThrow();
        int before = line.status().counts().encoded();
        waitUntil("more cards behind the lock", () -> line.status().counts().encoded() > before);

        assertThat(isOffered("#line-tiles")).isTrue();
        assertThat(List.of("#run-pause", "#run-stop", "#go-results")).noneMatch(this::isOffered);
        screenshot("lock");
        signInAs(SamplePeople.name(Role.OPERATOR), "not the password");
        assertThat(shownText()).contains("The name or the password is wrong");
        signInAs(SamplePeople.name(Role.OPERATOR), SamplePeople.PASSWORD);
        press("#rail-leave");
        waitForText("A batch is running");
    }

    @Test
    void theKeyboardAloneMovesLocksAndSignsIn() {
        openRehearsal();
        settle();
        robot.clickOn(this.<Node>find(".brand"));

        robot.push(KeyCode.F2);
        waitForText("Nothing is written");
        robot.push(KeyCode.CONTROL, KeyCode.L);
        waitForText("is locked");
        robot.write(SamplePeople.name(Role.AUDITOR), 1)
                .push(KeyCode.TAB)
                .write(SamplePeople.PASSWORD, 1)
                .push(KeyCode.ENTER);

        assertThat(workspace().actor().roles()).containsExactly(Role.AUDITOR);
    }

    @Test
    void onlyAnAdministratorLeavesTheKiosk() {
        openRehearsal();
        go("settings");
        press("#settings-station");
        press("#lockDown-kiosk");
        press("#lockDown-save");
        waitUntil("full screen", stage()::isFullScreen);

        onFx(() -> stage().fireEvent(new WindowEvent(stage(), WindowEvent.WINDOW_CLOSE_REQUEST)));
        signInDialog(SamplePeople.name(Role.OPERATOR), SamplePeople.PASSWORD);
        assertThat(shownText()).contains("sample-operator may not do this");
        assertThat(fromFx(stage()::isShowing)).isTrue();

        signInDialog(SamplePeople.name(Role.ADMINISTRATOR), SamplePeople.PASSWORD);
        waitUntil("the window to close", () -> !stage().isShowing());
        try (Station station = Station.open(Home.at(home), Progress.NONE)) {
            assertThat(station.ledger()
                            .queries()
                            .latest("kiosk.left")
                            .orElseThrow()
                            .actor())
                    .isEqualTo("sample-administrator");
        }
    }
}
