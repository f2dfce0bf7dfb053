package org.cardwright.station.window;

import java.util.List;
import org.cardwright.station.window.backup.BackupSection;
import org.cardwright.station.window.card.CardScreen;
import org.cardwright.station.window.ceremonies.CeremoniesScreen;
import org.cardwright.station.window.desk.DeskScreen;
import org.cardwright.station.window.grants.GrantsScreen;
import org.cardwright.station.window.grants.LinksSettings;
import org.cardwright.station.window.grants.LinksStatus;
import org.cardwright.station.window.keys.KeysScreen;
import org.cardwright.station.window.kit.ScreenEntry;
import org.cardwright.station.window.line.LineScreen;
import org.cardwright.station.window.machines.MachinesSection;
import org.cardwright.station.window.results.ResultsScreen;
import org.cardwright.station.window.sams.SamsScreen;
import org.cardwright.station.window.sams.SamsStatus;
import org.cardwright.station.window.settings.AppearanceSection;
import org.cardwright.station.window.settings.ComputerSection;
import org.cardwright.station.window.settings.OperatorsSection;
import org.cardwright.station.window.settings.ParametersSection;
import org.cardwright.station.window.settings.ReadersSection;
import org.cardwright.station.window.settings.SettingsScreen;
import org.cardwright.station.window.settings.StationSection;
import org.cardwright.station.window.status.ReadersStatus;
import org.cardwright.station.window.status.SelfTestSection;
import org.cardwright.station.window.status.StatusScreen;
import org.cardwright.station.window.status.VersionSection;

/** Everything that the window shows, in order. A new screen or section needs one line here. */
final class Screens {
    /** Each is a box on the Status screen, whose two columns should be about as tall. */
    private static final ScreenEntry STATUS = StatusScreen.entry(
            List.of(SelfTestSection.ENTRY, ReadersStatus.ENTRY),
            List.of(VersionSection.ENTRY, LinksStatus.ENTRY, SamsStatus.ENTRY));

    /** Each is a tab of the Settings screen. */
    private static final List<ScreenEntry> SETTINGS = List.of(
            // for everyone
            AppearanceSection.ENTRY,
            // for administrators
            ReadersSection.ENTRY,
            LinksSettings.ENTRY,
            MachinesSection.ENTRY,
            ParametersSection.ENTRY,
            OperatorsSection.ENTRY,
            StationSection.ENTRY,
            ComputerSection.ENTRY,
            BackupSection.ENTRY);

    /** Each is a button on the navigation bar. */
    static final List<ScreenEntry> ALL = List.of(
            // making and servicing cards
            LineScreen.ENTRY,
            CardScreen.ENTRY,
            DeskScreen.ENTRY,
            SamsScreen.ENTRY,
            // keys and grants
            KeysScreen.ENTRY,
            CeremoniesScreen.ENTRY,
            GrantsScreen.ENTRY,
            // records and upkeep
            ResultsScreen.ENTRY,
            STATUS,
            SettingsScreen.entry(SETTINGS));

    private Screens() {}
}
