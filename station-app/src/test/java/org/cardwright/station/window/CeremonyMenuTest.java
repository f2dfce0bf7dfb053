package org.cardwright.station.window;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.cardwright.ceremony.register.KeyState;
import org.cardwright.common.keys.KeyId;
import org.cardwright.hsm.VaultInfo;
import org.cardwright.hsm.pkcs11.Tokens;
import org.cardwright.testing.Project;
import org.cardwright.testing.SoftHsm;
import org.junit.jupiter.api.Test;

/** The ceremonies that no other window test holds. The long run holds each to its end, on the same two shares. */
class CeremonyMenuTest extends CeremonyDriver {
    private static final KeyId TRANSPORT = new KeyId("transport/sample", 1);
    private static final KeyId RECEIVED = new KeyId("sample/received", 1);

    private void choosePlan(String entry) throws IOException {
        press("#menu-" + entry);
        settle();
        inspect("ceremony-" + entry);
    }

    private void hold() {
        if (isOffered("#dialog-accept")) {
            press("#dialog-accept");
        }
        finish(begin());
    }

    private void holdAndLeave() {
        hold();
        press("#record-done");
    }

    @Test
    void eachEntryLeadsToItsCeremony() throws IOException {
        openRehearsal();
        go("ceremonies");
        choosePlan("create");
        fill("#form-label", TRANSPORT.label());
        choose("#form-kind", "aes256");
        choose("#form-purpose", "transporting");
        choose("#form-custodians", "2");
        choose("#form-threshold", "2");
        holdAndLeave();

        if (Project.longRun()) {
            holdTheRest();
            return;
        }
        for (String entry : List.of("exportComponents", "replace", "backUp")) {
            choosePlan(entry);
            press("#dialog-accept");
            waitForText("steps, checked");
            assertThat(shownText()).contains("Custodian 2", "type your share");
            press("#script-back");
        }
    }

    private void holdTheRest() throws IOException {
        passAKeyOnInComponents();
        passAKeyOnInABlock();

        choosePlan("state");
        choose("#form-key", RECEIVED.label());
        choose("#form-change", "Retire");
        holdAndLeave();
        assertThat(station().ceremonies().register().keys())
                .anyMatch(key -> key.id().equals(RECEIVED) && key.state() == KeyState.RETIRED);

        Map<Integer, String> before = Map.copyOf(shares);
        choosePlan("replace");
        choose("#form-outgoing", "1");
        holdAndLeave();
        assertThat(shares.values()).doesNotContainAnyElementsOf(before.values());

        choosePlan("backUp");
        holdAndLeave();
        choosePlan("checkShare");
        holdAndLeave();

        choosePlan("token");
        fill("#form-library", SoftHsm.library().toString());
        fill("#form-tokenLabel", "sample-by-ceremony");
        holdAndLeave();
        assertThat(Tokens.list(SoftHsm.library())).map(VaultInfo::label).contains("sample-by-ceremony");
    }

    private void passAKeyOnInComponents() throws IOException {
        choosePlan("exportComponents");
        choose("#form-components", "2");
        holdAndLeave();

        choosePlan("importComponents");
        fill("#form-label", "sample/joined");
        choose("#form-kind", "aes256");
        choose("#form-components", "2");
        holdAndLeave();
        assertThat(station().vault().checkValue(new KeyId("sample/joined", 1)))
                .isEqualTo(station().vault().checkValue(TRANSPORT));
    }

    private void passAKeyOnInABlock() throws IOException {
        choosePlan("exportBlocks");
        choose("#form-keys", "sample/joined");
        hold();
        press("#record-saveBlocks");
        saveAs("blocks.txt");
        settle();
        press("#record-done");

        press("#menu-importBlocks");
        pickFile("blocks.txt");
        fill("#form-block", RECEIVED.label());
        inspect("ceremony-importBlocks");
        holdAndLeave();
        assertThat(station().vault().checkValue(RECEIVED))
                .isEqualTo(station().vault().checkValue(TRANSPORT));
    }
}
