package org.cardwright.station.window.backup;

import org.cardwright.common.Texts;
import org.cardwright.engine.backup.Backup;
import org.cardwright.engine.backup.Manifest;
import org.cardwright.engine.home.Mode;
import org.cardwright.station.window.kit.Form;
import org.cardwright.station.window.kit.Ui;

/** What tells one backup from another. */
final class BackupFacts {
    private static final Texts TEXTS = Texts.of(BackupFacts.class);

    private BackupFacts() {}

    static Form of(Backup backup) {
        Manifest manifest = backup.manifest();
        return new Form()
                .fact(TEXTS.get("facts.file"), backup.file().getFileName())
                .fact(
                        TEXTS.get("facts.station"),
                        manifest.mode() == Mode.REHEARSAL
                                ? TEXTS.get("facts.rehearsal", manifest.station())
                                : TEXTS.get("facts.production", manifest.station()))
                .fact(TEXTS.get("facts.made"), manifest.made())
                .fact(TEXTS.get("facts.digest"), Ui.digest(backup.digest()));
    }
}
