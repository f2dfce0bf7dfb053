package org.cardwright.station.window.settings;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import javafx.scene.Node;
import javafx.scene.control.Button;
import org.cardwright.common.Product;
import org.cardwright.common.Texts;
import org.cardwright.engine.administration.Updates;
import org.cardwright.engine.installation.UpdateKey;
import org.cardwright.engine.kiosk.Kiosk;
import org.cardwright.station.window.kit.Banner;
import org.cardwright.station.window.kit.Form;
import org.cardwright.station.window.kit.Screen;
import org.cardwright.station.window.kit.Tone;
import org.cardwright.station.window.kit.Ui;
import org.cardwright.station.window.kit.Workspace;
import org.kordamp.ikonli.feather.Feather;

/** Pins the update key, and installs a package that it has signed. */
final class UpdatePanel implements Screen {
    private static final Texts TEXTS = Texts.of(UpdatePanel.class);

    private final Workspace workspace;
    private final Updates updates;
    private final Form facts = new Form();
    private final Banner result = new Banner();
    private final Button install = Ui.primary(TEXTS.get("update.choose"), Feather.DOWNLOAD, this::chooseUpdate);

    UpdatePanel(Workspace workspace) {
        this.workspace = workspace;
        this.updates = new Updates(workspace.station());
    }

    @Override
    public Node content() {
        boolean kiosk = Kiosk.ofThisComputer().isPresent();
        Button pin = Ui.button(TEXTS.get("update.pin"), Feather.KEY, this::chooseKey);
        Ui.show(pin, !kiosk);
        install.setDisable(true);
        return Ui.panel(
                TEXTS.get("update.title"),
                facts,
                Ui.muted(TEXTS.get("update.about")),
                Ui.muted(kiosk ? TEXTS.get("update.aboutKioskKey") : TEXTS.get("update.aboutKey")),
                result,
                Ui.row(pin, Ui.spacer(), install));
    }

    @Override
    public void shown() {
        workspace.tasks().run(() -> UpdateKey.pinned(workspace.station().home()), this::show, result::fail);
    }

    private void show(Optional<UpdateKey> key) {
        facts.clear();
        facts.fact(TEXTS.get("update.version"), Product.VERSION)
                .fact(
                        TEXTS.get("update.key"),
                        key.<Object>map(pinned -> Ui.code(pinned.fingerprint().replaceFirst("(.{32})", "$1\n")))
                                .orElse(TEXTS.get("update.noKey")));
        install.setDisable(key.isEmpty());
    }

    private void chooseKey() {
        workspace
                .files()
                .open(
                        TEXTS.get("update.keyFile"),
                        List.of("pem", "pub", "der"),
                        file -> workspace.tasks().run(() -> UpdateKey.read(file), this::pin));
    }

    private void pin(UpdateKey key) {
        SettingsScreen.agree(
                workspace, TEXTS.get("update.pinning", key.fingerprint()), both -> updates.pin(both, key), this::shown);
    }

    private void chooseUpdate() {
        result.clear();
        workspace.files().open(TEXTS.get("update.file"), List.of("deb", "gz"), this::check);
    }

    private void check(Path file) {
        workspace
                .tasks()
                .runLong(
                        TEXTS.get("update.checking"),
                        progress -> updates.check(workspace.actor(), file, progress),
                        found -> workspace
                                .dialogs()
                                .confirm(
                                        TEXTS.get("update.title"),
                                        found,
                                        TEXTS.get("update.install"),
                                        () -> install(file)));
    }

    private void install(Path file) {
        workspace
                .tasks()
                .runLong(
                        TEXTS.get("update.installing"),
                        progress -> updates.install(workspace.actor(), file, progress),
                        outcome -> result.show(Tone.GOOD, outcome));
    }
}
