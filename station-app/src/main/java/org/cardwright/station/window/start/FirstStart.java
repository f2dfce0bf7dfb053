package org.cardwright.station.window.start;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import javafx.scene.control.Button;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.cardwright.common.Actor;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;
import org.cardwright.engine.station.Station;
import org.cardwright.station.window.backup.RestoreSteps;
import org.cardwright.station.window.kit.Banner;
import org.cardwright.station.window.kit.Language;
import org.cardwright.station.window.kit.Overlay;
import org.cardwright.station.window.kit.Tasks;
import org.cardwright.station.window.kit.Ui;
import org.cardwright.station.window.shell.Backdrop;
import org.kordamp.ikonli.Ikon;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/** What the window shows where there is no home yet. */
public final class FirstStart {
    private static final Texts TEXTS = Texts.of(FirstStart.class);

    private final Overlay overlay;
    private final Path folder;
    private final RestoreSteps restore;
    private final Consumer<Language> language;
    private final BiConsumer<Station, Optional<Actor>> made;

    /** {@code made} gets the open station and, in production, the administrator who set it up. A restored home is left to {@code openHome}. */
    public FirstStart(
            Overlay overlay,
            Path folder,
            Consumer<Language> language,
            Runnable openHome,
            BiConsumer<Station, Optional<Actor>> made) {
        this.restore = new RestoreSteps(overlay, folder, openHome);
        this.overlay = overlay;
        this.folder = folder;
        this.language = language;
        this.made = made;
    }

    public void show() {
        Banner problem = new Banner();
        HBox choices = new HBox(16);
        Button rehearse = Ui.primary(
                TEXTS.get("start.rehearse"),
                Feather.PLAY,
                () -> Tasks.submit(
                        choices,
                        problem,
                        () -> () -> Station.createRehearsal(folder),
                        station -> made.accept(station, Optional.empty())));
        Button produce = Ui.button(
                TEXTS.get("start.produce"),
                Feather.ARROW_RIGHT,
                () -> new ProductionSteps(overlay, folder, this::show, made).show());
        choices.getChildren()
                .add(Ui.grow(Ui.sideBySide(
                        choice(Feather.BOX, TEXTS.get("start.rehearsal"), TEXTS.get("start.aboutRehearsal"), rehearse),
                        choice(
                                Feather.SHIELD,
                                TEXTS.get("start.production"),
                                TEXTS.get("start.aboutProduction"),
                                produce))));
        VBox card = Backdrop.card(
                820,
                TEXTS.get("start.title"),
                choices,
                problem,
                Ui.row(restore.button()),
                Ui.styled(Ui.muted(TEXTS.get("start.folder", folder.toAbsolutePath())), "hint"));
        overlay.setContent(Backdrop.around(card, Backdrop.languages(chosen -> {
            language.accept(chosen);
            show();
        })));
        overlay.focusTop();
    }

    private static VBox choice(Ikon icon, Message title, Message about, Button button) {
        button.setMaxWidth(Double.MAX_VALUE);
        return Ui.styled(Ui.box(new FontIcon(icon), Ui.heading(title), Ui.muted(about), Ui.spacer(), button), "choice");
    }
}
