package org.cardwright.station.window.grants;

import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Executors;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.TextField;
import org.cardwright.authority.service.KeyAuthority;
import org.cardwright.authority.transport.BrokerAddress;
import org.cardwright.common.Message;
import org.cardwright.common.Role;
import org.cardwright.common.Texts;
import org.cardwright.engine.authority.AuthorityHost;
import org.cardwright.station.window.kit.Form;
import org.cardwright.station.window.kit.Ongoing;
import org.cardwright.station.window.kit.ScreenEntry;
import org.cardwright.station.window.kit.Tone;
import org.cardwright.station.window.kit.Ui;
import org.cardwright.station.window.kit.Workspace;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** Serves the home's authority from the window, for as long as that is open. */
final class ServerTab extends AuthorityTab<KeyAuthority> {
    private static final Texts TEXTS = Texts.of(ServerTab.class);

    static final ScreenEntry ENTRY =
            new ScreenEntry("server", TEXTS.get("server.title"), Feather.SERVER, Set.of(Role.OFFICER), ServerTab::new);

    private static final class Serving implements Ongoing {
        private volatile @Nullable AuthorityHost host;

        @Override
        public Optional<Message> leavingWarning() {
            return Optional.ofNullable(host).map(running -> TEXTS.get("server.leaving"));
        }

        @Override
        public synchronized void close() {
            AuthorityHost running = host;
            host = null;
            if (running != null) {
                running.close();
            }
        }
    }

    private final Serving serving;
    private final Form facts = new Form();
    private final Button start = Ui.primary(TEXTS.get("server.start"), Feather.PLAY, this::askStart);
    private final Button stop = Ui.button(TEXTS.get("server.stop"), Feather.SQUARE, this::stop);

    private ServerTab(Workspace workspace) {
        super(workspace);
        this.serving = workspace.shared(Serving.class, Serving::new);
    }

    @Override
    Node body() {
        return Ui.column(Ui.box(facts, Ui.row(start, stop)), Ui.muted(TEXTS.get("server.about")));
    }

    @Override
    KeyAuthority read(KeyAuthority authority) {
        return authority;
    }

    @Override
    void show(KeyAuthority authority) {
        AuthorityHost host = serving.host;
        facts.clear();
        facts.fact(TEXTS.get("server.id"), Ui.code(authority.id()))
                .fact(TEXTS.get("setup.role"), authority.role().title())
                .fact(
                        TEXTS.get("column.state"),
                        host == null
                                ? Ui.badge(Tone.NEUTRAL, TEXTS.get("server.idle"))
                                : Ui.badge(Tone.GOOD, TEXTS.get("server.serving", host.address())));
        Ui.show(start, host == null);
        Ui.show(stop, host != null);
    }

    private void askStart() {
        TextField port = new TextField(Integer.toString(BrokerAddress.DEFAULT_PORT));
        TextField listen = new TextField();
        Form form = new Form()
                .field(TEXTS.get("server.port"), port)
                .field(TEXTS.get("server.listen"), listen)
                .hint(TEXTS.get("server.listenHint"));
        workspace
                .dialogs()
                .form(
                        TEXTS.get("server.start"),
                        form,
                        TEXTS.get("server.startNow"),
                        () -> {
                            int number = Ui.number(port, 0, BrokerAddress.MAX_PORT);
                            String host = listen.getText().isBlank()
                                    ? null
                                    : listen.getText().strip();
                            return Executors.callable(() -> {
                                synchronized (serving) {
                                    serving.host = AuthorityHost.embedded(
                                            authority(),
                                            actor,
                                            workspace.station().home(),
                                            AuthorityHost.listenAddress(host, number),
                                            true);
                                }
                            });
                        },
                        started -> refresh());
    }

    private void stop() {
        workspace.tasks().act(serving::close, this::refresh);
    }
}
