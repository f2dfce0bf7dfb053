package org.cardwright.station.window;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;

class QualifyTest extends WindowDriver {
    @Test
    void aTicketIsChangedForGoodOnlyOnceThatIsTicked() throws IOException {
        openRehearsal();
        go("settings");
        press("#settings-readers");
        press("#qualify-open");
        choose("#qualify-place", "Simulated card: ultralight-ev1");
        press("#dialog-accept");
        waitForText("cannot be undone");
        press("#qualify-allow");
        press("#dialog-accept");

        waitForText("Held: 6. Broken: 0. Not tried: 0.");
        assertThat(shownText()).contains("changed for good", "Simulated");
        screenshot("qualify");
    }
}
