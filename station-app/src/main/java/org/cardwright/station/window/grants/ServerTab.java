package org.cardwright.station.window.grants;

import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.TextField;
import org.cardwright.authority.server.OwnBroker;
import org.cardwright.authority.service.KeyAuthority;
import org.cardwright.authority.transport.BrokerAddress;
import org.cardwright.authority.transport.BrokerLogin;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;
import org.cardwright.engine.authority.AuthorityHost;
import org.cardwright.engine.authority.OfficerFiles;
import org.cardwright.engine.home.Home;
import org.cardwright.station.window.kit.Form;
import org.cardwright.station.window.kit.Ongoing;
import org.cardwright.station.window.kit.ScreenEntry;
import org.cardwright.station.window.kit.SecretField;
import org.cardwright.station.window.kit.Tone;
import org.cardwright.station.window.kit.Ui;
import org.cardwright.station.window.kit.Workspace;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** Serves the home's authority from the window, for as long as that is open. */
final class ServerTab extends AuthorityTab<KeyAuthority> {
    private static final Texts TEXTS = Texts.of(ServerTab.class);

    static final ScreenEntry ENTRY =
            new ScreenEntry("server", TEXTS.get("server.title"), Feather.SERVER, VIEWERS, ServerTab::new);

    private static final class Serving implements Ongoing {
        private volatile @Nullable AuthorityHost host;

        synchronized AuthorityHost start(Supplier<AuthorityHost> starting) {
            AuthorityHost started = starting.get();
            host = started;
            return started;
        }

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
    private final Button join = Ui.button(TEXTS.get("server.join"), Feather.LINK, this::askJoin);
    private final Button stop = Ui.button(TEXTS.get("server.stop"), Feather.SQUARE, this::stop);

    private ServerTab(Workspace workspace) {
        super(workspace);
        this.serving = workspace.shared(Serving.class, Serving::new);
    }

    @Override
    Node body() {
        return Ui.column(
                Ui.box(
                        facts,
                        forOfficers(Ui.row(start, join, stop)),
                        Ui.styled(Ui.muted(TEXTS.get("server.about")), "hint")),
                Ui.grow(new DroppedMessages(workspace).content()));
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
        Ui.show(join, host == null);
        Ui.show(stop, host != null);
    }

    private void askStart() {
        TextField port = new TextField(Integer.toString(BrokerAddress.DEFAULT_PORT));
        TextField listen = new TextField();
        Form form = new Form()
                .field(TEXTS.get("server.port"), port)
                .field(TEXTS.get("server.listen"), listen)
                .hint(TEXTS.get("server.listenHint"));
        serve(TEXTS.get("server.start"), form, () -> {
            int number = Ui.number(port, 0, BrokerAddress.MAX_PORT);
            String host = listen.getText().isBlank() ? null : listen.getText().strip();
            Home home = workspace.station().home();
            return () ->
                    AuthorityHost.embedded(authority(), actor, home, AuthorityHost.listenAddress(host, number), true);
        });
    }

    private void askJoin() {
        TextField url = new TextField();
        url.setPromptText("amqps://HOST:" + BrokerAddress.DEFAULT_PORT);
        FileField certificate = new FileField(workspace, TEXTS.get("enrol.chooseCertificate"), "pem", "crt");
        TextField user = new TextField();
        SecretField password = new SecretField();
        Form form = new Form()
                .field(TEXTS.get("enrol.url"), url)
                .hint(TEXTS.get("server.joinHint"))
                .field(TEXTS.get("enrol.certificate"), certificate)
                .field(TEXTS.get("link.user"), user)
                .field(TEXTS.get("enrol.password"), password)
                .hint(TEXTS.get("server.foreignHint"));
        serve(TEXTS.get("server.join"), form, () -> {
            BrokerAddress address = BrokerAddress.parse(url.getText());
            String name = user.getText().strip();
            if (name.isEmpty() && certificate.file().isEmpty()) {
                return () -> AuthorityHost.joining(authority(), actor, new OwnBroker(authority()).login(address));
            }
            Path pinned = certificate.required();
            String typed = LinkFacts.text(password);
            return () -> AuthorityHost.joining(
                    authority(), actor, new BrokerLogin(address, OfficerFiles.certificate(pinned), name, typed));
        });
    }

    /** {@code fields} reads the form, and gives the way to start in the background. */
    private void serve(Message title, Form form, Supplier<Supplier<AuthorityHost>> fields) {
        Supplier<Callable<AuthorityHost>> submit = () -> {
            Supplier<AuthorityHost> starting = fields.get();
            return () -> serving.start(starting);
        };
        workspace.dialogs().form(title, form, TEXTS.get("server.startNow"), submit, started -> refresh());
    }

    private void stop() {
        workspace.tasks().act(serving::close, this::refresh);
    }
}
