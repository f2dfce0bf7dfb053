package org.cardwright.station.window;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import java.util.Set;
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
