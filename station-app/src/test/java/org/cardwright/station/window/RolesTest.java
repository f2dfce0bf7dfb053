package org.cardwright.station.window;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.Map;
import java.util.Set;
import javafx.scene.control.TableView;
import org.cardwright.common.Progress;
import org.cardwright.common.Role;
import org.cardwright.common.Serial;
import org.cardwright.engine.line.BatchRequest;
import org.cardwright.engine.line.Batches;
import org.cardwright.engine.order.Order;
import org.cardwright.engine.order.OrderRules;
import org.cardwright.profiles.Profile;
import org.cardwright.profiles.library.Profiles;
import org.cardwright.station.window.kit.Workspace;
import org.cardwright.testing.SoftHsm;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class RolesTest extends WindowDriver {
    private static final Map<String, Set<Role>> SCREENS = Map.of(
            "#go-line", Set.of(Role.OPERATOR),
            "#go-card", Set.of(Role.OPERATOR, Role.DESK_AGENT, Role.AUDITOR),
            "#go-status", Set.of(Role.values()));
    private static final Map<String, Set<Role>> SETTINGS = Map.of(
            "#settings-readers", Set.of(Role.ADMINISTRATOR),
            "#settings-profiles", Set.of(Role.ADMINISTRATOR),
            "#settings-station", Set.of(Role.ADMINISTRATOR),
            "#settings-operators", Set.of(Role.ADMINISTRATOR, Role.OFFICER, Role.AUDITOR));

    private final SoftHsm token = SoftHsm.create();

    @BeforeEach
    void openProduction() {
        SamplePeople.makeProduction(home, token);
        open();
    }

    @AfterEach
    void removeToken() {
        closeWindow();
        token.close();
    }

    @Test
    void anAdministratorIsRecoveredAtTheLockAndLockedOutByTheirOwnChange() throws IOException {
        String administrator = SamplePeople.name(Role.ADMINISTRATOR);
        String officer = SamplePeople.name(Role.OFFICER);
        String fresh = "other sample words";
        screenshot("lock-production");

        press("#lock-recover");
        fill("#recovery-name", administrator);
        fill("#password-new", fresh);
        fill("#password-new-again", fresh);
        screenshot("recovery");
        press("#dialog-accept");
        waitForText("Approval 1 of 3");
        signInDialog(officer, SamplePeople.PASSWORD);
        signInDialog(officer, SamplePeople.PASSWORD);
        assertThat(shownText()).contains("second, different person");
        signInDialog(SamplePeople.SECOND_OFFICER, SamplePeople.PASSWORD);
        screenshot("recovery-auditor");
        signInDialog(SamplePeople.name(Role.AUDITOR), SamplePeople.PASSWORD);
        waitForText("can now sign in");

        signInAs(administrator, fresh);
        assertThat(workspace().actor().name()).isEqualTo(administrator);

        go("settings");
        press("#settings-operators");
        TableView<?> accounts = find(".table-view");
        waitUntil("the accounts", () -> !accounts.getItems().isEmpty());
        onFx(() -> accounts.getSelectionModel().selectFirst());
        press("#operators-change");
        press("#role-auditor");
        press("#dialog-accept");
        signInDialog(officer, SamplePeople.PASSWORD);
        waitForText("Your own account has changed");
    }

    @Test
    void eachRoleIsOfferedItsOwnWorkAndRefusedTheRest() {
        assertThat(shownText()).contains("is locked");
        assertThat(isOffered("#lock-skip")).isFalse();
        for (Role role : Role.values()) {
            signInAs(SamplePeople.name(role), SamplePeople.PASSWORD);
            Workspace workspace = workspace();
            SCREENS.forEach((button, roles) ->
                    assertThat(isOffered(button)).as("%s for %s", button, role).isEqualTo(roles.contains(role)));
            go("settings");
            SETTINGS.forEach((tab, roles) ->
                    assertThat(isOffered(tab)).as("%s for %s", tab, role).isEqualTo(roles.contains(role)));
            if (role != Role.OPERATOR) {
                onFx(() -> workspace.go("line"));
                assertThat(shownText()).doesNotContain("Start the batch");
                Profile jalisco = Profiles.builtIn("jalisco");
                BatchRequest request = BatchRequest.of(jalisco, Order.range(new Serial(1), 1, OrderRules.of(jalisco)));
                assertThatThrownBy(
                                () -> Batches.of(workspace.station()).start(workspace.actor(), request, Progress.NONE))
                        .hasMessageContaining("may not do this");
            }
        }
    }
}
