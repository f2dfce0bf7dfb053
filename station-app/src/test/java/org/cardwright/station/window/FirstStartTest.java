package org.cardwright.station.window;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import javafx.scene.control.Label;
import org.cardwright.engine.station.Station;
import org.cardwright.hsm.VaultInfo;
import org.cardwright.journal.ledger.CardQuery;
import org.cardwright.journal.ledger.CardStatus;
import org.junit.jupiter.api.Test;

class FirstStartTest extends ProductionDriver {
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
    void aStationWithNoTokenTakesAPassphraseAndAsksForItAtTheNextStart() {
        open();
        press("#start-produce");
        person(ADMINISTRATOR, SamplePeople.PASSWORD);
        person(OFFICER, SamplePeople.PASSWORD);
        choose("#vault-kind", "not here");
        fill("#vault-passphrase", "a long sample passphrase");
        fill("#vault-passphrase-again", "a long sample passphrase");
        press("#step-next");
        waitForText("Step 4 of 8");
        closeWindow();

        open();
        become(OFFICER);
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
}
