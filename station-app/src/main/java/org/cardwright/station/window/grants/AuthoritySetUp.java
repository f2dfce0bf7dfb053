package org.cardwright.station.window.grants;

import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.TextField;
import org.cardwright.authority.service.KeyAuthority;
import org.cardwright.common.Message;
import org.cardwright.common.Secret;
import org.cardwright.common.Texts;
import org.cardwright.engine.authority.AuthorityOffice;
import org.cardwright.engine.authority.AuthoritySettings;
import org.cardwright.engine.home.Home;
import org.cardwright.profiles.Authorizer;
import org.cardwright.station.window.kit.Dialogs;
import org.cardwright.station.window.kit.Form;
import org.cardwright.station.window.kit.SecretField;
import org.cardwright.station.window.kit.Ui;
import org.cardwright.station.window.kit.Workspace;

/** The dialog that founds the home's authority, or sets it up again when it can no longer be opened. */
final class AuthoritySetUp {
    private static final Texts TEXTS = Texts.of(AuthoritySetUp.class);

    private final Workspace workspace;
    private final ComboBox<Authorizer> role = Ui.choice(List.of(Authorizer.values()), Authorizer::title);
    private final TextField url = new TextField();
    private final TextField user = new TextField();
    private final SecretField password = new SecretField();
    private final CheckBox replaceKeys = Ui.check(TEXTS.get("setup.replaceKeys"), false);

    AuthoritySetUp(Workspace workspace) {
        this.workspace = workspace;
    }

    void open(Runnable done) {
        Home home = workspace.station().home();
        workspace
                .tasks()
                .run(
                        () -> AuthoritySettings.storedIn(home),
                        stored -> stored.ifPresentOrElse(
                                settings -> ask(TEXTS.get("setup.again"), formAgain(settings), () -> settings, done),
                                () -> ask(TEXTS.get("setup.title"), firstForm(), this::typedSettings, done)));
    }

    private Form firstForm() {
        url.setPromptText("jdbc:postgresql://HOST:5432/NAME");
        return new Form()
                .field(TEXTS.get("setup.role"), role)
                .field(TEXTS.get("setup.database"), url)
                .hint(TEXTS.get("setup.databaseHint"))
                .field(TEXTS.get("setup.user"), user)
                .field(TEXTS.get("setup.password"), password);
    }

    /** The role and the database stay. A lost token also takes with it the key to the database's stored password. */
    private Form formAgain(AuthoritySettings settings) {
        Form form = new Form().fact(TEXTS.get("setup.role"), settings.role().title());
        AuthoritySettings.Database database = settings.database();
        if (database != null) {
            form.fact(TEXTS.get("setup.database"), database.url()).field(TEXTS.get("setup.password"), password);
        }
        replaceKeys.setWrapText(true);
        return form.fact(TEXTS.get("setup.keys"), replaceKeys).hint(TEXTS.get("setup.replaceKeysMeans"));
    }

    private AuthoritySettings typedSettings() {
        AuthoritySettings.Database database = url.getText().isBlank()
                ? null
                : new AuthoritySettings.Database(
                        url.getText().strip(), user.getText().strip());
        return AuthoritySettings.of(role.getValue(), database);
    }

    private void ask(Message title, Form form, Supplier<AuthoritySettings> settings, Runnable done) {
        Dialogs dialogs = workspace.dialogs();
        dialogs.form(title, form, TEXTS.get("setup.do"), () -> setUp(settings.get()), authority -> done.run());
    }

    private Callable<KeyAuthority> setUp(AuthoritySettings settings) {
        AuthorityOffice office = AuthorityOffice.of(workspace.station());
        boolean replace = replaceKeys.isSelected();
        Secret secret = password.take();
        return () -> {
            try (secret) {
                return office.setUp(workspace.actor(), settings, settings.database() == null ? null : secret, replace);
            }
        };
    }
}
