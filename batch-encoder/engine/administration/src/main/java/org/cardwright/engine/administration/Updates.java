package org.cardwright.engine.administration;

import java.nio.file.Path;
import java.util.Map;
import org.cardwright.common.Actor;
import org.cardwright.common.Message;
import org.cardwright.common.Progress;
import org.cardwright.common.Refusal;
import org.cardwright.common.Role;
import org.cardwright.common.Texts;
import org.cardwright.engine.guard.Guarded;
import org.cardwright.engine.guard.SettingsGuard;
import org.cardwright.engine.installation.Update;
import org.cardwright.engine.installation.UpdateKey;
import org.cardwright.engine.kiosk.Kiosk;
import org.cardwright.engine.station.Station;
import org.cardwright.journal.Journal;

/** Pins the update key, and accepts the packages that it has signed. */
public final class Updates {
    private static final Texts TEXTS = Texts.of(Updates.class);
    private static final String PINNED = "update.key-pinned";

    private final Station station;
    private final StationSettings settings;
    private final SettingsGuard guard;
    private final ApprovedChanges changes;

    public Updates(Station station) {
        this.station = station;
        this.settings = new StationSettings(station);
        this.guard = new SettingsGuard(station);
        this.changes = ApprovedChanges.of(station);
    }

    /** Refuses on a kiosk, where nothing that the station's own user can write may decide what root installs. */
    public static void requireKeyInHome() {
        Kiosk.ofThisComputer().ifPresent(kiosk -> {
            throw TEXTS.notReady("update.rootPins", kiosk.updateKeyFile());
        });
    }

    /** Whoever holds the key decides what program the station runs, so it takes two. */
    public void pin(Agreement agreement, UpdateKey key) {
        requireKeyInHome();
        changes.carryOut(agreement.control(), PINNED, Map.of("key", key.fingerprint()), () -> store(key));
    }

    /** Only for a home that its founders are making at this moment. */
    public void pinAtSetUp(UpdateKey key) {
        station.journal().append(PINNED, Journal.SYSTEM, Map.of("key", key.fingerprint()));
        store(key);
    }

    private void store(UpdateKey key) {
        guard.change(Guarded.updateKey(key), () -> key.pinIn(station.home()));
    }

    /** Says what the package is, if {@link #install} would accept it. */
    public Message check(Actor actor, Path file, Progress progress) {
        try (Update update = checked(actor, file, progress)) {
            return TEXTS.get("update.good", update.name(), update.version());
        }
    }

    /** Returns what happened, and what is left for the person to do. */
    public Message install(Actor actor, Path file, Progress progress) {
        try (Update update = checked(actor, file, progress)) {
            settings.requireLineAtRest();
            Map<String, String> fields =
                    Map.of("package", update.name(), "version", update.version(), "sha256", update.digest());
            settings.journal(actor, "update.accepted", fields);
            return update.byHand().orElseGet(() -> {
                progress.report(0, 0);
                Message done = update.install();
                station.journal().append("update.installed", actor.name(), fields);
                return done;
            });
        }
    }

    private Update checked(Actor actor, Path file, Progress progress) {
        actor.require(Role.ADMINISTRATOR);
        UpdateKey key = UpdateKey.pinned(station.home()).orElseThrow(() -> {
            requireKeyInHome();
            return TEXTS.notReady("update.noKey");
        });
        try {
            return Update.check(file, key, progress);
        } catch (Refusal refusal) {
            settings.journal(
                    actor, "update.refused", Map.of("reason", refusal.message().key()));
            throw refusal;
        }
    }
}
