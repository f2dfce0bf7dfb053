package org.cardwright.station.window;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.regex.Pattern;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import org.cardwright.common.Uid;
import org.cardwright.engine.remote.ApiCertificate;
import org.cardwright.simulator.catalog.SimulatedChips;
import org.cardwright.simulator.field.Slot;
import org.cardwright.simulator.field.Timing;
import org.cardwright.station.api.ApiClient;
import org.junit.jupiter.api.Test;

class MachinesTest extends WindowDriver {
    @Test
    void aMachineIsSwitchedInAndItsHeadAppearsOnTheLineScreen() throws IOException {
        openRehearsal();
        go("settings");
        press("#settings-line-api");
        press("#api-title");
        fill("#api-port", "0");
        press("#api-save");
        waitForText("Serving on https://127.0.0.1:");
        int port = Integer.parseInt(Pattern.compile("127\\.0\\.0\\.1:(\\d+)")
                .matcher(shownText())
                .results()
                .findFirst()
                .orElseThrow()
                .group(1));

        press("#machines-add");
        fill("#machines-name", "press-1");
        press("#dialog-accept");
        signInDialog("sample-officer", "");
        String token = fromFx(this.<TextField>find("#machines-token")::getText);
        robot.type(KeyCode.ESCAPE);
        waitForText("Valid");
        screenshot("line-api");

        try (ApiClient machine = new ApiClient(ApiCertificate.file(station().home()), port, token);
                Slot slot = new Slot(station().simulatedCards(), Timing.NONE)) {
            go("line");
            machine.post("/v1/batch?profile=jalisco&firstSerial=4711&count=2", "");
            slot.insert(SimulatedChips.blank(
                    "desfire-ev1", Uid.fromHex("04A1B2C3D4E580").bytes()));

            assertThat(machine.relay("head-1", "a", slot, 1).get("serial").asText())
                    .isEqualTo("4711");
            waitForText("press-1/head-1");
            screenshot("line-api-head");
        }
    }
}
