package org.cardwright.station.window.sams;

import java.io.IOException;
import org.cardwright.station.Cli;
import org.cardwright.station.window.WindowDriver;
import org.junit.jupiter.api.Test;

class JaliscoSamScreenTest extends WindowDriver {
    @Test
    void aMifareSamIsReadAndALimitRaised() throws IOException {
        new Cli(home)
                .run("demo", "--profile", "jalisco-sam-purse", "--cards", "1")
                .ok();
        openRehearsal();
        go("sams");
        press("#own-read");
        settle();
        choose("#reader-choice", "imulated");
        fill("#reader-uid-text", "045A0000000001");
        press("#dialog-accept");
        waitForText("jalisco/M");
        screenshot("sams-jalisco");

        press("#detail-raise");
        fill("#raise-by", "500");
        screenshot("sams-jalisco-raise");
        press("#dialog-accept");

        waitForText("10499 left");
    }
}
