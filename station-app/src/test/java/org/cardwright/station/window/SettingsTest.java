package org.cardwright.station.window;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import javafx.application.Application;
import javafx.scene.control.TableView;
import org.cardwright.common.Role;
import org.cardwright.engine.access.Account;
import org.cardwright.engine.home.Home;
import org.cardwright.engine.station.Station;
import org.cardwright.profiles.Profile;
import org.cardwright.profiles.library.Profiles;
import org.cardwright.station.window.kit.Appearance;
import org.cardwright.station.window.kit.Language;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class SettingsTest extends WindowDriver {
    private static final String OPERATOR = SamplePeople.name(Role.OPERATOR);

    @BeforeEach
    void openSettings() {
        Station.createRehearsal(home).close();
        SamplePeople.addTo(home);
        openRehearsal();
        go("settings");
    }

    @Test
    void languageAndThemeChangeAtOnceAndAreKept() {
        choose("#general-language", "Português");
        waitForText("Configurações");
        choose("#general-theme", "Escuro");
        settle();

        assertThat(shownText()).contains("ENSAIO").doesNotContain("Settings");
        assertThat(Application.getUserAgentStylesheet()).contains("dark");
        assertThat(Appearance.load(home))
                .extracting(Appearance::language, Appearance::dark)
                .containsExactly(Language.PORTUGUESE, true);
    }

    @Test
    void theSecondPersonSeesTheDigestOfTheProfileToBeInstalled() throws IOException {
        String source = Profiles.builtIn("jalisco").source().replaceFirst("(?m)^name: jalisco$", "name: sample-city");
        Profile own = Profiles.read(Files.writeString(files.resolve("city.yaml"), source));
        Files.createSymbolicLink(files.resolve("elsewhere.yaml"), home.resolve("operators.json"));

        press("#settings-profiles");
        press("#profiles-install");
        waitForText("city.yaml");
        assertThat(shownText()).doesNotContain("elsewhere.yaml");
        pickFile("city.yaml");
        waitForText("system-id is unset");
        press("#dialog-accept");
        waitForText(own.digest().toString());
        assertThat(station().profiles().has(own)).isFalse();
        signInDialog(SamplePeople.name(Role.OFFICER), SamplePeople.PASSWORD);

        assertThat(station().profiles().has(own)).isTrue();
    }

    @Test
    void rolesAndPasswordsAreChanged() {
        press("#settings-operators");
        selectOperator();
        press("#operators-change");
        press("#role-auditor");
        agree();
        selectOperator();
        press("#operators-reset");
        newPassword("a first replacement");
        agree();

        signInAs(OPERATOR, "a first replacement");
        assertThat(workspace().actor().roles()).containsExactlyInAnyOrder(Role.OPERATOR, Role.AUDITOR);
        go("settings");
        press("#general-changePassword");
        fill("#general-currentPassword", "a first replacement");
        newPassword("a second replacement");
        press("#dialog-accept");
        waitForText("Your password is changed");
        signInAs(OPERATOR, "a first replacement");
        assertThat(shownText()).contains("is wrong");
    }

    private void selectOperator() {
        settle();
        TableView<Account> table = find("#operators-table");
        onFx(() -> table.getSelectionModel()
                .select(table.getItems().stream().map(Account::name).toList().indexOf(OPERATOR)));
    }

    private void newPassword(String password) {
        fill("#password-new", password);
        fill("#password-new-again", password);
    }

    private void agree() {
        press("#dialog-accept");
        signInDialog(SamplePeople.name(Role.OFFICER), SamplePeople.PASSWORD);
    }

    @Test
    void theCheckForCounterfeitChipsIsSwitchedOn() throws IOException {
        press("#settings-station");
        press("#line-originality");
        press("#line-save");

        waitUntil("the setting", () -> Home.at(home).settings().requiresOriginality());
        screenshot("settings-originality");
    }
}
