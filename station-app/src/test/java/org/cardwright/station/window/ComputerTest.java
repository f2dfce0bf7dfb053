package org.cardwright.station.window;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.cardwright.common.Role;
import org.cardwright.engine.access.LockDown;
import org.cardwright.engine.installation.UpdateKey;
import org.cardwright.engine.kiosk.Kiosk;
import org.cardwright.engine.station.Station;
import org.cardwright.station.cli.upkeep.PretendKiosk;
import org.cardwright.station.cli.upkeep.SampleSupplier;
import org.junit.jupiter.api.Test;

class ComputerTest extends WindowDriver {
    @Test
    void twoPeoplePinAKeyAndOnlyItsPackagesAreAccepted() {
        SampleSupplier supplier = new SampleSupplier(files, "supplier");
        Path good = supplier.debian("cardwright", SampleSupplier.NEWER);
        Path strangers = new SampleSupplier(files, "stranger").debian("cardwright", "999.0.1");
        Station.createRehearsal(home).close();
        SamplePeople.addTo(home);
        openRehearsal();
        go("settings");
        press("#settings-computer");
        waitForText("None is pinned");

        press("#update-pin");
        pickFile("supplier.pem");
        String fingerprint = UpdateKey.read(supplier.publicKey()).fingerprint();
        waitForText(fingerprint);
        signInDialog(SamplePeople.name(Role.OFFICER), SamplePeople.PASSWORD);
        waitForText(fingerprint.substring(32));

        press("#update-choose");
        pickFile(good.getFileName().toString());
        press("#dialog-accept");
        waitForText("sudo apt install");

        press("#update-choose");
        pickFile(strangers.getFileName().toString());
        waitForText("did not sign");
    }

    @Test
    void aKiosksAdministratorSetsTheAddressAndInstallsAnUpdate() throws IOException {
        try (PretendKiosk kiosk = new PretendKiosk(files)) {
            SampleSupplier supplier = new SampleSupplier(files, "supplier");
            Path update = supplier.debian("cardwright", SampleSupplier.NEWER);
            Files.copy(supplier.publicKey(), Kiosk.required().updateKeyFile());
            assertThat(LockDown.load(home).kiosk()).isTrue();
            openRehearsal();
            go("settings");
            press("#settings-computer");
            settle();

            choose("#network-kind", "By hand");
            fill("#network-address", "192.0.2.10/24");
            fill("#network-gateway", "198.51.100.1");
            press("#network-apply");
            waitForText("not another computer");
            assertThat(kiosk.network()).isEqualTo("dhcp");
            fill("#network-gateway", "192.0.2.1");
            fill("#network-timeServer", "192.0.2.123");
            press("#network-apply");
            settle();
            assertThat(kiosk.network()).isEqualTo("192.0.2.10/24 192.0.2.1 - 192.0.2.123");

            press("#update-choose");
            pickFile(update.getFileName().toString());
            press("#dialog-accept");
            waitForText("The kiosk starts again");
            assertThat(update).hasBinaryContent(kiosk.installed());
        }
    }
}
