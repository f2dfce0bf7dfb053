package org.cardwright.station.window.keys;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.TextField;
import org.cardwright.ceremony.register.Backup;
import org.cardwright.ceremony.register.KeyOrigin;
import org.cardwright.common.Role;
import org.cardwright.common.Texts;
import org.cardwright.engine.keys.KeyList;
import org.cardwright.engine.keys.KeyRow;
import org.cardwright.engine.keys.internal.RehearsalKeyRemoval;
import org.cardwright.engine.keys.internal.TokenQualifier;
import org.cardwright.station.window.ceremonies.CeremoniesScreen;
import org.cardwright.station.window.ceremonies.CeremonyPapers;
import org.cardwright.station.window.kit.Banner;
import org.cardwright.station.window.kit.DataTable;
import org.cardwright.station.window.kit.Language;
import org.cardwright.station.window.kit.Screen;
import org.cardwright.station.window.kit.ScreenEntry;
import org.cardwright.station.window.kit.TokenReportView;
import org.cardwright.station.window.kit.Tone;
import org.cardwright.station.window.kit.Ui;
import org.cardwright.station.window.kit.Workspace;
import org.kordamp.ikonli.feather.Feather;

/** Every key of the station, and how its backup is held. */
public final class KeysScreen implements Screen {
    private static final Texts TEXTS = Texts.of(KeysScreen.class);

    public static final ScreenEntry ENTRY =
            new ScreenEntry("keys", TEXTS.get("keys.title"), Feather.KEY, KeyList.READERS, KeysScreen::new);

    private record Listing(List<KeyRow> rows, Optional<Backup> backup) {}

    private final Workspace workspace;
    private final TextField filter = new TextField();
    private final Banner state = new Banner();
    private final Banner inToken = new Banner();
    private final Button copyBackup;
    private final DataTable<KeyRow> table = new DataTable<>(TEXTS.get("keys.none"));
    private List<KeyRow> rows = List.of();

    private KeysScreen(Workspace workspace) {
        this.workspace = workspace;
        copyBackup = CeremonyPapers.backupButton(workspace);
    }

    @Override
    public Node content() {
        table.column(TEXTS.get("keys.key"), 185, row -> row.key().id().label())
                .column(TEXTS.get("keys.version"), 70, row -> row.key().id().version())
                .column(
                        TEXTS.get("keys.kind"),
                        105,
                        row -> row.key().algorithm().id())
                .column(TEXTS.get("keys.state"), 150, KeyDetails::state)
                .codeColumn(TEXTS.get("keys.checkValue"), 170, row -> row.key().checkValue())
                .column(TEXTS.get("keys.origin"), 150, row -> row.key().origin().title())
                .column(TEXTS.get("keys.backedUp"), 95, KeyDetails::backedUp)
                .column(TEXTS.get("keys.profiles"), 190, row -> String.join(", ", row.profiles()))
                .onOpen(row -> KeyDetails.show(workspace, row));
        filter.setPromptText(Language.text(TEXTS.get("keys.filter")));
        filter.setPrefWidth(300);
        filter.textProperty().addListener((property, old, text) -> fill());
        Button details = Ui.button(
                TEXTS.get("keys.details"),
                Feather.INFO,
                () -> table.selected().ifPresent(row -> KeyDetails.show(workspace, row)));
        Button qualify = Ui.button(TokenReportView.TITLE, Feather.CPU, this::qualifyToken);
        Ui.show(
                qualify,
                workspace.station().home().settings().token() != null
                        && workspace.actor().hasAny(Role.ADMINISTRATOR, Role.OFFICER));
        return Ui.page(
                TEXTS.get("keys.title"),
                TEXTS.get("keys.about"),
                Ui.column(
                        state,
                        inToken,
                        Ui.row(
                                Ui.named(filter, TEXTS.get("keys.filter")),
                                Ui.spacer(),
                                qualify,
                                table.needsSelection(details)),
                        Ui.grow(Ui.named(table, TEXTS.get("keys.title")))),
                copyBackup,
                Ui.primary(TEXTS.get("keys.ceremony"), Feather.USERS, () -> workspace.go(CeremoniesScreen.ENTRY.id())));
    }

    @Override
    public void shown() {
        KeyList list = new KeyList(workspace.station());
        copyBackup.setDisable(true);
        workspace
                .tasks()
                .run(
                        () -> new Listing(list.rows(workspace.actor()), list.backup(workspace.actor())),
                        this::show,
                        state::fail);
    }

    private void show(Listing listing) {
        rows = listing.rows();
        fill();
        copyBackup.setDisable(listing.backup().isEmpty() || !workspace.actor().hasAny(Role.OFFICER));
        long lost =
                rows.stream().filter(row -> row.isMissing() && row.backedUp()).count();
        inToken.clear();
        if (rows.stream().anyMatch(row -> row.key().origin().staysInToken())) {
            inToken.show(Tone.INFO, TEXTS.get("keys.inToken"));
        }
        boolean publicKeys = !workspace.station().isRehearsal()
                && rows.stream()
                        .anyMatch(row -> row.key().origin() == KeyOrigin.REHEARSAL
                                && row.held().isPresent());
        if (publicKeys) {
            state.show(
                    Tone.BAD,
                    TEXTS.get("keys.rehearsal"),
                    Ui.button(TEXTS.get("keys.remove"), Feather.TRASH_2, this::removeRehearsalKeys));
        } else if (lost > 0) {
            state.show(Tone.BAD, TEXTS.get("keys.lost", lost));
        } else if (listing.backup().isEmpty()) {
            state.show(Tone.NEUTRAL, TEXTS.get("keys.noBackup"));
        } else {
            Backup backup = listing.backup().get();
            state.show(
                    Tone.GOOD,
                    TEXTS.get(
                            "keys.backup",
                            backup.threshold(),
                            backup.set(),
                            backup.holders().stream()
                                    .map(holder -> holder.name() + " (" + holder.envelope() + ")")
                                    .toList()));
        }
    }

    private void removeRehearsalKeys() {
        workspace
                .dialogs()
                .confirm(
                        TEXTS.get("keys.remove"),
                        TEXTS.get("keys.aboutRemove"),
                        TEXTS.get("keys.remove"),
                        () -> workspace
                                .tasks()
                                .run(
                                        () -> RehearsalKeyRemoval.from(workspace.station(), workspace.actor()),
                                        removed -> shown()));
    }

    private void qualifyToken() {
        workspace
                .tasks()
                .runLong(
                        TokenReportView.TITLE,
                        progress -> TokenQualifier.run(workspace.actor(), workspace.station(), progress),
                        report -> TokenReportView.show(workspace.dialogs(), report));
    }

    private void fill() {
        String wanted = filter.getText().strip().toLowerCase(Locale.ROOT);
        table.getItems()
                .setAll(rows.stream()
                        .filter(row -> (row.key().id() + " " + row.key().checkValue() + " " + row.profiles())
                                .toLowerCase(Locale.ROOT)
                                .contains(wanted))
                        .toList());
    }
}
