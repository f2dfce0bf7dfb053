package org.cardwright.station.window.machines;

import java.nio.file.Files;
import java.util.Set;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.cardwright.common.Actor;
import org.cardwright.common.DurableFiles;
import org.cardwright.common.Role;
import org.cardwright.common.Texts;
import org.cardwright.engine.access.Machine;
import org.cardwright.engine.administration.Agreement;
import org.cardwright.engine.remote.ApiCertificate;
import org.cardwright.engine.remote.ApiSettings;
import org.cardwright.engine.remote.Machines;
import org.cardwright.engine.remote.RemoteHeads;
import org.cardwright.engine.station.Station;
import org.cardwright.station.window.kit.Banner;
import org.cardwright.station.window.kit.DataTable;
import org.cardwright.station.window.kit.Form;
import org.cardwright.station.window.kit.Poller;
import org.cardwright.station.window.kit.Screen;
import org.cardwright.station.window.kit.ScreenEntry;
import org.cardwright.station.window.kit.Tone;
import org.cardwright.station.window.kit.Ui;
import org.cardwright.station.window.kit.Workspace;
import org.kordamp.ikonli.feather.Feather;

/** The Settings tab that switches the line API on, and gives and revokes machines' tokens. */
public final class MachinesSection implements Screen {
    private static final Texts TEXTS = Texts.of(MachinesSection.class);
    private static final double SETTINGS_WIDTH = 430;

    public static final ScreenEntry ENTRY = new ScreenEntry(
            "line-api", TEXTS.get("api.title"), Feather.SHARE_2, Set.of(Role.ADMINISTRATOR), MachinesSection::new);

    private final Workspace workspace;
    private final Station station;
    private final Actor actor;
    private final Machines machines;
    private final ApiSwitch api;
    private final Poller<ApiSwitch.State> poller;
    private final Banner state = new Banner();
    private final CheckBox enabled = Ui.check(TEXTS.get("api.enabled"), false);
    private final TextField address = new TextField();
    private final TextField port = new TextField();
    private final DataTable<Machine> table = new DataTable<Machine>(TEXTS.get("machines.none"))
            .column(TEXTS.get("machines.name"), 170, Machine::name)
            .column(TEXTS.get("machines.added"), 170, Machine::added)
            .column(
                    TEXTS.get("machines.token"),
                    130,
                    machine -> machine.isRevoked()
                            ? Ui.badge(Tone.BAD, TEXTS.get("machines.revoked"))
                            : Ui.badge(Tone.GOOD, TEXTS.get("machines.valid")));

    private MachinesSection(Workspace workspace) {
        this.workspace = workspace;
        this.station = workspace.station();
        this.actor = workspace.actor();
        this.machines = new Machines(station.home());
        this.api = ApiSwitch.of(workspace);
        this.poller = new Poller<>(workspace, api::follow, this::show);
    }

    @Override
    public Node content() {
        Form form = new Form()
                .field(TEXTS.get("api.title"), enabled)
                .field(TEXTS.get("api.address"), address)
                .hint(TEXTS.get("api.addressHint"))
                .field(TEXTS.get("api.port"), port);
        VBox settings = Ui.panel(
                TEXTS.get("api.server"),
                state,
                form,
                Ui.row(
                        Ui.primary(TEXTS.get("api.save"), Feather.CHECK, this::save),
                        Ui.button(TEXTS.get("api.certificate"), Feather.DOWNLOAD, this::saveCertificate)),
                Ui.muted(TEXTS.get("api.trust")));
        settings.setMinWidth(SETTINGS_WIDTH);
        settings.setMaxWidth(SETTINGS_WIDTH);
        VBox list = Ui.panel(
                TEXTS.get("machines.title"),
                Ui.grow(table),
                Ui.row(
                        Ui.button(TEXTS.get("machines.add"), Feather.PLUS, this::askName),
                        table.needsSelection(Ui.danger(TEXTS.get("machines.revoke"), Feather.SLASH, this::revoke))));
        return new HBox(16, settings, Ui.grow(list));
    }

    @Override
    public void shown() {
        poller.start();
        workspace.tasks().run(() -> ApiSettings.load(station.home()), stored -> {
            enabled.setSelected(stored.enabled());
            address.setText(stored.address());
            port.setText(Integer.toString(stored.port()));
        });
        list();
    }

    @Override
    public void hidden() {
        poller.stop();
    }

    private void show(ApiSwitch.State now) {
        state.show(now.tone(), now.text());
    }

    private void list() {
        workspace
                .tasks()
                .run(
                        () -> machines.all(workspace.actor()),
                        all -> table.getItems().setAll(all));
    }

    private void save() {
        boolean on = enabled.isSelected();
        String typedAddress = address.getText().strip();
        int typedPort = port.getText().strip().matches("\\d{1,5}")
                ? Integer.parseInt(port.getText().strip())
                : -1;
        workspace
                .tasks()
                .run(
                        () -> {
                            ApiSettings.of(on, typedAddress, typedPort).store(station, actor);
                            api.retry();
                            return api.follow();
                        },
                        this::show);
    }

    private void saveCertificate() {
        workspace
                .files()
                .save(
                        TEXTS.get("api.certificate"),
                        "line-api.pem",
                        file -> workspace
                                .tasks()
                                .act(
                                        () -> DurableFiles.replace(
                                                file, out -> Files.copy(ApiCertificate.ensure(station), out)),
                                        () -> workspace.dialogs().notice(TEXTS.get("api.certificateSaved", file))));
    }

    private void askName() {
        TextField name = new TextField();
        workspace
                .dialogs()
                .form(
                        TEXTS.get("machines.add"),
                        new Form().field(TEXTS.get("machines.name"), name),
                        TEXTS.get("machines.next"),
                        () -> {
                            String typed = name.getText().strip();
                            return () -> RemoteHeads.requireName(typed);
                        },
                        this::add);
    }

    private void add(String name) {
        workspace.withSecondPerson(
                TEXTS.get("machines.approve", name),
                second -> {
                    String token = machines.add(new Agreement(actor, second), name);
                    machines.journalInto(station);
                    return token;
                },
                token -> {
                    list();
                    TextField shown = Ui.named(new TextField(token), TEXTS.get("machines.token"));
                    shown.setEditable(false);
                    var unused = workspace
                            .dialogs()
                            .show(
                                    TEXTS.get("machines.tokenOf", name),
                                    Ui.column(Ui.label(TEXTS.get("machines.once")), shown));
                });
    }

    private void revoke() {
        table.selected()
                .ifPresent(machine -> workspace
                        .dialogs()
                        .confirm(
                                TEXTS.get("machines.revoke"),
                                TEXTS.get("machines.revoking", machine.name()),
                                TEXTS.get("machines.revoke"),
                                () -> workspace
                                        .tasks()
                                        .act(
                                                () -> {
                                                    machines.revoke(actor, machine.name());
                                                    machines.journalInto(station);
                                                },
                                                this::list)));
    }
}
