package org.cardwright.station.window;

import java.util.List;
import org.cardwright.station.window.kit.ScreenEntry;
import org.cardwright.station.window.settings.AppearanceSection;
import org.cardwright.station.window.settings.SettingsScreen;
import org.cardwright.station.window.status.StatusScreen;
import org.cardwright.station.window.status.VersionSection;

/** Everything that the window shows, in order. A new screen or section needs one line here. */
final class Screens {
    /** Each is a box on the Status screen. */
    private static final List<ScreenEntry> STATUS = List.of(
            // the station itself
            VersionSection.ENTRY
            // what it is connected to
            );

    /** Each is a tab of the Settings screen. */
    private static final List<ScreenEntry> SETTINGS = List.of(
            // for everyone
            AppearanceSection.ENTRY
            // for administrators
            );

    /** Each is a button on the rail. A person starts on the first that is open to them. */
    static final List<ScreenEntry> ALL = List.of(
            // making and servicing cards
            // keys and grants
            // records and upkeep
            StatusScreen.entry(STATUS), SettingsScreen.entry(SETTINGS));

    private Screens() {}
}
