package org.cardwright.station.window.settings;

import java.util.List;
import java.util.function.Consumer;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;
import org.cardwright.engine.administration.Agreement;
import org.cardwright.station.window.kit.ScreenEntry;
import org.cardwright.station.window.kit.TabbedScreen;
import org.cardwright.station.window.kit.Workspace;
import org.kordamp.ikonli.feather.Feather;

/** The screen that holds the sections of settings. */
public final class SettingsScreen {
    private static final Texts TEXTS = Texts.of(SettingsScreen.class);

    private SettingsScreen() {}

    public static ScreenEntry entry(List<ScreenEntry> sections) {
        return TabbedScreen.entry(
                "settings", TEXTS.get("settings.title"), TEXTS.get("settings.about"), Feather.SETTINGS, sections);
    }

    /** Has a second person sign in, and makes the change on the agreement of both. */
    static void agree(Workspace workspace, Message what, Consumer<Agreement> change, Runnable done) {
        workspace.withSecondPerson(
                TEXTS.get("settings.agree", what),
                second -> {
                    change.accept(new Agreement(workspace.actor(), second));
                    return TEXTS.get("settings.saved");
                },
                saved -> {
                    workspace.dialogs().notice(saved);
                    done.run();
                });
    }
}
