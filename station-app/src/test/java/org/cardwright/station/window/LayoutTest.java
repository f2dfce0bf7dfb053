package org.cardwright.station.window;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import javafx.scene.control.Tab;
import javafx.scene.control.TabPane;
import org.cardwright.station.Cli;
import org.cardwright.station.window.kit.Language;
import org.cardwright.station.window.kit.ScreenEntry;
import org.junit.jupiter.api.Test;

/** Walks every screen and tab, in the two languages whose words are the longest. */
class LayoutTest extends WindowDriver {
    @Test
    void nothingIsCutShortOrOutOfTheWindowAt1366By768() throws IOException {
        new Cli(home).run("demo", "--cards", 2).ok();
        openRehearsal();
        Set<String> faults = new TreeSet<>();
        for (Language language : List.of(Language.SPANISH, Language.PORTUGUESE)) {
            look(language, language == Language.PORTUGUESE);
            for (ScreenEntry screen : Screens.ALL) {
                go(screen.id());
                faults.addAll(clippedTexts());
                screenshot(screen.id() + "-" + Language.locale().getLanguage());
                for (Tab tab : fromFx(() -> visible(".tab-pane")
                        .flatMap(pane -> ((TabPane) pane).getTabs().stream())
                        .toList())) {
                    onFx(() -> tab.getTabPane().getSelectionModel().select(tab));
                    settle();
                    faults.addAll(clippedTexts());
                }
            }
        }

        assertThat(stage().getScene().getWidth()).isEqualTo(1366);
        assertThat(faults).isEmpty();
    }
}
