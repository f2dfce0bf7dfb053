package org.cardwright.engine.selftest;

import java.util.List;
import java.util.Optional;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;
import org.cardwright.engine.guard.SettingsGuard;
import org.cardwright.engine.station.Station;

/** No account or setting was changed by hand. */
final class SettingsCheck implements Check {
    private static final Texts TEXTS = Texts.of(SettingsCheck.class);

    @Override
    public Optional<Message> reasonToSkip(Station station) {
        return station.isRehearsal() ? Optional.of(TEXTS.get("settings.rehearsal")) : Optional.empty();
    }

    @Override
    public Message run(Station station) {
        List<Message> strangers = new SettingsGuard(station).strangers();
        if (!strangers.isEmpty()) {
            throw TEXTS.notReady("settings.changed", strangers);
        }
        return TEXTS.get("settings.good");
    }
}
