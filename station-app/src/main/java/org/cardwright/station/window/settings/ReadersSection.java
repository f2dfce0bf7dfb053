package org.cardwright.station.window.settings;

import java.util.Set;
import java.util.concurrent.Executors;
import javafx.beans.binding.Bindings;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.TextField;
import org.cardwright.common.Role;
import org.cardwright.common.Texts;
import org.cardwright.engine.administration.StationSettings;
import org.cardwright.engine.home.AttachedReaders;
import org.cardwright.engine.station.Station;
import org.cardwright.station.window.kit.Banner;
import org.cardwright.station.window.kit.DataTable;
import org.cardwright.station.window.kit.Dialogs;
import org.cardwright.station.window.kit.Form;
import org.cardwright.station.window.kit.Poller;
import org.cardwright.station.window.kit.Screen;
import org.cardwright.station.window.kit.ScreenEntry;
import org.cardwright.station.window.kit.Tasks;
import org.cardwright.station.window.kit.Tone;
import org.cardwright.station.window.kit.Ui;
import org.cardwright.station.window.kit.Workspace;
import org.kordamp.ikonli.feather.Feather;

/** Gives each reader the name on its label. A card laid on a reader shows which one it is. */
public final class ReadersSection implements Screen {
    private static final Texts TEXTS = Texts.of(ReadersSection.class);
    public static final ScreenEntry ENTRY = new ScreenEntry(
            "readers", TEXTS.get("readers.title"), Feather.RADIO, Set.of(Role.ADMINISTRATOR), ReadersSection::new);

    private final Workspace workspace;
    private final Tasks tasks;
    private final Dialogs dialogs;
    private final Station station;
    private final Banner banner = new Banner();
    private final Poller<AttachedReaders> poller;
    private final DataTable<AttachedReaders.Reader> table = new DataTable<AttachedReaders.Reader>(
                    TEXTS.get("readers.none"))
            .column(TEXTS.get("readers.name"), 200, reader -> reader.isNamed() ? reader.name() : "–")
            .column(TEXTS.get("readers.system"), 560, AttachedReaders.Reader::systemName)
            .column(
                    TEXTS.get("readers.identity"),
                    300,
                    reader -> reader.hasTwin()
                            ? Ui.badge(Tone.WARNING, TEXTS.get("readers.twin"))
                            : Ui.badge(Tone.GOOD, TEXTS.get("readers.distinct")))
            .onOpen(reader -> rename(reader.systemName(), reader.isNamed() ? reader.name() : ""));

    private ReadersSection(Workspace workspace) {
        this.workspace = workspace;
        this.tasks = workspace.tasks();
        this.dialogs = workspace.dialogs();
        this.station = workspace.station();
        this.poller = new Poller<>(workspace, () -> AttachedReaders.of(station.home()), this::show);
    }

    @Override
    public Node content() {
        Button rename = Ui.button(
                TEXTS.get("readers.rename"),
                Feather.EDIT_2,
                () -> table.selected()
                        .ifPresent(reader -> rename(reader.systemName(), reader.isNamed() ? reader.name() : "")));
        Button identify = Ui.primary(TEXTS.get("readers.identify"), Feather.CREDIT_CARD, this::identify);
        identify.disableProperty().bind(Bindings.isEmpty(table.getItems()));
        Button qualify = Ui.button(
                TEXTS.get("qualify.open"),
                Feather.CHECK_CIRCLE,
                () -> new QualifyDialog(workspace).open(table.getItems()));
        Ui.show(qualify, station.isRehearsal());
        return Ui.column(
                Ui.row(
                        Ui.grow(Ui.muted(TEXTS.get("readers.about"))),
                        Ui.spacer(),
                        qualify,
                        table.needsSelection(rename),
                        identify),
                banner,
                Ui.grow(table));
    }

    @Override
    public void shown() {
        poller.start();
    }

    @Override
    public void hidden() {
        poller.stop();
    }

    private void show(AttachedReaders attached) {
        table.getItems().setAll(attached.readers());
        banner.clear();
        attached.problem().ifPresent(problem -> banner.show(Tone.WARNING, problem));
        if (attached.readers().stream().anyMatch(AttachedReaders.Reader::hasTwin)) {
            banner.show(Tone.WARNING, TEXTS.get("readers.twins"));
        }
    }

    private void identify() {
        tasks.runLong(
                TEXTS.get("readers.lay"),
                progress -> new StationSettings(station).readerThatGetsACard(workspace.actor(), () -> {}, progress),
                systemName -> rename(systemName, ""));
    }

    private void rename(String systemName, String current) {
        TextField name = new TextField(current);
        dialogs.form(
                TEXTS.get("readers.rename"),
                new Form().fact(TEXTS.get("readers.system"), systemName).field(TEXTS.get("readers.name"), name),
                TEXTS.get("settings.save"),
                () -> {
                    String typed = name.getText();
                    return Executors.callable(
                            () -> new StationSettings(station).nameReader(workspace.actor(), systemName, typed), true);
                },
                saved -> poller.start());
    }
}
