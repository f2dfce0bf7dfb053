package org.cardwright.station.window;

import static org.assertj.core.api.Assertions.assertThat;

import javafx.application.Application;
import org.cardwright.station.window.kit.Appearance;
import org.cardwright.station.window.kit.Language;
import org.junit.jupiter.api.Test;

class AppearanceTest extends WindowDriver {
    @Test
    void languageAndThemeChangeAtOnceAndAreKept() {
        openRehearsal();
        go("settings");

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
}
