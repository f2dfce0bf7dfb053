package org.cardwright.station.window.grants;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import org.cardwright.authority.register.StationRecord;
import org.cardwright.authority.service.Enrolments;
import org.cardwright.authority.service.KeyAuthority;
import org.cardwright.authority.transport.BrokerAddress;
import org.cardwright.common.Texts;
import org.cardwright.engine.authority.OfficerFiles;
import org.cardwright.station.window.kit.DataTable;
import org.cardwright.station.window.kit.Form;
import org.cardwright.station.window.kit.Language;
import org.cardwright.station.window.kit.ScreenEntry;
import org.cardwright.station.window.kit.SecretField;
import org.cardwright.station.window.kit.Tone;
import org.cardwright.station.window.kit.Ui;
import org.cardwright.station.window.kit.Workspace;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** The stations that the home's authority has enrolled. */
final class StationsTab extends AuthorityTab<List<StationsTab.Row>> {
    private static final Texts TEXTS = Texts.of(StationsTab.class);

    static final ScreenEntry ENTRY =
            new ScreenEntry("stations", TEXTS.get("stations.title"), Feather.GRID, VIEWERS, StationsTab::new);

    record Row(StationRecord station, @Nullable Instant heard) {}

    private final DataTable<Row> table = new DataTable<Row>(TEXTS.get("stations.none"))
            .codeColumn(TEXTS.get("column.station"), 160, row -> row.station().id())
            .column(
                    TEXTS.get("stations.name"),
                    240,
                    row -> row.station().enrolment().name())
            .column(
                    TEXTS.get("column.state"),
                    140,
                    row -> row.station().withdrawn()
                            ? Ui.badge(Tone.BAD, TEXTS.get("stations.withdrawn"))
                            : Ui.badge(Tone.GOOD, TEXTS.get("stations.enrolled")))
            .column(
                    TEXTS.get("link.keys"),
                    240,
                    row -> LinkFacts.keys(row.station().enrolment().keysByGrant()))
            .column(TEXTS.get("link.lastContact"), 190, Row::heard);

    private StationsTab(Workspace workspace) {
        super(workspace);
    }

    @Override
    Node body() {
        HBox buttons = Ui.row(
                Ui.primary(TEXTS.get("stations.enrol"), Feather.PLUS, this::askEnrol),
                Ui.spacer(),
                table.needsSelection(Ui.danger(TEXTS.get("stations.withdraw"), null, this::withdraw)));
        return Ui.column(forOfficers(buttons), Ui.grow(table));
    }

    @Override
    List<Row> read(KeyAuthority authority) {
        Map<String, Instant> heard = authority.contacts().latest();
        return authority.enrolments().all().stream()
                .map(station -> new Row(station, heard.get(station.id())))
                .toList();
    }

    @Override
    void show(List<Row> rows) {
        GrantsScreen.refill(table, rows, row -> row.station().id());
    }

    private void askEnrol() {
        workspace.files().save(TEXTS.get("enrol.file"), "station.enrolment", this::askStation);
    }

    private void askStation(Path file) {
        TextField id = new TextField();
        id.setPromptText("ST…");
        TextField name = new TextField();
        TextField url = new TextField();
        url.setPromptText("amqps://HOST:" + BrokerAddress.DEFAULT_PORT);
        CheckBox keysByGrant = Ui.check(TEXTS.get("enrol.keysByGrant"), false);
        TextField sam = new TextField();
        sam.setPromptText(Language.text(TEXTS.get("enrol.samHint")));
        FileField certificate = new FileField(workspace, TEXTS.get("enrol.chooseCertificate"), "pem", "crt");
        SecretField password = new SecretField();
        Form form = new Form()
                .field(TEXTS.get("enrol.id"), id)
                .field(TEXTS.get("enrol.name"), name)
                .field(TEXTS.get("enrol.url"), url)
                .hint(TEXTS.get("enrol.urlHint"))
                .fact(TEXTS.get("link.keys"), keysByGrant)
                .field(TEXTS.get("enrol.sam"), sam)
                .field(TEXTS.get("enrol.certificate"), certificate)
                .field(TEXTS.get("enrol.password"), password)
                .hint(TEXTS.get("enrol.foreignHint"));
        workspace
                .dialogs()
                .form(
                        TEXTS.get("stations.enrol"),
                        form,
                        TEXTS.get("enrol.do"),
                        () -> {
                            BrokerAddress address = url.getText().isBlank() ? null : BrokerAddress.parse(url.getText());
                            Path pinned = certificate.file().orElse(null);
                            String account = pinned == null ? null : LinkFacts.text(password);
                            Enrolments.Applicant applicant = new Enrolments.Applicant(
                                    id.getText(),
                                    name.getText(),
                                    keysByGrant.isSelected(),
                                    sam.getText().isBlank()
                                            ? null
                                            : sam.getText().strip(),
                                    null,
                                    account);
                            return () -> enrol(
                                    address == null
                                            ? applicant
                                            : applicant.at(new OfficerFiles(authority()).broker(address, pinned)),
                                    file);
                        },
                        Runnable::run);
    }

    /** Works in the background, and returns what the window does next: show the code, or ask for a second officer. */
    private Runnable enrol(Enrolments.Applicant applicant, Path file) {
        OfficerFiles files = new OfficerFiles(authority());
        if (authority().enrolments().knows(applicant.station())) {
            return () -> workspace.withSecondPerson(
                    TEXTS.get("enrol.again", applicant.station()),
                    second -> files.enrol(actor, second, applicant, file),
                    code -> showCode(file, code));
        }
        String code = files.enrol(actor, null, applicant, file);
        return () -> showCode(file, code);
    }

    private void showCode(Path file, String code) {
        refresh();
        var unused = workspace
                .dialogs()
                .show(
                        TEXTS.get("enrol.codeTitle"),
                        Ui.column(
                                Ui.label(TEXTS.get("enrol.codeHint", file.getFileName())),
                                Ui.named(Ui.code(code), TEXTS.get("enrol.codeTitle"))));
    }

    private void withdraw() {
        table.selected()
                .map(Row::station)
                .ifPresent(station -> workspace
                        .dialogs()
                        .confirm(
                                TEXTS.get("stations.withdraw"),
                                TEXTS.get(
                                        "stations.withdrawMeans",
                                        station.enrolment().name()),
                                TEXTS.get("stations.withdrawNow"),
                                () -> workspace
                                        .tasks()
                                        .act(
                                                () -> authority().enrolments().withdraw(actor, station.id()),
                                                this::refresh)));
    }
}
