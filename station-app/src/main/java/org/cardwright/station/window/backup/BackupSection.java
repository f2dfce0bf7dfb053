package org.cardwright.station.window.backup;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import javafx.scene.Node;
import javafx.scene.layout.VBox;
import org.cardwright.common.Actor;
import org.cardwright.common.Role;
import org.cardwright.common.Texts;
import org.cardwright.engine.backup.Backup;
import org.cardwright.engine.backup.Backups;
import org.cardwright.engine.station.Station;
import org.cardwright.station.window.kit.Banner;
import org.cardwright.station.window.kit.Form;
import org.cardwright.station.window.kit.Screen;
import org.cardwright.station.window.kit.ScreenEntry;
import org.cardwright.station.window.kit.Tone;
import org.cardwright.station.window.kit.Ui;
import org.cardwright.station.window.kit.Workspace;
import org.kordamp.ikonli.feather.Feather;

/** The tab of Settings that makes a backup. */
public final class BackupSection implements Screen {
    private static final Texts TEXTS = Texts.of(BackupSection.class);
    public static final ScreenEntry ENTRY = new ScreenEntry(
            "backup", TEXTS.get("backup.title"), Feather.ARCHIVE, Set.of(Role.ADMINISTRATOR), BackupSection::new);

    private final Workspace workspace;
    private final Station station;
    private final Form latest = new Form();
    private final VBox made = new VBox();

    private BackupSection(Workspace workspace) {
        this.workspace = workspace;
        this.station = workspace.station();
    }

    @Override
    public Node content() {
        VBox make = Ui.panel(
                TEXTS.get("backup.title"),
                Ui.muted(TEXTS.get("backup.about")),
                latest,
                Ui.row(Ui.primary(TEXTS.get("backup.make"), Feather.ARCHIVE, this::choosePlace)),
                made);
        VBox limits = Ui.panel(
                TEXTS.get("backup.keeping"),
                Ui.muted(TEXTS.get("backup.protection")),
                Ui.muted(TEXTS.get("backup.restoring")));
        Backups.omissions(station.home())
                .forEach(omission -> limits.getChildren().add(Banner.of(Tone.WARNING, omission)));
        return Ui.scroll(Ui.sideBySide(new VBox(make), new VBox(limits)));
    }

    @Override
    public void shown() {
        workspace.tasks().run(() -> Backups.latest(station), time -> {
            latest.clear();
            latest.fact(TEXTS.get("backup.latest"), time.isPresent() ? time.get() : TEXTS.get("backup.none"));
        });
    }

    private void choosePlace() {
        workspace
                .files()
                .save(TEXTS.get("backup.make"), Backups.suggestedName(station.home(), station.clock()), this::make);
    }

    private void make(Path file) {
        Actor administrator = workspace.actor();
        workspace
                .tasks()
                .runLong(
                        TEXTS.get("backup.making"),
                        progress -> {
                            Backup backup =
                                    Backups.make(station.home(), administrator, file, station.clock(), progress);
                            Backups.record(station, administrator, backup);
                            return backup;
                        },
                        this::show);
    }

    private void show(Backup backup) {
        made.getChildren()
                .setAll(List.of(Ui.column(Banner.of(Tone.GOOD, TEXTS.get("backup.done")), BackupFacts.of(backup))));
        shown();
    }
}
