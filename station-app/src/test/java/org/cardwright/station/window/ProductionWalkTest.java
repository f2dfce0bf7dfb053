package org.cardwright.station.window;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.cardwright.ceremony.run.Ceremony;
import org.cardwright.ceremony.script.ScriptStep;
import org.cardwright.common.Role;
import org.cardwright.common.Uid;
import org.cardwright.engine.access.Accounts;
import org.cardwright.engine.backup.Restores;
import org.cardwright.engine.home.Home;
import org.cardwright.engine.home.Mode;
import org.cardwright.testing.Project;
import org.cardwright.testing.SoftHsm;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A small issuer's first day, each step by the person whose role it is: SoftHSM2 holds the keys, and cards come through
 * the real pcscd. The long run goes on to a batch of SAMs, and to a factory that is enrolled with this issuer.
 */
class ProductionWalkTest extends ProductionDriver {
    private static final String OPERATOR = SamplePeople.name(Role.OPERATOR);
    private static final String DESFIRE = "desfire-ev1";
    private static final Uid FIRST = Uid.fromHex("04A1000000AA01");
    private static final Uid SECOND = Uid.fromHex("04A1000000AA02");

    private VirtualReaders readers;

    @BeforeEach
    void plugInReaders(@TempDir Path folder) throws Exception {
        readers = new VirtualReaders(folder);
    }

    @AfterEach
    void unplugReaders() {
        closeWindow();
        readers.close();
    }

    @Test
    void fromABarePcToAPassengersCard() throws Exception {
        open();
        makeHome();
        finishSetUp();
        createKeys();
        askForAGrantAndApproveIt();
        runTheBatch();
        serveAPassenger();
        audit();
        backUp();
        if (Project.longRun()) {
            loadASam();
            new FactoryWalk(this, readers).walk();
        }
    }

    private void makeHome() throws IOException {
        inspect("walk-start");
        press("#start-produce");
        person(ADMINISTRATOR, "three sample typos");
        waitForText("The two entries differ");
        inspect("walk-administrator");
        person(ADMINISTRATOR, SamplePeople.PASSWORD);
        person(ADMINISTRATOR, SamplePeople.PASSWORD);
        waitForText("two different people");
        person(OFFICER, SamplePeople.PASSWORD);

        fill("#vault-library", SoftHsm.library().toString());
        press("#vault-prepare");
        fill("#blank-label", "sample-prepared");
        fill("#blank-officerPin", SoftHsm.OFFICER_PIN);
        fill("#blank-officerPin-again", SoftHsm.OFFICER_PIN);
        fill("#blank-pin", SoftHsm.PIN);
        fill("#blank-pin-again", SoftHsm.PIN);
        inspect("walk-blank-token");
        press("#dialog-accept");
        waitForText("sample-prepared ·");
        fill("#vault-pin", SoftHsm.PIN);
        inspect("production-vault");
        press("#step-next");
        waitForText("Step 4 of 8");
        assertThat(Home.at(home).isRehearsal()).isFalse();
        assertThat(shownText()).doesNotContain("REHEARSAL");
    }

    private void finishSetUp() throws Exception {
        press("#readers-identify");
        readers.lay(0, DESFIRE, FIRST);
        fill("#readers-name", "Left");
        press("#dialog-accept");
        waitForText("Left");
        inspect("walk-readers");
        press("#step-next");

        choose("#profiles-profile", "jalisco");
        waitForText("Values still needed");
        inspect("parameters");
        enterParameters("jalisco");
        press("#step-next");
        waitForText("not saved");
        inspect("walk-unsaved");
        press("#dialog-cancel");
        press("#profiles-save");
        agreeAs(ADMINISTRATOR);
        waitForText("It needs a second, different person");
        inspect("walk-second-person");
        agreeAs(OFFICER);
        waitForText("Enough to encode");

        SamplePeople.hire(station());
        press("#step-next");
        addAnOperator();
        press("#step-next");
        waitForText("None is pinned");
        inspect("walk-computer");
        press("#step-next");
        inspect("walk-remains");
        press("#setUp-finish");
        inspect("walk-first-status");
        confineFiles();
    }

    private void addAnOperator() throws IOException {
        press("#operators-add");
        fill("#operator-name", OPERATOR);
        fill("#password-new", SamplePeople.PASSWORD);
        fill("#password-new-again", SamplePeople.PASSWORD);
        inspect("walk-add-person");
        press("#dialog-accept");
        agreeAs(SamplePeople.name(Role.AUDITOR));
        assertThat(shownText()).contains("sample-auditor may not do this");
        assertThat(new Accounts(home).find(OPERATOR)).isEmpty();
        agreeAs(OFFICER);
        waitForText(OPERATOR);
        inspect("operators");
    }

    private void createKeys() throws IOException {
        become(OFFICER);
        go("ceremonies");
        press("#menu-createProfile");
        choose("#form-profile", "jalisco");
        choose("#form-custodians", "2");
        choose("#form-threshold", "2");
        inspect("walk-ceremony-form");
        press("#dialog-accept");
        inspect("walk-script");
        Ceremony ceremony = begin();
        inspect("walk-ceremony-opening");
        step(ceremony);
        inspect("walk-ceremony-sign-in");
        finish(ceremony);
        inspect("walk-record");
        press("#record-done");

        press("#menu-checkShare");
        reach(begin(), ScriptStep.Kind.TYPE_SHARE);
        waitUntil(
                "the keyboard on the share",
                () -> "type-secret".equals(stage().getScene().getFocusOwner().getId()));
        inspect("walk-type-share");
        press("#room-cancel");
        press("#dialog-accept");
        waitForText("The ceremony is cancelled");
        inspect("walk-cancelled-lock");
        assertThat(isOffered("#go-keys"))
                .as("the leader's screens, to the custodian who cancelled")
                .isFalse();
        become(OFFICER);
        waitForText("Cancelled.");
        inspect("walk-cancelled");
        press("#record-done");
    }

    private void askForAGrantAndApproveIt() throws IOException {
        go("grants");
        inspect("walk-no-authority");
        press("#setup-start");
        inspect("walk-authority-form");
        press("#dialog-accept");
        find("#requests-import");

        become(OPERATOR);
        assertThat(isOffered("#readers-simulate")).isFalse();
        inspect("walk-line-empty");
        chooseHolders();
        inspect("walk-line-order");
        press("#line-start");
        waitForText("The batch cannot start yet");
        assertThat(shownText()).contains("0 of 2 have approved");
        inspect("walk-no-grant");
        assertThat(station().ledger().queries().batches()).isEmpty();
        press("#dialog-close");

        become(OFFICER);
        approveWaitingGrant();
        inspect("walk-granted");
    }

    private void chooseHolders() throws IOException {
        choose("#order-profile", "jalisco");
        press("#order-issue");
        chooseOrder(
                "jalisco",
                "holders.csv",
                "uid,serial,nombre,saldo\n%s,501,Titular de Muestra,20.00\n%s,502,Otra Muestra,\n"
                        .formatted(FIRST, SECOND));
    }

    private void runTheBatch() throws Exception {
        become(OPERATOR);
        chooseHolders();
        press("#line-start");
        waitForText("Serial 501");
        inspect("walk-running");
        readers.lay(1, DESFIRE, SECOND);
        waitForText("Finished: 2 of 2 encoded");
        inspect("walk-finished");
        press("#run-new");
    }

    private void serveAPassenger() throws IOException {
        become(SamplePeople.name(Role.DESK_AGENT));
        waitForText("Titular de Muestra");
        assertThat(shownText()).contains("$20.00");
        press("#action-load");
        fill("#amount", "30");
        inspect("walk-load");
        press("#dialog-accept");
        waitForText("$50.00");
        inspect("walk-desk");
    }

    private void audit() throws IOException {
        become(SamplePeople.name(Role.AUDITOR));
        go("card");
        waitForText("History at this station");
        assertThat(shownText()).doesNotContain("Titular de Muestra");
        inspect("walk-auditor-card");
        go("grants");
        inspect("walk-auditor-grants");
        assertThat(isOffered("#decide-revoke")).isFalse();
        go("results");
        waitForText("Cards found: 2");
        inspect("walk-results");
        press("#results-journal");
        press("#journal-verify");
        waitForText("intact");
        inspect("walk-journal");
        go("status");
        waitForText("No check failed");
        inspect("status");
    }

    private void backUp() throws IOException {
        become(ADMINISTRATOR);
        go("settings");
        press("#settings-backup");
        press("#backup-make");
        Path file = saveAs("sample.zip");
        waitForText("The backup is complete");
        inspect("backup");
        assertThat(Restores.describe(file).manifest().mode()).isEqualTo(Mode.PRODUCTION);
    }

    private void loadASam() throws Exception {
        String profile = "jalisco-sam-use";
        Uid sam = Uid.fromHex("045A0000000001");
        press("#settings-profiles");
        enterParameters(profile);
        press("#profiles-save");
        agreeAs(OFFICER);
        become(SamplePeople.SECOND_OFFICER);
        go("sams");
        inspect("walk-no-sams");
        go("ceremonies");
        press("#menu-createProfile");
        choose("#form-profile", profile);
        press("#dialog-accept");
        finish(begin());
        press("#record-done");

        readers.take(1);
        readers.take(0);
        chooseOrder(profile, "sams.csv", "uid\n" + sam + "\n");
        press("#line-start");
        inspect("walk-sam-second");
        agreeAs(SamplePeople.custodian(1));
        inspect("walk-sam-no-grant");
        press("#dialog-close");
        become(OFFICER);
        approveWaitingGrant();

        become(SamplePeople.SECOND_OFFICER);
        chooseOrder(profile, "sams.csv", "uid\n" + sam + "\n");
        press("#line-start");
        agreeAs(SamplePeople.custodian(1));
        inspect("walk-sam-script");
        Ceremony release = begin();
        while (!release.step().text().toString().contains("SAMs of batch")) {
            step(release);
        }
        signIn(release);
        inspect("walk-sam-lend");
        press("#room-confirm");
        waitForText("Present a card");
        readers.lay(0, "sam-av2", sam);
        settle();
        waitForText("Finished: 1 of 1 encoded");
        inspect("walk-sam-back");
        press("#dialog-close");
        finish(release);
        inspect("walk-sam-record");
        press("#record-done");
        readers.take(0);
    }
}
