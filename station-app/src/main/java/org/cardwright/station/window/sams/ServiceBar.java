package org.cardwright.station.window.sams;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicReference;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;
import org.cardwright.engine.authority.AuthorityHost;
import org.cardwright.engine.ceilings.CeilingHost;
import org.cardwright.station.window.kit.Form;
import org.cardwright.station.window.kit.Ongoing;
import org.cardwright.station.window.kit.Tone;
import org.cardwright.station.window.kit.Ui;
import org.cardwright.station.window.kit.Workspace;
import org.kordamp.ikonli.feather.Feather;

/** Runs the ceiling service from the window, for as long as that is open. */
final class ServiceBar extends HBox {
    private static final Texts TEXTS = Texts.of(ServiceBar.class);
    private static final int LAST_PORT = 0xFFFF;

    private static final class Running implements Ongoing {
        private final AtomicReference<Optional<CeilingHost>> host = new AtomicReference<>(Optional.empty());

        Optional<CeilingHost> now() {
            return Objects.requireNonNull(host.get());
        }

        void replace(Optional<CeilingHost> next) {
            host.getAndSet(next).ifPresent(CeilingHost::close);
        }

        @Override
        public Optional<Message> leavingWarning() {
            return now().map(any -> TEXTS.get("service.leaving"));
        }

        @Override
        public void close() {
            replace(Optional.empty());
        }
    }

    private final Workspace workspace;
    private final Running running;

    ServiceBar(Workspace workspace) {
        super(12);
        setAlignment(Pos.CENTER_LEFT);
        this.workspace = workspace;
        this.running = workspace.shared(Running.class, Running::new);
        show();
    }

    private void show() {
        getChildren()
                .setAll(running.now()
                        .map(host -> List.<Node>of(
                                Ui.button(
                                        TEXTS.get("service.stop"),
                                        Feather.SQUARE,
                                        () -> workspace.tasks().act(running::close, this::show)),
                                Ui.badge(Tone.GOOD, TEXTS.get("service.serving", host.address()))))
                        .orElseGet(() -> List.of(
                                Ui.button(TEXTS.get("service.start"), Feather.PLAY, this::ask),
                                Ui.muted(TEXTS.get("service.idle")))));
    }

    private void ask() {
        TextField port = new TextField();
        TextField listen = new TextField();
        Form form = new Form()
                .field(TEXTS.get("service.port"), port)
                .field(TEXTS.get("service.listen"), listen)
                .hint(TEXTS.get("service.listen.hint"));
        workspace
                .dialogs()
                .form(
                        TEXTS.get("service.start"),
                        form,
                        TEXTS.get("service.accept"),
                        () -> {
                            int number = Ui.number(port, 0, LAST_PORT);
                            String host = listen.getText().isBlank()
                                    ? null
                                    : listen.getText().strip();
                            return Executors.callable(() -> running.replace(Optional.of(CeilingHost.start(
                                    workspace.station(),
                                    workspace.actor(),
                                    AuthorityHost.listenAddress(host, number)))));
                        },
                        started -> show());
    }
}
