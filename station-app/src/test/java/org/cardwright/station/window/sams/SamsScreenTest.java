package org.cardwright.station.window.sams;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.cardwright.authority.ceilings.RegisteredSam;
import org.cardwright.engine.ceilings.RegisterRow;
import org.cardwright.engine.sam.AttachedSam;
import org.cardwright.engine.samoffice.SamOffice;
import org.cardwright.station.Cli;
import org.cardwright.station.window.WindowDriver;
import org.cardwright.station.window.kit.DataTable;
import org.junit.jupiter.api.Test;

class SamsScreenTest extends WindowDriver {
    private static final String SAM = "C1000001";

    @Test
    void aSamIsReadAttachedRaisedAndDetached() throws IOException {
        new Cli(home).run("demo", "--profile", "quito-sam-cl", "--cards", "1").ok();
        new Cli(home)
                .run("demo", "--profile", "quito", "--cards", "1", "--readers", "1")
                .ok();
        openRehearsal();
        go("sams");
        waitForText("SAM-CPX");

        press("#own-read");
        chooseSam();
        waitForText("quito/transport-load");
        assertThat(shownText()).contains("SAM-CL", "1000 left", "stand-in");

        press("#detail-raise");
        press("#dialog-accept");
        waitForText("is not in the register");
        fill("#raise-by", "500");
        screenshot("sams-raise");
        press("#dialog-accept");
        waitForText("1500 left");

        press("#own-attach");
        fill("#secret", "00".repeat(16));
        chooseSam();
        waitForText("refused that unlock secret");
        press("#dialog-accept");
        DataTable<SamOffice.Found> own = find("#own-sams");
        waitUntil("three SAMs", () -> own.getItems().size() == 3);
        onFx(() -> own.getSelectionModel().selectLast());
        screenshot("sams");
        press("#own-detach");
        press("#dialog-accept");
        waitUntil("two SAMs", () -> own.getItems().size() == 2);
        assertThat(AttachedSam.allIn(station().home()))
                .noneMatch(sam -> sam.serial().toString().equals(SAM));
    }

    @Test
    void theRegisterIsFilledByHandAndFromAFile() throws IOException {
        Files.writeString(
                files.resolve("sams.csv"),
                "Serial;Tenedor;Estado;Aumento\n0A000001;Tienda de Muestra 1;habilitado;300\n0A000002;Tienda de Muestra 2;robado;\n");
        openRehearsal();
        go("sams");
        press("#sams-register");

        press("#register-add");
        fill("#serial", "12345678");
        fill("#register-holder", "Estación de Muestra");
        fill("#register-increase", "1.000");
        press("#dialog-accept");
        waitForText("without separators");
        fill("#register-increase", "1000");
        screenshot("sams-register-add");
        press("#dialog-accept");
        press("#register-import");
        pickFile("sams.csv");
        waitForText("SAMs added or changed: 2");
        onFx(() -> robot.lookup("#dialog-close").queryButton().fire());
        waitForText("Stolen");
        screenshot("sams-register");

        fill("#register-search", "estación");
        DataTable<RegisterRow> table = find("#register-table");
        onFx(() -> table.getSelectionModel().selectFirst());
        press("#register-edit");
        choose("#state", "Blocked");
        press("#dialog-accept");
        waitUntil("the SAM to be blocked", () -> table.getItems().get(0).sam().state() == RegisteredSam.State.BLOCKED);
        assertThat(fromFx(() -> List.copyOf(table.getItems())))
                .map(RegisterRow::available)
                .containsExactly("1000");
    }

    @Test
    void aSamIsToppedUpThroughTheWindowsOwnService() throws IOException {
        new Cli(home).run("demo", "--profile", "quito-sam-cl", "--cards", "1").ok();
        new Cli(home)
                .run("authority", "sam", "enable", SAM, "--increase", "250")
                .ok();
        openRehearsal();
        go("sams");
        press("#sams-register");
        press("#service-start");
        fill("#service-port", "0");
        press("#dialog-accept");
        waitForText("Serving on");
        String address = shownText()
                .lines()
                .filter(line -> line.startsWith("Serving on"))
                .findFirst()
                .orElseThrow();

        press("#sams-own");
        press("#own-read");
        chooseSam();
        press("#detail-topUp");
        fill("#topUp-service", address.substring("Serving on ".length()));
        press("#topUp-always");
        screenshot("sams-top-up");
        press("#dialog-accept");

        waitForText("1250 left");
        go("status");
        waitForText("C1F00001");
        go("settings");
        press("#settings-profiles");
        choose("#profiles-profile", "quito");
        press("#profiles-sheet");
        Path sheet = saveAs("sheet.pdf");
        waitUntil("the sheet", () -> Files.exists(sheet));
        assertThat(Files.readString(sheet, StandardCharsets.ISO_8859_1)).startsWith("%PDF");
    }

    private void chooseSam() {
        settle();
        choose("#reader-choice", "imulated");
        fill("#reader-uid-text", SAM);
        press("#dialog-accept");
    }
}
