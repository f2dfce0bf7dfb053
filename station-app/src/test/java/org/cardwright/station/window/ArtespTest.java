package org.cardwright.station.window;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.cardwright.common.Uid;
import org.cardwright.journal.ledger.CardQuery;
import org.cardwright.journal.ledger.Queries;
import org.junit.jupiter.api.Test;

/** Annex XIV's tests as far as they name the station's interface: make a SAM and a card, and see their status. */
class ArtespTest extends WindowDriver {
    private Uid makeOne(String profile) {
        go("line");
        settle();
        if (isOffered("#run-new")) {
            press("#run-new");
        }
        settle();
        choose("#order-profile", profile);
        press("#order-sample");
        fill("#order-count", "1");
        press("#dialog-accept");
        settle();
        press("#line-start");
        if (profile.contains("sam")) {
            signInDialog("sample-custodian", "");
        }
        waitForText("Finished: 1 of 1");
        settle();
        return station()
                .ledger()
                .queries()
                .search(CardQuery.ALL, Queries.NEWEST, 1)
                .get(0)
                .uid();
    }

    @Test
    void aCardFromTheLinePassesTheLaneTestWithASamFromTheLine() throws IOException {
        openRehearsal();
        Uid sam = makeOne("artesp-sam-lane");
        Uid card = makeOne("artesp");

        go("card");
        press("#lane-title");
        press("#lane-attached");
        settle();
        fill("#place #reader-uid-text", sam.toString());

        press("#dialog-accept");

        waitForText("Card " + card + " passed with the SAM " + sam);
        assertThat(shownText()).contains("The debit key cannot credit.").doesNotContain("Notes");
        screenshot("lane-test");
    }

    @Test
    void aStationSamIsAttachedWithTheCodeThatTwoPeopleWereShown() throws IOException {
        openRehearsal();
        Uid sam = makeOne("artesp-sam-station");

        go("sams");
        press("#code-title");
        fill("#code-csn", sam.toString());
        press("#dialog-accept");
        signInDialog("sample-custodian", "");
        waitForText("Give it to the manager");

        String code = shownText()
                .lines()
                .filter(line -> line.matches("\\p{XDigit}{32}"))
                .findFirst()
                .orElseThrow();
        press("#dialog-close");
        press("#own-attach");
        settle();
        fill("#secret", code);
        press("#dialog-accept");

        waitForText("It works only with its activation code.");
        assertThat(shownText()).contains(sam.toString(), "artesp/messaging");
        screenshot("station-sam");
    }
}
