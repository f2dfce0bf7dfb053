package org.cardwright.station.window.sams;

import java.util.Map;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.cardwright.common.Progress;
import org.cardwright.common.Role;
import org.cardwright.common.Texts;
import org.cardwright.common.Uid;
import org.cardwright.engine.sam.SamReading;
import org.cardwright.engine.samoffice.SamOffice;
import org.cardwright.engine.samoffice.SamPlace;
import org.cardwright.station.window.kit.DataTable;
import org.cardwright.station.window.kit.Form;
import org.cardwright.station.window.kit.Screen;
import org.cardwright.station.window.kit.Tone;
import org.cardwright.station.window.kit.Ui;
import org.cardwright.station.window.kit.Workspace;
import org.kordamp.ikonli.feather.Feather;

/** The station's SAMs on the left, and on the right what the chosen one, or any other, holds. */
final class OwnSamsPage implements Screen {
    private static final Texts TEXTS = Texts.of(OwnSamsPage.class);

    private final Workspace workspace;
    private final SamOffice office;
    private final SamDetail detail;
    private final DataTable<SamOffice.Found> table;

    OwnSamsPage(Workspace workspace) {
        this.workspace = workspace;
        this.office = new SamOffice(workspace.station());
        this.detail = new SamDetail(workspace, this::reload);
        this.table = new DataTable<>(
                workspace.station().isRehearsal() ? TEXTS.get("own.noneInRehearsal") : TEXTS.get("own.none"));
        table.setId("own-sams");
        table.codeColumn(TEXTS.get("serial"), 155, found -> found.sam().serial())
                .column(
                        TEXTS.get("kind"),
                        150,
                        found -> found.reading().map(SamReading::kind).orElse(null))
                .column(TEXTS.get("place"), 90, found -> found.sam().place())
                .column(TEXTS.get("state"), 130, OwnSamsPage::state);
        table.getSelectionModel().selectedItemProperty().addListener((property, old, found) -> {
            if (found != null) {
                found.reading()
                        .ifPresent(reading ->
                                detail.show(new SamPlace.BySerial(found.sam().serial()), reading));
                found.problem().ifPresent(detail::showProblem);
            }
        });
    }

    @Override
    public Node content() {
        FlowPane buttons = new FlowPane(8, 8, Ui.button(TEXTS.get("own.read"), Feather.SEARCH, this::readOther));
        if (workspace.actor().hasAny(Role.ADMINISTRATOR, Role.CUSTODIAN)) {
            buttons.getChildren().add(Ui.button(TEXTS.get("own.attach"), Feather.PLUS, this::attach));
            buttons.getChildren().add(table.needsSelection(Ui.button(TEXTS.get("own.detach"), null, this::detach)));
        }
        if (workspace.actor().hasAny(Role.OFFICER, Role.CUSTODIAN)) {
            buttons.getChildren()
                    .add(Ui.button(TEXTS.get("code.title"), Feather.KEY, new ActivationCodeDialog(workspace)::open));
        }
        VBox left = Ui.column(Ui.grow(table), buttons);
        left.setMinWidth(530);
        left.setPrefWidth(530);
        return new HBox(12, left, Ui.grow(detail));
    }

    @Override
    public void shown() {
        reload();
    }

    private void reload() {
        workspace.tasks().run(() -> office.list(workspace.actor(), Progress.NONE), sams -> {
            int selected = table.getSelectionModel().getSelectedIndex();
            table.getItems().setAll(sams);
            if (selected >= 0 || detail.isEmpty()) {
                table.getSelectionModel().clearSelection();
                table.getSelectionModel().select(Math.min(Math.max(0, selected), sams.size() - 1));
            }
        });
    }

    private void readOther() {
        PlaceField place = new PlaceField(workspace);
        workspace
                .dialogs()
                .form(
                        TEXTS.get("own.read"),
                        place.addTo(new Form()),
                        TEXTS.get("read.accept"),
                        () -> {
                            SamPlace chosen = place.chosen();
                            return () -> Map.entry(chosen, office.read(workspace.actor(), chosen));
                        },
                        read -> {
                            table.getSelectionModel().clearSelection();
                            detail.show(read.getKey(), read.getValue());
                        });
    }

    private void attach() {
        PlaceField place = new PlaceField(workspace);
        CheckBox master = Ui.check(TEXTS.get("attach.master"), false);
        SamSecretField secret = new SamSecretField();
        workspace
                .dialogs()
                .form(
                        TEXTS.get("own.attach"),
                        Ui.column(secret.addTo(place.addTo(new Form())), master),
                        TEXTS.get("attach.accept"),
                        () -> {
                            SamPlace chosen = place.chosen();
                            boolean isMaster = master.isSelected();
                            return secret.lend(typed -> office.attach(workspace.actor(), chosen, isMaster, typed));
                        },
                        sam -> {
                            workspace.dialogs().notice(TEXTS.get("attach.done", sam.serial()));
                            reload();
                        });
    }

    private void detach() {
        Uid serial = table.selected().orElseThrow().sam().serial();
        workspace
                .dialogs()
                .confirm(
                        TEXTS.get("own.detach"),
                        TEXTS.get("detach.consequence", serial),
                        TEXTS.get("own.detach"),
                        () -> workspace.tasks().act(() -> office.detach(workspace.actor(), serial), () -> {
                            detail.clear();
                            reload();
                        }));
    }

    private static Node state(SamOffice.Found found) {
        return found.reading()
                .map(reading -> reading.tightest()
                        .filter(counter -> counter.left() < SamReading.FEW_USES)
                        .map(SamDetail::left)
                        .orElseGet(() -> Ui.badge(Tone.GOOD, TEXTS.get("state.ready"))))
                .orElseGet(() -> Ui.badge(Tone.BAD, TEXTS.get("state.away")));
    }
}
