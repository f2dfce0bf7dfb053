package org.cardwright.station.window.grants;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.cardwright.authority.protocol.RevocationKind;
import org.cardwright.authority.protocol.RevocationPage;
import org.cardwright.authority.service.KeyAuthority;
import org.cardwright.authority.service.Revocations;
import org.cardwright.common.Message;
import org.cardwright.common.Progress;
import org.cardwright.common.Texts;
import org.cardwright.common.Uid;
import org.cardwright.documents.table.ColumnChoices;
import org.cardwright.engine.authority.UidFile;
import org.cardwright.engine.order.Values;
import org.cardwright.station.window.kit.Banner;
import org.cardwright.station.window.kit.DataTable;
import org.cardwright.station.window.kit.Form;
import org.cardwright.station.window.kit.Language;
import org.cardwright.station.window.kit.ScreenEntry;
import org.cardwright.station.window.kit.Tone;
import org.cardwright.station.window.kit.Ui;
import org.cardwright.station.window.kit.Workspace;
import org.kordamp.ikonli.feather.Feather;

/** The authority's lists of revoked cards and SAMs, side by side. */
final class RevocationTab extends AuthorityTab<Map<RevocationKind, RevocationPage>> {
    private static final Texts TEXTS = Texts.of(RevocationTab.class);

    static final ScreenEntry ENTRY =
            new ScreenEntry("revocation", TEXTS.get("revocation.title"), Feather.SLASH, VIEWERS, RevocationTab::new);

    private final List<Panel> panels =
            Stream.of(RevocationKind.values()).map(Panel::new).toList();

    private RevocationTab(Workspace workspace) {
        super(workspace);
    }

    @Override
    Node body() {
        return Ui.sideBySide(panels.stream().map(Panel::content).toArray(Region[]::new));
    }

    @Override
    Map<RevocationKind, RevocationPage> read(KeyAuthority authority) {
        return Stream.of(RevocationKind.values())
                .collect(Collectors.toMap(
                        kind -> kind, kind -> authority.revocations().page(kind, 0)));
    }

    @Override
    void show(Map<RevocationKind, RevocationPage> lists) {
        panels.forEach(panel -> panel.show(Objects.requireNonNull(lists.get(panel.kind))));
    }

    private final class Panel {
        private final RevocationKind kind;
        private final Label version = Ui.muted("");
        private final DataTable<Uid> table = new DataTable<Uid>(TEXTS.get("revocation.none"))
                .codeColumn(TEXTS.get("revocation.uid"), 200, uid -> uid);

        Panel(RevocationKind kind) {
            this.kind = kind;
        }

        Region content() {
            Button add = Ui.button(TEXTS.get("revocation.add"), Feather.PLUS, () -> ask(true));
            Button remove = Ui.button(TEXTS.get("revocation.remove"), Feather.MINUS, () -> ask(false));
            VBox panel = Ui.panel(
                    TEXTS.get("revocation." + kind.id()), version, Ui.grow(table), forOfficers(Ui.row(add, remove)));
            panel.setId("revocation-" + kind.id());
            return panel;
        }

        void show(RevocationPage page) {
            String key = page.total() > page.list().size() ? "revocation.versionInPart" : "revocation.version";
            version.setText(Language.text(TEXTS.get(
                    key,
                    page.revocationListVersion(),
                    Language.text(page.total()),
                    Language.text(page.list().size()))));
            GrantsScreen.refill(
                    table, page.list().stream().map(RevocationPage.Item::uid).toList(), uid -> uid);
        }

        private void ask(boolean revoke) {
            TextField typed = new TextField(
                    revoke ? "" : table.selected().map(Uid::toString).orElse(""));
            FileField file =
                    new FileField(workspace, TEXTS.get("revocation.choose"), "csv", "xlsx", "xls", "ods", "tsv", "txt");
            Form form = new Form()
                    .field(TEXTS.get("revocation.uid"), typed)
                    .field(TEXTS.get("revocation.file"), file)
                    .hint(TEXTS.get("revocation.fileHint"));
            List<Message> notices = new ArrayList<>();
            Message action = TEXTS.get(revoke ? "revocation.addNow" : "revocation.removeNow");
            workspace
                    .dialogs()
                    .form(
                            TEXTS.get("revocation." + kind.id()),
                            form,
                            action,
                            () -> {
                                Optional<Path> list = file.file();
                                String one = typed.getText();
                                notices.clear();
                                return () -> {
                                    List<Uid> uids = list.isPresent()
                                            ? UidFile.read(list.get(), ColumnChoices.NONE, notices::add, Progress.NONE)
                                            : List.of(Values.uid(one));
                                    Revocations lists = authority().revocations();
                                    return revoke ? lists.add(actor, kind, uids, "") : lists.remove(actor, kind, uids);
                                };
                            },
                            changed -> {
                                workspace.dialogs().notice(TEXTS.get("revocation.changed", Language.text(changed)));
                                if (!notices.isEmpty()) {
                                    workspace
                                            .dialogs()
                                            .show(
                                                    action,
                                                    Ui.column(notices.stream()
                                                            .map(notice -> Banner.of(Tone.WARNING, notice))
                                                            .toArray(Node[]::new)));
                                }
                                refresh();
                            });
        }
    }
}
