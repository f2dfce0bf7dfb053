package org.cardwright.station.window.shell;

import java.util.Optional;
import java.util.concurrent.Executors;
import javafx.geometry.Insets;
import javafx.scene.layout.StackPane;
import org.cardwright.common.Message;
import org.cardwright.common.Secret;
import org.cardwright.common.Texts;
import org.cardwright.engine.administration.SignIn;
import org.cardwright.engine.home.TokenChoice;
import org.cardwright.engine.station.Station;
import org.cardwright.station.window.kit.Banner;
import org.cardwright.station.window.kit.Dialogs;
import org.cardwright.station.window.kit.Form;
import org.cardwright.station.window.kit.SecretField;
import org.cardwright.station.window.kit.SelfTestState;
import org.cardwright.station.window.kit.Tone;
import org.cardwright.station.window.kit.Ui;
import org.cardwright.station.window.kit.Workspace;
import org.kordamp.ikonli.feather.Feather;

/** Stands over every screen while the vault is locked, to take its PIN, or while the self-test fails. */
final class AlertBar extends StackPane {
    private static final Texts TEXTS = Texts.of(AlertBar.class);

    private final Workspace workspace;
    private final Dialogs dialogs;
    private final Runnable unlocked;
    private final Banner banner = new Banner();
    private Optional<Message> alert = Optional.empty();

    AlertBar(Workspace workspace, Runnable unlocked) {
        this.workspace = workspace;
        this.dialogs = workspace.dialogs();
        this.unlocked = unlocked;
        setPadding(new Insets(12, 24, 0, 24));
        getChildren().add(banner);
        Ui.show(this, false);
        if (!workspace.station().isLocked()
                && SelfTestState.of(workspace).results().isEmpty()) {
            selfTest();
        }
        update();
    }

    void update() {
        boolean locked = workspace.station().isLocked();
        Optional<Message> now = locked
                ? Optional.of(TEXTS.get("vault.locked"))
                : SelfTestState.of(workspace)
                        .firstFailure()
                        .map(failed -> TEXTS.get("selfTest.failed", failed.title(), failed.finding()));
        if (now.equals(alert)) {
            return;
        }
        alert = now;
        Ui.show(this, now.isPresent());
        now.ifPresent(text -> banner.show(
                locked ? Tone.WARNING : Tone.BAD,
                text,
                locked
                        ? Ui.button(TEXTS.get("vault.unlock"), Feather.UNLOCK, this::ask)
                        : Ui.button(TEXTS.get("selfTest.again"), Feather.REFRESH_CW, this::selfTest)));
    }

    private void selfTest() {
        SelfTestState.of(workspace).run(workspace, this::update);
    }

    private void ask() {
        Station station = workspace.station();
        TokenChoice token = station.home().settings().token();
        SecretField pin = new SecretField();
        Form form = token == null
                ? new Form().field(TEXTS.get("vault.passphrase"), pin)
                : new Form()
                        .fact(TEXTS.get("vault.token"), token.label())
                        .field(TEXTS.get("vault.pin"), pin)
                        .hint(TEXTS.get("vault.tries"));
        dialogs.form(
                TEXTS.get("vault.unlock"),
                form,
                TEXTS.get("vault.unlock"),
                () -> {
                    if (pin.getLength() == 0) {
                        // An empty PIN would cost one of the token's few tries.
                        throw TEXTS.badInput("vault.empty");
                    }
                    Secret typed = pin.take();
                    return Executors.callable(
                            () -> {
                                try (typed) {
                                    new SignIn(station).unlockVault(workspace.actor(), typed);
                                }
                            },
                            true);
                },
                done -> {
                    update();
                    selfTest();
                    unlocked.run();
                });
    }
}
