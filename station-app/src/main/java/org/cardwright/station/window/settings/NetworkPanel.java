package org.cardwright.station.window.settings;

import java.util.List;
import java.util.concurrent.Executors;
import javafx.scene.Node;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import org.cardwright.common.Texts;
import org.cardwright.engine.administration.StationSettings;
import org.cardwright.engine.kiosk.Kiosk;
import org.cardwright.engine.kiosk.NetworkAddress;
import org.cardwright.station.window.kit.Banner;
import org.cardwright.station.window.kit.Form;
import org.cardwright.station.window.kit.Language;
import org.cardwright.station.window.kit.Screen;
import org.cardwright.station.window.kit.Tasks;
import org.cardwright.station.window.kit.Ui;
import org.cardwright.station.window.kit.Workspace;
import org.kordamp.ikonli.feather.Feather;

/** A kiosk's network address. */
final class NetworkPanel implements Screen {
    private static final Texts TEXTS = Texts.of(NetworkPanel.class);

    private final Workspace workspace;
    private final Kiosk kiosk;
    private final ComboBox<Boolean> automatic =
            Ui.choice(List.of(true, false), dhcp -> dhcp ? TEXTS.get("network.dhcp") : TEXTS.get("network.fixed"));
    private final TextField address = new TextField();
    private final TextField gateway = new TextField();
    private final TextField nameServer = new TextField();
    private final TextField timeServer = new TextField();
    private final Label inUse = Ui.label("");
    private final Banner problem = new Banner();
    private final HBox buttons = Ui.row(Ui.button(TEXTS.get("network.refresh"), Feather.REFRESH_CW, this::shown));

    NetworkPanel(Workspace workspace, Kiosk kiosk) {
        this.workspace = workspace;
        this.kiosk = kiosk;
    }

    @Override
    public Node content() {
        address.disableProperty().bind(automatic.valueProperty());
        gateway.disableProperty().bind(automatic.valueProperty());
        Form form = new Form()
                .fact(TEXTS.get("network.inUse"), inUse)
                .field(TEXTS.get("network.kind"), automatic)
                .field(TEXTS.get("network.address"), address)
                .hint(TEXTS.get("network.addressHint"))
                .field(TEXTS.get("network.gateway"), gateway)
                .field(TEXTS.get("network.nameServer"), nameServer)
                .field(TEXTS.get("network.timeServer"), timeServer)
                .hint(TEXTS.get("network.timeServerHint"));
        buttons.getChildren()
                .addAll(List.of(Ui.spacer(), Ui.primary(TEXTS.get("network.apply"), Feather.CHECK, this::apply)));
        return Ui.panel(TEXTS.get("network.title"), form, problem, buttons);
    }

    @Override
    public void shown() {
        problem.clear();
        workspace.tasks().run(kiosk::network, this::show, problem::fail);
        workspace
                .tasks()
                .run(
                        NetworkAddress::inUse,
                        held -> inUse.setText(
                                held.isEmpty() ? Language.text(TEXTS.get("network.none")) : String.join("\n", held)));
    }

    private void show(NetworkAddress set) {
        automatic.setValue(set.isAutomatic());
        address.setText(set.address());
        gateway.setText(set.gateway());
        nameServer.setText(set.nameServer());
        timeServer.setText(set.timeServer());
    }

    private void apply() {
        StationSettings settings = new StationSettings(workspace.station());
        Tasks.submit(
                buttons,
                problem,
                () -> {
                    NetworkAddress wanted = typed();
                    return Executors.callable(() -> settings.network(workspace.actor(), wanted), wanted);
                },
                set -> {
                    workspace.dialogs().notice(TEXTS.get("settings.saved"));
                    shown();
                });
    }

    private NetworkAddress typed() {
        if (!automatic.getValue() && text(address).isEmpty()) {
            throw TEXTS.badInput("network.addressNeeded");
        }
        return new NetworkAddress(text(address), text(gateway), text(nameServer), text(timeServer));
    }

    private static String text(TextField field) {
        return field.isDisable() ? "" : field.getText().strip();
    }
}
