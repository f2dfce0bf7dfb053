package org.cardwright.engine.selftest;

import java.util.List;
import java.util.Optional;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;
import org.cardwright.engine.guard.SettingsGuard;
import org.cardwright.engine.home.Home;

/** No account or setting was changed by hand. */
final class SettingsCheck implements Check {
    private static final Texts TEXTS = Texts.of(SettingsCheck.class);

    private final Home home;
    private final SettingsGuard guard;

    SettingsCheck(Home home, SettingsGuard guard) {
        this.home = home;
        this.guard = guard;
    }

    @Override
    public Optional<Message> reasonToSkip() {
        return home.isRehearsal() ? Optional.of(TEXTS.get("settings.rehearsal")) : Optional.empty();
    }

    @Override
    public Message run() {
        List<Message> strangers = guard.strangers();
        if (!strangers.isEmpty()) {
            throw TEXTS.notReady("settings.changed", strangers);
        }
        return TEXTS.get("settings.good");
    }
}
