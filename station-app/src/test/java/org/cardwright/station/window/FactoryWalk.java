package org.cardwright.station.window;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import javafx.scene.control.Label;
import org.cardwright.common.Role;
import org.cardwright.common.Uid;

/** A factory with no token, in a second window. It enrols with the issuer, and gets its cards' keys with a grant. */
final class FactoryWalk extends ProductionDriver {
    private static final String PASSPHRASE = "a long sample passphrase";
    private static final Uid CARD = Uid.fromHex("04A1000000BB01");

    private final ProductionDriver issuer;
    private final VirtualReaders readers;

    FactoryWalk(ProductionDriver issuer, VirtualReaders readers) {
        this.issuer = issuer;
        this.readers = readers;
        home = issuer.home.resolveSibling("factory");
        files = issuer.files;
    }

    void walk() throws Exception {
        open();
        try {
            setUp();
            enrol();
            makeACard();
        } finally {
            closeWindow();
        }
    }

    private void setUp() {
        press("#start-produce");
        person(ADMINISTRATOR, SamplePeople.PASSWORD);
        person(OFFICER, SamplePeople.PASSWORD);
        choose("#vault-kind", "not here");
        fill("#vault-passphrase", PASSPHRASE);
        fill("#vault-passphrase-again", PASSPHRASE);
        press("#step-next");
        waitForText("Step 4 of 8");
        press("#step-next");
        enterParameters("jalisco");
        press("#profiles-save");
        agreeAs(OFFICER);
        SamplePeople.hire(station());
        confineFiles();
    }

    private void enrol() throws IOException {
        press("#settings-links");
        inspect("walk-factory-no-link");

        issuer.become(OFFICER);
        issuer.go("grants");
        issuer.press("#grants-server");
        issuer.press("#server-start");
        issuer.fill("#server-port", "0");
        issuer.press("#dialog-accept");
        issuer.waitForText("Serving on");
        issuer.inspect("walk-serving");
        String url = issuer.shownText().replaceAll("(?s).*Serving on (\\S+).*", "$1");
        issuer.press("#grants-stations");
        issuer.press("#stations-enrol");
        issuer.saveAs("sample.enrolment");
        issuer.fill("#enrol-id", station().home().identity().stationId());
        issuer.fill("#enrol-name", "Sample factory");
        issuer.fill("#enrol-url", url);
        issuer.press("#enrol-keysByGrant");
        issuer.inspect("walk-enrol");
        issuer.press("#dialog-accept");
        String code = issuer.<Label>find("#enrol-codeTitle").getText();
        issuer.inspect("walk-enrol-code");
        issuer.press("#dialog-close");

        press("#links-add");
        press("#links-choose");
        pickFile("sample.enrolment");
        fill("#links-code", code);
        inspect("walk-link-form");
        press("#dialog-accept");
        inspect("walk-link-second");
        agreeAs(OFFICER);
        waitForText(url);
        inspect("walk-link");
    }

    private void makeACard() throws Exception {
        become(SamplePeople.SECOND_OFFICER);
        chooseOrder("jalisco", "factory.csv", "uid,serial\n" + CARD + ",601\n");
        press("#line-start");
        press("#dialog-close");
        issuer.approveWaitingGrant();
        press("#line-start");
        readers.lay(0, "desfire-ev1", CARD);
        waitForText("Finished: 1 of 1 encoded");
        go("status");
        inspect("walk-factory-status");

        issuer.become(SamplePeople.name(Role.DESK_AGENT));
        issuer.go("desk");
        issuer.find("#action-issue");
        assertThat(issuer.shownText()).contains(CARD.toString(), "601");
    }
}
