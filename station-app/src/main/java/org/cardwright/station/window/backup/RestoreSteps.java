package org.cardwright.station.window.backup;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import javafx.scene.control.Button;
import javafx.scene.control.TextField;
import javafx.scene.layout.VBox;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;
import org.cardwright.engine.access.LockDown;
import org.cardwright.engine.backup.Backup;
import org.cardwright.engine.backup.Restores;
import org.cardwright.station.window.kit.Banner;
import org.cardwright.station.window.kit.Dialogs;
import org.cardwright.station.window.kit.FileDialogs;
import org.cardwright.station.window.kit.Form;
import org.cardwright.station.window.kit.Overlay;
import org.cardwright.station.window.kit.Tasks;
import org.cardwright.station.window.kit.Tone;
import org.cardwright.station.window.kit.Ui;
import org.cardwright.station.window.shell.Backdrop;
import org.kordamp.ikonli.feather.Feather;

/** Restoring, at the first start: which file, whether it is the right one, and what follows. */
public final class RestoreSteps {
    private static final Texts TEXTS = Texts.of(RestoreSteps.class);

    private final Overlay overlay;
    private final Dialogs dialogs;
    private final Path folder;
    private final Runnable openHome;

    public RestoreSteps(Overlay overlay, Path folder, Runnable openHome) {
        this.overlay = overlay;
        this.dialogs = new Dialogs(overlay);
        this.folder = folder;
        this.openHome = openHome;
    }

    public Button button() {
        return Ui.button(TEXTS.get("restore.title"), Feather.ARCHIVE, this::askForFile);
    }

    private void askForFile() {
        TextField file = new TextField();
        // A kiosk reaches only the files of its import folder.
        file.setEditable(LockDown.initial().folders() == null);
        Button browse = Ui.button(
                TEXTS.get("restore.browse"),
                Feather.FOLDER,
                () -> new FileDialogs(overlay, LockDown::initial)
                        .open(TEXTS.get("restore.title"), List.of("zip"), chosen -> file.setText(chosen.toString())));
        dialogs.form(
                TEXTS.get("restore.title"),
                Ui.column(new Form().field(TEXTS.get("restore.file"), file), Ui.row(Ui.spacer(), browse)),
                TEXTS.get("restore.next"),
                () -> {
                    Path path = pathOf(file.getText().strip());
                    return () -> Restores.describe(path);
                },
                this::confirm);
    }

    private static Path pathOf(String typed) {
        if (typed.isEmpty()) {
            throw TEXTS.badInput("restore.noFile");
        }
        try {
            return Path.of(typed);
        } catch (InvalidPathException e) {
            throw TEXTS.badInput("restore.noFile").because(e);
        }
    }

    private void confirm(Backup backup) {
        dialogs.ask(
                TEXTS.get("restore.title"),
                Ui.column(BackupFacts.of(backup), Ui.muted(TEXTS.get("restore.compare"))),
                TEXTS.get("restore.now"),
                () -> backup,
                this::restore);
    }

    private void restore(Backup backup) {
        new Tasks(dialogs)
                .runLong(
                        TEXTS.get("restore.working"),
                        progress -> Restores.restore(backup, folder, Clock.systemUTC(), progress),
                        this::advise);
    }

    private void advise(List<Message> advice) {
        VBox lines = Ui.column();
        advice.forEach(line -> lines.getChildren().add(Banner.of(Tone.WARNING, line)));
        Button open = Ui.primary(TEXTS.get("restore.open"), Feather.ARROW_RIGHT, openHome);
        overlay.setContent(
                Backdrop.around(Backdrop.card(820, TEXTS.get("restore.done"), lines, Ui.row(Ui.spacer(), open))));
        overlay.focusTop();
    }
}
