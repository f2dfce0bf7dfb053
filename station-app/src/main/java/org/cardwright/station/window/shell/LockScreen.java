package org.cardwright.station.window.shell;

import java.util.Optional;
import java.util.function.Consumer;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Pane;
import javafx.scene.layout.VBox;
import org.cardwright.common.Actor;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;
import org.cardwright.engine.home.Home;
import org.cardwright.station.window.kit.Banner;
import org.cardwright.station.window.kit.Dialogs;
import org.cardwright.station.window.kit.Overlay;
import org.cardwright.station.window.kit.Screen;
import org.cardwright.station.window.kit.SignInForm;
import org.cardwright.station.window.kit.Tasks;
import org.cardwright.station.window.kit.Tone;
import org.cardwright.station.window.kit.Ui;
import org.kordamp.ikonli.feather.Feather;

/** Asks who is there. A running batch stays in view beside it, since feeding cards takes no key and no click. */
final class LockScreen {
    private static final Texts TEXTS = Texts.of(LockScreen.class);
    private static final double WIDTH = 440;

    private final Overlay overlay = new Overlay();
    private final Banner problem = new Banner();
    private final SignInForm fields;
    private final Optional<Screen> glance;

    LockScreen(Shell shell, Optional<Screen> glance, Consumer<Actor> signedIn) {
        this.glance = glance;
        this.fields = new SignInForm(shell.station());
        Home home = shell.station().home();
        HBox buttons = Ui.row(Ui.button(TEXTS.get("rail.leave"), Feather.POWER, shell::leave), Ui.spacer());
        Button signIn = Ui.primary(
                TEXTS.get("lock.signIn"), Feather.LOG_IN, () -> Tasks.submit(buttons, problem, fields::take, signedIn));
        signIn.setDefaultButton(true);
        buttons.getChildren().add(signIn);
        Node about = Ui.muted(TEXTS.get("lock.station", home.identity().stationId()));
        VBox card = Backdrop.card(WIDTH, TEXTS.get("lock.title"), about, fields.form(), problem, buttons);
        if (home.isRehearsal()) {
            Button skip = Ui.button(TEXTS.get("lock.skip"), null, () -> signedIn.accept(Shell.REHEARSER));
            skip.setMaxWidth(Double.MAX_VALUE);
            card.getChildren().add(skip);
        } else {
            RecoveryDialogs recovery = new RecoveryDialogs(shell.station(), new Dialogs(overlay), this::recovered);
            Button recover = Ui.button(TEXTS.get("lock.recover"), null, recovery::start);
            recover.setMaxWidth(Double.MAX_VALUE);
            card.getChildren().add(recover);
        }
        VBox backdrop = Backdrop.around(
                card,
                Backdrop.languages(
                        language -> shell.changeAppearance(shell.appearance().withLanguage(language))));
        overlay.setContent(Backdrop.marked(
                home, glance.map(screen -> beside(screen, backdrop)).orElse(backdrop)));
    }

    private void recovered(String administrator) {
        problem.show(Tone.GOOD, TEXTS.get("recovery.done", administrator));
        fields.expect(administrator);
    }

    private static Pane beside(Screen glance, VBox signIn) {
        signIn.setMinWidth(WIDTH + 32);
        signIn.setPrefWidth(WIDTH + 32);
        return new BorderPane(glance.content(), null, signIn, null, null);
    }

    Overlay overlay() {
        return overlay;
    }

    void shown(Optional<String> lastPerson) {
        Overlay.focusFirst(fields.form());
        lastPerson.ifPresent(fields::expect);
        glance.ifPresent(Screen::shown);
    }

    void explain(Message why) {
        problem.show(Tone.INFO, why);
    }

    void hidden() {
        glance.ifPresent(Screen::hidden);
    }
}
