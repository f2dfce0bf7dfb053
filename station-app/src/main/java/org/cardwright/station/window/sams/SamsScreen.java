package org.cardwright.station.window.sams;

import java.util.List;
import java.util.Set;
import org.cardwright.common.Role;
import org.cardwright.common.Texts;
import org.cardwright.station.window.kit.ScreenEntry;
import org.cardwright.station.window.kit.TabbedScreen;
import org.kordamp.ikonli.feather.Feather;

/** The SAMs, and for officers and auditors the register, as two tabs. */
public final class SamsScreen {
    private static final Texts TEXTS = Texts.of(SamsScreen.class);

    public static final ScreenEntry ENTRY = TabbedScreen.entry(
            "sams",
            TEXTS.get("title"),
            TEXTS.get("about"),
            Feather.CPU,
            List.of(
                    new ScreenEntry("own", TEXTS.get("tab.own"), Feather.CPU, ScreenEntry.EVERYONE, OwnSamsPage::new),
                    new ScreenEntry(
                            "register",
                            TEXTS.get("tab.register"),
                            Feather.LIST,
                            Set.of(Role.OFFICER, Role.AUDITOR),
                            RegisterPage::new)));

    private SamsScreen() {}
}
