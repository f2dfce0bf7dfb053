package org.cardwright.station.window.grants;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import javafx.scene.control.Label;
import javafx.scene.control.TableView;
import javafx.scene.input.KeyCode;
import org.cardwright.authority.offline.AuthorityFiles;
import org.cardwright.authority.protocol.GrantState;
import org.cardwright.authority.protocol.RevocationKind;
import org.cardwright.authority.service.Enrolments;
import org.cardwright.authority.service.GrantSummary;
import org.cardwright.authority.service.KeyAuthority;
import org.cardwright.common.Actor;
import org.cardwright.common.Progress;
import org.cardwright.common.Serial;
import org.cardwright.engine.authority.AuthorityHost;
import org.cardwright.engine.authority.AuthorityOffice;
import org.cardwright.engine.authority.OfficerFiles;
import org.cardwright.engine.grants.Grants;
import org.cardwright.engine.grants.Links;
import org.cardwright.engine.order.Order;
import org.cardwright.engine.order.OrderRules;
import org.cardwright.engine.station.Station;
import org.cardwright.profiles.Authorizer;
import org.cardwright.profiles.Profile;
import org.cardwright.profiles.library.Profiles;
import org.cardwright.station.window.WindowDriver;
import org.cardwright.station.window.kit.Language;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GrantsScreenTest extends WindowDriver {
    private static final Actor OPERATOR = Actor.rehearsing("sample-operator");
    private static final Profile JALISCO = Profiles.builtIn("jalisco");

    @TempDir
    Path elsewhere;

    private String askFrom(Station factory, int first, int count) {
        Order order = Order.range(new Serial(first), count, OrderRules.of(JALISCO));
        return new Grants(factory)
                .request(OPERATOR, JALISCO, order, 30, files::resolve, Progress.NONE)
                .get(0)
                .grant()
                .id();
    }

    @Test
    void officersServeEnrolApproveAndRevoke() throws IOException {
        openRehearsal();
        go("grants");
        press("#grants-server");
        press("#server-start");
        fill("#server-port", "0");
        press("#dialog-accept");
        waitForText("Serving on");
        String url = shownText().replaceAll("(?s).*Serving on (\\S+).*", "$1");

        try (Station factory = Station.createRehearsal(elsewhere)) {
            press("#grants-stations");
            press("#stations-enrol");
            Path enrolment = saveAs("sample.enrolment");
            fill("#enrol-id", Links.of(factory).stationId());
            fill("#enrol-name", "Sample factory");
            fill("#enrol-url", url);
            screenshot("grants-enrol");
            press("#dialog-accept");
            Label code = find("#enrol-codeTitle");
            Links.of(factory).add(OPERATOR, Actor.rehearsing("sample-second"), enrolment, code.getText());
            robot.type(KeyCode.ESCAPE);
            String id = askFrom(factory, 100_001, 25_000);

            press("#grants-requests");
            press("#decide-approve");
            waitForText("Allow Sample factory to make 25,000 cards");
            press("#dialog-accept");
            press("#decide-second");
            signInDialog("sample-officer-2", "");
            find("#decide-revoke");
            Grants grants = new Grants(factory);
            grants.refresh();
            assertThat(grants.known().get(0).state()).isEqualTo(GrantState.GRANTED);

            press("#decide-revoke");
            fill("#decide-reason", "Contract ended");
            press("#dialog-accept");
            waitForText("Revoked");
            assertThatThrownBy(() -> grants.clear(
                            OPERATOR,
                            factory.bind(JALISCO),
                            Order.range(new Serial(100_001), 25_000, OrderRules.of(JALISCO)),
                            Progress.NONE))
                    .hasMessageContaining("revoked grant " + id + ": Contract ended");

            askFrom(factory, 200_001, 40_000);
            waitForText("Waiting for officers");
            onFx(() -> robot.lookup(".table-view")
                    .queryAllAs(TableView.class)
                    .forEach(table -> table.getSelectionModel().selectFirst()));
            screenshot("grants-requests");

            press("#grants-revocation");
            press("#revocation-media #revocation-add");
            fill("#revocation-uid", "04:A1:B2:C3:D4:E5:F6");
            press("#dialog-accept");
            waitForText("Version 1. Entries: 1.");

            assertThat(Links.of(factory).test(Authorizer.AUTHORITY).listVersions())
                    .containsEntry(RevocationKind.MEDIA, 1);
        }
    }

    @Test
    void enrollingAStationAgainAsksForASecondOfficer() throws IOException {
        Enrolments enrolments =
                AuthorityOffice.of(openRehearsal().station()).authority().enrolments();
        String id = "ST00000000000A";
        enrolments
                .enrol(OPERATOR, null, new Enrolments.Applicant(id, "Sample factory", true, null, null, null))
                .close();
        go("grants");
        press("#grants-stations");
        press("#stations-enrol");
        Path enrolment = saveAs("again.enrolment");
        fill("#enrol-id", id);
        fill("#enrol-name", "Sample factory");
        press("#dialog-accept");

        waitForText("has been enrolled before");
        screenshot("grants-enrol-again");
        assertThat(enrolment).doesNotExist();
        signInDialog("sample-officer-2", "");

        find("#enrol-codeTitle");
        assertThat(enrolments.find(id).orElseThrow().enrolment().number()).isEqualTo(2);
    }

    @Test
    void aStationEnrolsTestsItsLinkAndAsks() throws IOException {
        openRehearsal();
        try (Station home = Station.createRehearsal(elsewhere)) {
            KeyAuthority authority = AuthorityOffice.of(home).authority();
            OfficerFiles officerFiles = new OfficerFiles(authority);
            try (AuthorityHost host = AuthorityHost.embedded(
                    authority, OPERATOR, home.home(), AuthorityHost.listenAddress(null, 0), true)) {
                String code = officerFiles.enrol(
                        OPERATOR,
                        null,
                        new Enrolments.Applicant(
                                Links.of(station()).stationId(),
                                "Sample factory",
                                true,
                                null,
                                officerFiles.broker(host.address(), null),
                                null),
                        files.resolve("sample.enrolment"));
                go("settings");
                press("#settings-links");
                press("#links-add");
                press("#links-choose");
                pickFile("sample.enrolment");
                fill("#links-code", "0".repeat(32));
                press("#dialog-accept");
                settle();
                assertThat(isOffered("#signIn-name"))
                        .as("a second person for a wrong code")
                        .isFalse();
                fill("#links-code", code);
                press("#dialog-accept");
                waitForText(authority.id());
                inspect("link-second-person");
                signInDialog("sample-second", "");
                waitForText(host.address().toString());
                screenshot("settings-links");

                go("grants");
                press("#own-request");
                fill("#request-first", "1");
                fill("#request-count", "many");
                press("#dialog-accept");
                waitForText("Count: type a whole number");
                fill("#request-count", "500");

                press("#dialog-accept");
                waitForText("Waiting for officers");
                assertThat(authority.approvals().all())
                        .extracting(GrantSummary::serials)
                        .containsExactly("1-500");

                go("status");
                press("#links-test");
                waitForText("Connected and authenticated.");
                assertThat(shownText())
                        .contains("Clock difference", "Last contact")
                        .doesNotContain("never");
                screenshot("status-links");
            }
            press("#links-test");
            waitForText("is down");
            look(Language.PORTUGUESE, true);
            go("grants");
            waitForText("Aguardando oficiais");
            screenshot("grants-own-pt");
        }
    }

    @Test
    void aFactoryWithNoNetworkCarriesFiles() throws IOException {
        openRehearsal();
        try (Station home = Station.createRehearsal(elsewhere)) {
            KeyAuthority authority = AuthorityOffice.of(home).authority();
            Links links = Links.of(station());
            Path enrolment = files.resolve("sample.enrolment");
            links.add(
                    OPERATOR,
                    Actor.rehearsing("sample-second"),
                    enrolment,
                    new OfficerFiles(authority)
                            .enrol(
                                    OPERATOR,
                                    null,
                                    new Enrolments.Applicant(
                                            links.stationId(), "Sample factory", false, null, null, null),
                                    enrolment));
            AuthorityFiles desk = new AuthorityFiles(authority);

            go("grants");
            press("#own-request");
            fill("#request-first", "1");
            fill("#request-count", "1");
            press("#dialog-accept");
            Path request = saveAs("sample.request");
            waitForText("Take this to the authority");
            String id = desk.takeIn(OPERATOR, request, Progress.NONE).id();
            authority.approvals().approve(OPERATOR, id);
            authority.approvals().approve(Actor.rehearsing("sample-officer-2"), id);
            desk.writeGrant(OPERATOR, id, files.resolve("sample.grant"), Progress.NONE);

            press("#own-import");
            pickFile("sample.grant");
            waitForText("Granted");
            go("line");
            press("#order-range");
            fill("#order-first", "1");
            fill("#order-count", "1");
            press("#dialog-accept");
            settle();
            press("#line-start");
            waitForText("The authority has yet to hear the results");
            inspect("line-results-owed");

            go("grants");
            press("#own-close");
            press("#dialog-accept");
            Path results = saveAs("sample.results");
            waitForText("sample.results");

            assertThat(desk.takeIn(OPERATOR, results, Progress.NONE).state()).isEqualTo(GrantState.CLOSED);
        }
    }
}
