package org.cardwright.station.window.grants;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.Map;
import org.cardwright.authority.service.KeyAuthority;
import org.cardwright.common.Actor;
import org.cardwright.common.DurableFiles;
import org.cardwright.common.keys.KeyId;
import org.cardwright.engine.authority.AuthorityHost;
import org.cardwright.engine.authority.AuthorityOffice;
import org.cardwright.engine.authority.AuthoritySettings;
import org.cardwright.engine.authority.ServerAudit;
import org.cardwright.engine.station.Station;
import org.cardwright.hsm.Vault;
import org.cardwright.journal.Journal;
import org.cardwright.profiles.Authorizer;
import org.cardwright.station.window.WindowDriver;
import org.junit.jupiter.api.Test;

class AuthorityUpkeepTest extends WindowDriver {
    private static final Actor OFFICER = Actor.rehearsing("sample-officer");

    @Test
    void lostKeysAreReplacedABrokerIsJoinedAndDropsAreListed() throws IOException {
        Station station = openRehearsal().station();
        AuthorityOffice office = AuthorityOffice.of(station);
        String id = office.setUp(OFFICER, AuthoritySettings.of(Authorizer.AUTHORITY, null), null, false)
                .id();
        station.vault().destroy(new KeyId(Vault.STATION_PREFIX + id + "/signing", 1));

        go("grants");
        press("#grants-server");
        waitForText("lacks the keys of authority " + id);
        inspect("authority-keys-lost");
        press("#setup-again");
        press("#dialog-accept");
        settle();
        assertThatThrownBy(office::authority).hasMessageContaining("lacks the keys");
        press("#setup-replaceKeys");
        inspect("authority-replace-keys");
        press("#dialog-accept");
        find("#server-join");
        KeyAuthority authority = office.authority();
        assertThat(authority.id()).isEqualTo(id);

        try (AuthorityHost broker = AuthorityHost.embedded(
                authority, OFFICER, station.home(), AuthorityHost.listenAddress(null, 0), false)) {
            press("#server-join");
            fill("#enrol-url", broker.address().toString());
            fill("#link-user", "sample-user");
            press("#dialog-accept");
            waitForText("Choose a file first");
            inspect("authority-join");
            fill("#link-user", "");
            press("#dialog-accept");
            waitForText("Serving on " + broker.address());
            press("#server-stop");
            settle();
        }

        authority.record("message-dropped", Journal.SYSTEM, Map.of("reason", "replayed", "sender", "ST0123456789AB"));
        try (Journal server = station.openJournal(
                DurableFiles.folder(AuthorityHost.journalFolder(station.home(), ServerAudit.SERVER)))) {
            server.append("authority.message-dropped", Journal.SYSTEM, Map.of("reason", "malformed"));
        }
        press("#drops-check");
        waitForText("Dropped messages found: 2.");
        assertThat(shownText()).contains("journal is whole", "ST0123456789AB", "received before", "not in the form");
        inspect("authority-drops");
    }
}
