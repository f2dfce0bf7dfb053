package org.cardwright.station.window;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.cardwright.common.keys.KeyAlgorithm;
import org.cardwright.common.keys.KeyId;
import org.cardwright.engine.home.TokenChoice;
import org.cardwright.engine.station.Station;
import org.cardwright.testing.SampleToken;
import org.cardwright.testing.TokenMake;
import org.junit.jupiter.api.Test;

/** The window on a token that allows less than SoftHSM2 does. */
class TokenScreensTest extends CeremonyDriver {
    @Test
    void aTokenIsQualifiedAndKeysAreGeneratedInsideIt() throws IOException {
        try (SampleToken token = TokenMake.CLOUDHSM.create()) {
            TokenChoice choice = new TokenChoice(token.library().toString(), token.label());
            Station.createRehearsal(home, choice, token.pin().toCharArray()).close();
            openRehearsal();
            station().unlock(token.pin().toCharArray());
            go("ceremonies");
            inspect("ceremonies-menu");
            press("#menu-inToken");
            inspect("ceremony-in-token");
            press("#dialog-accept");
            finish(begin());
            press("#record-done");
            // The rehearsal's keys and those of the ceremony are all that the token has.
            press("#menu-adopt");
            waitForText("The token has no key to adopt");
            inspect("ceremony-adopt-none");
            press("#dialog-close");
            station().vault().generate(new KeyId("sample/earlier", 1), KeyAlgorithm.AES128);
            for (String entry : List.of("adopt", "sectorKeys", "published")) {
                press("#menu-" + entry);
                settle();
                inspect("ceremony-" + entry);
                press("#dialog-cancel");
            }

            go("keys");
            waitForText("cannot go into a SAM or a key block");
            inspect("keys-in-token");
            press("#token-qualify");
            waitForText("card keys a second");
            inspect("token-qualify");
            assertThat(shownText()).contains("RSA-OAEP, SHA-1", "tesc/signature, which is ec-secp160r1");
            closeWindow();
        }
    }
}
