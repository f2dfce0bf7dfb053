package org.cardwright.station.window.grants;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.layout.StackPane;
import org.cardwright.authority.service.KeyAuthority;
import org.cardwright.common.Actor;
import org.cardwright.common.Message;
import org.cardwright.common.Role;
import org.cardwright.common.Texts;
import org.cardwright.engine.authority.AuthorityOffice;
import org.cardwright.station.window.kit.Banner;
import org.cardwright.station.window.kit.Screen;
import org.cardwright.station.window.kit.Ticker;
import org.cardwright.station.window.kit.Tone;
import org.cardwright.station.window.kit.Ui;
import org.cardwright.station.window.kit.Workspace;
import org.jspecify.annotations.Nullable;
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
    private @Nullable Message failure;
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
        return Ui.column(problem, Ui.grow(area));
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
        workspace.tasks().run(read, this::arrived, this::failed);
    }

    private void arrived(Optional<T> content) {
        reading = false;
        failure = null;
        problem.clear();
        content.ifPresentOrElse(this::present, this::offerSetUp);
        if (readAgain) {
            refresh();
        }
    }

    /** The same failure comes every few seconds, and must not take the keyboard from the button each time. */
    private void failed(Message now) {
        reading = false;
        if (!now.equals(failure)) {
            failure = now;
            Button again = Ui.button(TEXTS.get("setup.again"), Feather.TOOL, this::askSetUp);
            Ui.show(again, actor.hasAny(Role.OFFICER) && !workspace.station().isLocked());
            problem.show(Tone.BAD, now, again);
        }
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
        new AuthoritySetUp(workspace).open(this::refresh);
    }
}
