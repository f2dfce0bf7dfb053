package org.cardwright.station.cli.upkeep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.cardwright.station.cli.upkeep.SampleSupplier.NEWER;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.cardwright.common.Product;
import org.cardwright.common.Progress;
import org.cardwright.common.Role;
import org.cardwright.engine.home.Home;
import org.cardwright.engine.kiosk.Kiosk;
import org.cardwright.engine.station.Station;
import org.cardwright.station.Cli;
import org.cardwright.station.window.SamplePeople;
import org.cardwright.testing.SmallDisk;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class UpdateCommandTest {
    @TempDir
    Path folder;

    private Cli cli;
    private SampleSupplier supplier;

    @BeforeEach
    void setUp() {
        cli = new Cli(folder.resolve("home"));
        supplier = new SampleSupplier(folder, "supplier");
        Station.createRehearsal(cli.home()).close();
        cli.run("update", "--pin", supplier.publicKey()).ok();
    }

    private List<String> journalled(String type, String field) {
        try (Station station = Station.open(Home.at(cli.home()), Progress.NONE)) {
            return station.ledger().queries().latest(type).stream()
                    .map(entry -> entry.fields().get(field))
                    .toList();
        }
    }

    @Test
    void aKeyIsPinnedAtSetUpAndABadOneMakesNoHome() {
        Cli other = new Cli(folder.resolve("other"));
        other.run("init", "--rehearsal", "--update-key", folder.resolve("supplier.key"))
                .exits(2);
        assertThat(other.home()).doesNotExist();

        other.run("init", "--rehearsal", "--update-key", supplier.publicKey()).ok();

        assertThat(other.run("update").ok().out()).contains(supplier.fingerprint());
    }

    @Test
    void aNewerSignedPackageIsAcceptedButACheckoutInstallsNothing() {
        Path update = supplier.debian("cardwright", NEWER);
        cli.run("update", "--check", update).ok();
        assertThat(journalled("update.accepted", "version")).isEmpty();

        assertThat(cli.run("update", update).ok().out()).contains("sudo apt install " + update);
        assertThat(cli.run("update", supplier.portable(NEWER)).ok().out()).contains("Unpack");
        assertThat(journalled("update.accepted", "version")).containsExactly(NEWER);
        assertThat(journalled("update.installed", "version")).isEmpty();
    }

    @Test
    void theSameOrAnOlderVersionIsRefusedWhateverItsFileIsCalled() throws IOException {
        for (String version : List.of(Product.VERSION, "0.99.99")) {
            Files.move(
                    supplier.debian("cardwright", version),
                    folder.resolve("cardwright_999.deb"),
                    StandardCopyOption.REPLACE_EXISTING);

            assertThat(cli.run("update", supplier.sign("cardwright_999.deb"))
                            .exits(1)
                            .err())
                    .contains("is version " + version);
        }
        assertThat(journalled("update.refused", "reason")).containsExactly("update.notNewer");
    }

    @Test
    void aPackageThatIsChangedUnsignedOrAStrangersIsRefused() throws IOException {
        Path update = supplier.debian("cardwright", NEWER);
        Files.write(update, new byte[1], StandardOpenOption.APPEND);
        assertThat(cli.run("update", update).exits(1).err()).contains("did not sign");

        new SampleSupplier(folder, "stranger").debian("cardwright", NEWER);
        assertThat(cli.run("update", update).exits(1).err()).contains("did not sign");

        Files.writeString(Path.of(update + ".sig"), "no signature");
        assertThat(cli.run("update", update).exits(1).err()).contains("did not sign");

        Files.delete(Path.of(update + ".sig"));
        assertThat(cli.run("update", update).exits(2).err()).contains(".sig is missing");
    }

    @Test
    void aFullTemporaryFolderIsNotBlamedOnThePackage() throws Exception {
        Files.write(folder.resolve("large.deb"), new byte[2 << 20]);
        Path screen = folder.resolve("screen");
        try (SmallDisk disk = new SmallDisk(folder.resolve("tmp"), 1 << 20)) {
            ProcessBuilder update = cli.process(screen, "update", supplier.sign("large.deb"));
            update.command().add(1, "-Djava.io.tmpdir=" + disk.fromOutside());

            assertThat(update.start().waitFor()).isEqualTo(3);
            assertThat(screen).content().contains("Cannot write " + disk.fromOutside(), "free space");
        }
    }

    @Test
    void whatElseTheSupplierSignsIsNoUpdate() {
        for (Path file : List.of(supplier.debian("sample-tool", NEWER), supplier.sign("supplier.pem"))) {
            assertThat(cli.run("update", file).exits(2).err()).contains("no package of Cardwright");
        }
    }

    @Test
    void aNewKeyEndsTheOldOneAndAWeakKeyIsRefused() {
        for (String weak : List.of(
                "-algorithm RSA -pkeyopt rsa_keygen_bits:1024", "-algorithm EC -pkeyopt ec_paramgen_curve:P-224")) {
            cli.run("update", "--pin", new SampleSupplier(folder, "weak", weak).publicKey())
                    .exits(2);
        }
        SampleSupplier next = new SampleSupplier(folder, "next", "-algorithm RSA");
        cli.run("update", "--pin", next.publicKey()).ok();

        cli.run("update", supplier.debian("cardwright", NEWER)).exits(1);
        cli.run("update", next.debian("cardwright", NEWER)).ok();
        assertThat(journalled("update.key-pinned", "key")).containsExactly(next.fingerprint());
    }

    @Test
    void onlyAnAdministratorUpdates() {
        SamplePeople.addTo(cli.home());
        Path update = supplier.debian("cardwright", NEWER);

        Cli.Result result = cli.runWithInput(
                SamplePeople.PASSWORD + "\n", "--user", SamplePeople.name(Role.OPERATOR), "update", update);

        assertThat(result.exits(3).err()).contains("administrator");
    }

    @Test
    void aKioskTrustsRootsKeyAndNotTheHomes() throws IOException {
        Path update = supplier.debian("cardwright", NEWER);
        try (PretendKiosk kiosk = new PretendKiosk(folder)) {
            assertThat(cli.run("update", update).exits(3).err()).contains("only root pins");
            cli.run("update", "--pin", supplier.publicKey()).exits(3);
            Files.copy(supplier.publicKey(), Kiosk.required().updateKeyFile());

            cli.run("update", update).ok();

            assertThat(update).hasBinaryContent(kiosk.installed());
        }
        assertThat(journalled("update.installed", "version")).containsExactly(NEWER);
    }

    @Test
    void onlyAKiosksAddressCanBeSetAndTheHelpersRefusalIsShown() throws IOException {
        assertThat(cli.run("network", "set", "dhcp").exits(3).err()).contains("no kiosk");
        try (PretendKiosk kiosk = new PretendKiosk(folder)) {
            assertThat(cli.run("network", "set", "192.0.2.10/24", "--gateway", "192.0.2.1")
                            .ok()
                            .out())
                    .containsPattern("gateway +192.0.2.1");
            assertThat(journalled("settings.network", "network")).containsExactly("192.0.2.10/24 192.0.2.1 - -");

            kiosk.refuseAll();
            assertThat(cli.run("network", "set", "dhcp").exits(3).err()).contains("did not do it");
        }
    }
}
