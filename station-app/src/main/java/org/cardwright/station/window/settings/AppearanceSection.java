package org.cardwright.station.window.settings;

import java.util.List;
import javafx.application.Platform;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.layout.VBox;
import org.cardwright.common.Actor;
import org.cardwright.common.Role;
import org.cardwright.common.Secret;
import org.cardwright.common.Texts;
import org.cardwright.engine.administration.Operators;
import org.cardwright.engine.administration.SignIn;
import org.cardwright.engine.station.Station;
import org.cardwright.station.window.kit.Dialogs;
import org.cardwright.station.window.kit.Form;
import org.cardwright.station.window.kit.Language;
import org.cardwright.station.window.kit.NewPassword;
import org.cardwright.station.window.kit.Screen;
import org.cardwright.station.window.kit.ScreenEntry;
import org.cardwright.station.window.kit.SecretField;
import org.cardwright.station.window.kit.Ui;
import org.cardwright.station.window.kit.Workspace;
import org.kordamp.ikonli.feather.Feather;

/** What anyone may set: language, theme, sound, and their own password. */
public final class AppearanceSection implements Screen {
    private static final Texts TEXTS = Texts.of(AppearanceSection.class);
    public static final ScreenEntry ENTRY = new ScreenEntry(
            "general", TEXTS.get("general.title"), Feather.SLIDERS, ScreenEntry.EVERYONE, AppearanceSection::new);

    private final Workspace workspace;
    private final Dialogs dialogs;

    private AppearanceSection(Workspace workspace) {
        this.workspace = workspace;
        this.dialogs = workspace.dialogs();
    }

    @Override
    public Node content() {
        return new VBox(Ui.sideBySide(
                Ui.panel(TEXTS.get("general.window"), window()), Ui.panel(TEXTS.get("general.account"), account())));
    }

    private Form window() {
        ComboBox<Language> language = Ui.choice(List.of(Language.values()), Language::ownName);
        language.setValue(workspace.appearance().language());
        language.setOnAction(event -> Platform.runLater(
                () -> workspace.changeAppearance(workspace.appearance().withLanguage(language.getValue()))));
        ComboBox<Boolean> dark = Ui.choice(
                List.of(false, true), isDark -> isDark ? TEXTS.get("general.dark") : TEXTS.get("general.light"));
        dark.setValue(workspace.appearance().dark());
        dark.setOnAction(
                event -> workspace.changeAppearance(workspace.appearance().withDark(dark.getValue())));
        CheckBox sound =
                Ui.check(TEXTS.get("general.soundOn"), workspace.appearance().sound());
        sound.setOnAction(
                event -> workspace.changeAppearance(workspace.appearance().withSound(sound.isSelected())));
        return new Form()
                .field(TEXTS.get("general.language"), language)
                .field(TEXTS.get("general.theme"), dark)
                .field(TEXTS.get("general.sound"), sound)
                .fact(TEXTS.get("general.keys"), TEXTS.get("general.shortcuts"));
    }

    private Node account() {
        Actor actor = workspace.actor();
        Form facts = new Form()
                .fact(TEXTS.get("operator.name"), actor.name())
                .fact(
                        TEXTS.get("operator.roles"),
                        actor.roles().stream().sorted().map(Role::title).toList());
        return actor.isRehearsing()
                ? facts
                : Ui.column(facts, Ui.button(TEXTS.get("general.changePassword"), Feather.KEY, this::changePassword));
    }

    private void changePassword() {
        SecretField current = new SecretField();
        Form form = new Form().field(TEXTS.get("general.currentPassword"), current);
        NewPassword replacement = new NewPassword(form);
        Station station = workspace.station();
        String name = workspace.actor().name();
        dialogs.form(
                TEXTS.get("general.changePassword"),
                form,
                TEXTS.get("settings.save"),
                () -> {
                    Secret fresh = replacement.take();
                    Secret old = current.take();
                    return () -> {
                        try (old;
                                fresh) {
                            new Operators(station).changeOwnPassword(new SignIn(station).as(name, old), fresh);
                        }
                        return TEXTS.get("general.passwordChanged");
                    };
                },
                dialogs::notice);
    }
}
