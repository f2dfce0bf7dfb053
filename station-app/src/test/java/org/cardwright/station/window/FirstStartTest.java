package org.cardwright.station.window;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Map;
import javafx.scene.control.Label;
import org.cardwright.engine.access.Account;
import org.cardwright.engine.access.Accounts;
import org.cardwright.engine.home.Home;
import org.cardwright.engine.station.Station;
import org.cardwright.hsm.VaultInfo;
import org.cardwright.journal.ledger.CardQuery;
import org.cardwright.journal.ledger.CardStatus;
import org.cardwright.profiles.Parameter;
import org.cardwright.profiles.library.Profiles;
import org.cardwright.testing.SoftHsm;
import org.junit.jupiter.api.Test;

class FirstStartTest extends WindowDriver {
    @Test
    void oneClickLeadsToAFirstBatchThatSurvivesAPulledCard() throws IOException {
        open();
        press("#start-rehearse");
        waitForText("Your first batch is ready");
        waitForText("Its first card, serial 1");
        screenshot("line-prepare");

        press("#line-start");
        waitForText("Good");
        press("#run-wrong");
        press("#run-pull");
        press("#run-pull");
        waitForText("Present the same card again.");
        waitForText("Last reject");
        waitUntil(
                "half the batch",
                () -> Integer.parseInt(((Label) stage().getScene().lookup("#line-encoded")).getText()) >= 10);
        screenshotWhen("line", "Writing", "Good");
        waitForText("Finished: 20 of 20 encoded");

        assertThat(station().ledger().queries().count(CardQuery.ALL.withStatus(CardStatus.ENCODED)))
                .isEqualTo(20);
        assertThat(station().ledger().queries().count(CardQuery.ALL.withStatus(CardStatus.INTERRUPTED)))
                .isZero();
        assertThat(shownText()).contains("REHEARSAL", "Wrong chip");

        press("#run-card");
        waitForText("History at this station");
        assertThat(shownText()).contains("jalisco", "writing begun");
        screenshot("card");
    }

    @Test
    void productionIsSetUpWithoutEditingAFile() throws IOException {

        open();
        press("#start-produce");
        person("sample-administrator", "first sample words", "first sample typo");
        waitForText("The two entries differ");
        person("sample-administrator", "first sample words", "first sample words");
        waitForText("A second person");
        person("sample-administrator", "other sample words", "other sample words");
        waitForText("two different people");
        person("sample-officer", "other sample words", "other sample words");

        fill("#vault-library", SoftHsm.library().toString());
        press("#vault-prepare");
        fill("#blank-label", "sample-prepared");
        fill("#blank-officerPin", SoftHsm.OFFICER_PIN);
        fill("#blank-officerPin-again", SoftHsm.OFFICER_PIN);
        fill("#blank-pin", SoftHsm.PIN);
        fill("#blank-pin-again", SoftHsm.PIN);
        press("#dialog-accept");
        waitForText("sample-prepared ·");
        fill("#vault-pin", SoftHsm.PIN);
        screenshot("production-vault");
        press("#step-next");
        waitForText("Step 4 of 8");
        press("#step-next");
        enterParameters();

        assertThat(Home.at(home).isRehearsal()).isFalse();
        assertThat(new Accounts(home).all())
                .extracting(Account::name)
                .containsExactly("sample-administrator", "sample-officer");
        assertThat(Profiles.builtIn("jalisco")
                        .unsetParameters(Home.at(home).settings().parametersOf("jalisco")))
                .isEmpty();
        assertThat(shownText()).doesNotContain("REHEARSAL");
        press("#step-next");
        press("#step-next");
        waitForText("None is pinned");
        press("#step-next");
        press("#setUp-finish");
        waitForText("Ready to encode");
    }

    @Test
    void aStationWithNoTokenTakesAPassphraseAndAsksForItAtTheNextStart() {
        open();
        press("#start-produce");
        person("sample-administrator", "first sample words", "first sample words");
        person("sample-officer", "other sample words", "other sample words");
        choose("#vault-kind", "not here");
        fill("#vault-passphrase", "a long sample passphrase");
        fill("#vault-passphrase-again", "a long sample passphrase");
        press("#step-next");
        waitForText("Step 4 of 8");
        closeWindow();

        open();
        signInAs("sample-officer", "other sample words");
        press("#vault-unlock");
        fill("#vault-passphrase", "a long sample passphrase");
        press("#dialog-accept");
        settle();

        assertThat(station().vault().describe().kind()).isEqualTo(VaultInfo.Kind.FILE);
    }

    @Test
    void aHomeThatIsInUseIsExplainedAndCanBeTriedAgain() {
        try (Station other = Station.createRehearsal(home)) {
            open();
            waitForText("The station cannot open");
        }
        press("#window-retry");

        assertThat(station().isRehearsal()).isTrue();
    }

    private void person(String name, String password, String again) {
        fill("#person-name", name);
        fill("#password-new", password);
        fill("#password-new-again", again);
        press("#step-next");
        settle();
    }

    private void enterParameters() throws IOException {
        choose("#profiles-profile", "jalisco");
        waitForText("Values still needed");
        screenshot("parameters");
        for (Parameter parameter : Profiles.builtIn("jalisco").unsetParameters(Map.of())) {
            fill("#parameter-" + parameter.name(), parameter.example().orElseThrow());
        }
        press("#profiles-save");
        signInDialog("sample-administrator", "first sample words");
        waitForText("It needs a second, different person");
        signInDialog("sample-officer", "other sample words");
        waitForText("Nothing is missing");
    }
}
