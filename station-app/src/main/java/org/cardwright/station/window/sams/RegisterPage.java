package org.cardwright.station.window.sams;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import javafx.scene.Node;
import javafx.scene.control.ComboBox;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.cardwright.authority.ceilings.RegisteredSam;
import org.cardwright.authority.ceilings.SamChange;
import org.cardwright.common.Message;
import org.cardwright.common.Role;
import org.cardwright.common.Texts;
import org.cardwright.engine.ceilings.ChangeText;
import org.cardwright.engine.ceilings.RegisterOffice;
import org.cardwright.engine.ceilings.RegisterRow;
import org.cardwright.engine.order.Values;
import org.cardwright.station.window.kit.Banner;
import org.cardwright.station.window.kit.DataTable;
import org.cardwright.station.window.kit.Form;
import org.cardwright.station.window.kit.Language;
import org.cardwright.station.window.kit.Screen;
import org.cardwright.station.window.kit.Tone;
import org.cardwright.station.window.kit.Ui;
import org.cardwright.station.window.kit.Workspace;
import org.kordamp.ikonli.feather.Feather;

/** The authority's register: which SAMs may have their ceilings raised, and by how much. */
final class RegisterPage implements Screen {
    private static final Texts TEXTS = Texts.of(RegisterPage.class);

    private final Workspace workspace;
    private final Banner problem = new Banner();
    private final TextField search = Ui.named(new TextField(), TEXTS.get("register.search"));
    private final DataTable<RegisterRow> table = new DataTable<>(TEXTS.get("register.none"));
    private List<RegisterRow> rows = List.of();

    RegisterPage(Workspace workspace) {
        this.workspace = workspace;
        table.setId("register-table");
        table.codeColumn(TEXTS.get("serial"), 140, row -> row.sam().serial())
                .column(TEXTS.get("register.holder"), 280, row -> row.sam().holder())
                .column(TEXTS.get("state"), 130, row -> state(row.sam().state()))
                .column(TEXTS.get("counter"), 90, RegisterRow::counter)
                .column(TEXTS.get("ceiling"), 110, RegisterRow::ceiling)
                .column(TEXTS.get("register.increase"), 160, RegisterRow::available)
                .codeColumn(Message.verbatim("KVC"), 60, RegisterRow::kvc);
        search.setPromptText(Language.text(TEXTS.get("register.search")));
        search.setPrefWidth(260);
        search.textProperty().addListener((property, old, typed) -> filter());
    }

    @Override
    public Node content() {
        HBox bar = Ui.row(search, Ui.spacer());
        if (workspace.actor().hasAny(Role.OFFICER)) {
            table.onOpen(row -> edit(Optional.of(row)));
            bar.getChildren()
                    .addAll(List.of(
                            table.needsSelection(Ui.button(
                                    TEXTS.get("register.edit"), Feather.EDIT_2, () -> edit(table.selected()))),
                            Ui.button(TEXTS.get("register.import"), Feather.UPLOAD, this::importFile),
                            Ui.primary(TEXTS.get("register.add"), Feather.PLUS, () -> edit(Optional.empty()))));
        }
        VBox page = Ui.column(problem, bar, Ui.grow(table));
        if (workspace.actor().hasAny(Role.OFFICER)) {
            page.getChildren().add(new ServiceBar(workspace));
        }
        return page;
    }

    @Override
    public void shown() {
        workspace
                .tasks()
                .run(
                        () -> RegisterRow.of(office().list(workspace.actor())),
                        found -> {
                            rows = found;
                            filter();
                        },
                        problem::fail);
    }

    private void filter() {
        String wanted = search.getText().strip().toLowerCase(Locale.ROOT);
        table.getItems()
                .setAll(rows.stream()
                        .filter(row -> (row.sam().serial() + " " + row.sam().holder())
                                .toLowerCase(Locale.ROOT)
                                .contains(wanted))
                        .toList());
    }

    /** The amounts start blank, so that an increase which a device draws meanwhile is not given a second time. */
    private void edit(Optional<RegisterRow> row) {
        TextField serial =
                new TextField(row.map(known -> known.sam().serial().toString()).orElse(""));
        serial.setDisable(row.isPresent());
        TextField holder = new TextField(row.map(known -> known.sam().holder()).orElse(""));
        ComboBox<RegisteredSam.State> state =
                Ui.choice(List.of(RegisteredSam.State.values()), RegisteredSam.State::title);
        TextField increase = new TextField();
        TextField counter = new TextField();
        TextField ceiling = new TextField();
        TextField kvc = new TextField();
        row.ifPresent(known -> {
            state.setValue(known.sam().state());
            increase.setPromptText(known.available());
            known.allowance()
                    .map(RegisteredSam.Allowance::counter)
                    .ifPresent(number -> counter.setText(number.toString()));
            ceiling.setPromptText(known.ceiling());
            kvc.setPromptText(known.kvc());
        });
        Form form = new Form()
                .field(TEXTS.get("serial"), serial)
                .field(TEXTS.get("register.holder"), holder)
                .field(TEXTS.get("state"), state)
                .field(TEXTS.get("register.increase"), increase)
                .hint(TEXTS.get("register.increase.hint"))
                .field(TEXTS.get("counter"), counter)
                .field(TEXTS.get("register.ceiling"), ceiling)
                .field(TEXTS.get("register.kvc"), kvc)
                .hint(TEXTS.get("register.blank.hint"));
        workspace
                .dialogs()
                .form(
                        row.isPresent() ? TEXTS.get("register.edit") : TEXTS.get("register.add"),
                        form,
                        TEXTS.get("register.save"),
                        () -> {
                            SamChange change = new ChangeText(
                                            state.getValue().id(),
                                            holder.getText(),
                                            increase.getText(),
                                            counter.getText(),
                                            ceiling.getText(),
                                            kvc.getText())
                                    .of(Values.uid(serial.getText()));
                            return () -> office().change(workspace.actor(), change);
                        },
                        saved -> shown());
    }

    private void importFile() {
        Message title = TEXTS.get("register.import");
        workspace
                .files()
                .open(
                        title,
                        List.of("csv", "xlsx", "xls", "ods", "tsv", "txt"),
                        file -> workspace
                                .tasks()
                                .runLong(
                                        title,
                                        progress -> office().importFile(workspace.actor(), file, progress),
                                        imported -> {
                                            VBox report = Ui.column(Ui.label(imported.describe()));
                                            imported.notices()
                                                    .forEach(notice ->
                                                            report.getChildren().add(Banner.of(Tone.WARNING, notice)));
                                            workspace.dialogs().show(title, report);
                                            shown();
                                        }));
    }

    private RegisterOffice office() {
        return RegisterOffice.of(workspace.station());
    }

    private static Node state(RegisteredSam.State state) {
        Tone tone =
                switch (state) {
                    case ENABLED -> Tone.GOOD;
                    case BLOCKED -> Tone.WARNING;
                    case STOLEN -> Tone.BAD;
                };
        return Ui.badge(tone, state.title());
    }
}
