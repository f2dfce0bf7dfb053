package org.cardwright.station.window.grants;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.TextField;
import javafx.scene.layout.StackPane;
import org.cardwright.authority.service.KeyAuthority;
import org.cardwright.common.Actor;
import org.cardwright.common.Role;
import org.cardwright.common.Secret;
import org.cardwright.common.Texts;
import org.cardwright.engine.authority.AuthorityOffice;
import org.cardwright.engine.authority.AuthoritySettings;
import org.cardwright.profiles.Authorizer;
import org.cardwright.station.window.kit.Banner;
import org.cardwright.station.window.kit.Form;
import org.cardwright.station.window.kit.Screen;
import org.cardwright.station.window.kit.SecretField;
import org.cardwright.station.window.kit.Ticker;
import org.cardwright.station.window.kit.Ui;
import org.cardwright.station.window.kit.Workspace;
import org.kordamp.ikonli.feather.Feather;

/** A tab of the home's own authority. It follows the ledger, which other processes change too, or offers to set one up. */
abstract class AuthorityTab<T> implements Screen {
    static final Set<Role> VIEWERS = Set.of(Role.OFFICER, Role.AUDITOR);

    private static final Texts TEXTS = Texts.of(AuthorityTab.class);

    final Workspace workspace;
    final Actor actor;

    private final AuthorityOffice office;
    private final Banner problem = new Banner();
    private final Ticker ticker = new Ticker(Duration.ofSeconds(3), this::refresh);
    private final StackPane area = new StackPane();
    private boolean built;
    private boolean reading;
    private boolean readAgain;

    AuthorityTab(Workspace workspace) {
        this.workspace = workspace;
        this.actor = workspace.actor();
        this.office = AuthorityOffice.of(workspace.station());
    }

    /** Asked for once, when the authority is first there. */
    abstract Node body();

    /** Runs in the background. */
    abstract T read(KeyAuthority authority);

    abstract void show(T content);

    /** For background work. */
    final KeyAuthority authority() {
        return office.shownTo(actor);
    }

    /** An auditor looks, and is offered no button. */
    final <N extends Node> N forOfficers(N node) {
        Ui.show(node, actor.hasAny(Role.OFFICER));
        return node;
    }

    @Override
    public final Node content() {
        return GrantsScreen.tab(problem, Ui.grow(area));
    }

    @Override
    public final void shown() {
        ticker.start();
    }

    @Override
    public final void hidden() {
        ticker.stop();
    }

    final void refresh() {
        readAgain = reading;
        if (reading) {
            return;
        }
        reading = true;
        Callable<Optional<T>> read = () -> office.exists() ? Optional.of(read(authority())) : Optional.empty();
        workspace
                .tasks()
                .run(
                        read,
                        content -> {
                            reading = false;
                            problem.clear();
                            content.ifPresentOrElse(this::present, this::offerSetUp);
                            if (readAgain) {
                                refresh();
                            }
                        },
                        failure -> {
                            reading = false;
                            problem.fail(failure);
                        });
    }

    private void present(T content) {
        if (!built) {
            built = true;
            area.getChildren().setAll(List.of(body()));
        }
        show(content);
    }

    private void offerSetUp() {
        if (area.getChildren().isEmpty()) {
            Button setUp = forOfficers(Ui.primary(TEXTS.get("setup.start"), null, this::askSetUp));
            area.getChildren().add(Ui.placeholder(Feather.AWARD, TEXTS.get("setup.none"), setUp));
        }
    }

    private void askSetUp() {
        ComboBox<Authorizer> role = Ui.choice(List.of(Authorizer.values()), Authorizer::title);
        TextField url = new TextField();
        url.setPromptText("jdbc:postgresql://HOST:5432/NAME");
        TextField user = new TextField();
        SecretField password = new SecretField();
        Form form = new Form()
                .field(TEXTS.get("setup.role"), role)
                .field(TEXTS.get("setup.database"), url)
                .hint(TEXTS.get("setup.databaseHint"))
                .field(TEXTS.get("setup.user"), user)
                .field(TEXTS.get("setup.password"), password);
        workspace
                .dialogs()
                .form(
                        TEXTS.get("setup.title"),
                        form,
                        TEXTS.get("setup.do"),
                        () -> {
                            AuthoritySettings.Database database = url.getText().isBlank()
                                    ? null
                                    : new AuthoritySettings.Database(
                                            url.getText().strip(),
                                            user.getText().strip());
                            AuthoritySettings settings = AuthoritySettings.of(role.getValue(), database);
                            Secret secret = password.take();
                            return () -> {
                                try (secret) {
                                    return office.setUp(actor, settings, database == null ? null : secret, false);
                                }
                            };
                        },
                        authority -> refresh());
    }
}
