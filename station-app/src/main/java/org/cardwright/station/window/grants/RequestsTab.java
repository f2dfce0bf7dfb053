package org.cardwright.station.window.grants;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import javafx.scene.Node;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.cardwright.authority.offline.AuthorityFiles;
import org.cardwright.authority.protocol.GrantState;
import org.cardwright.authority.service.GrantSummary;
import org.cardwright.authority.service.KeyAuthority;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;
import org.cardwright.station.window.kit.DataTable;
import org.cardwright.station.window.kit.Form;
import org.cardwright.station.window.kit.Language;
import org.cardwright.station.window.kit.ScreenEntry;
import org.cardwright.station.window.kit.Ui;
import org.cardwright.station.window.kit.Workspace;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** The officers' view of every request and grant. */
final class RequestsTab extends AuthorityTab<List<GrantSummary>> {
    private static final Texts TEXTS = Texts.of(RequestsTab.class);

    static final ScreenEntry ENTRY =
            new ScreenEntry("requests", TEXTS.get("requests.title"), Feather.INBOX, VIEWERS, RequestsTab::new);

    private final DataTable<GrantSummary> table = new DataTable<GrantSummary>(TEXTS.get("requests.none"))
            .codeColumn(TEXTS.get("column.grant"), 175, GrantSummary::id)
            .column(TEXTS.get("column.station"), 130, GrantSummary::stationName)
            .column(TEXTS.get("column.profile"), 80, grant -> grant.request().profile())
            .column(TEXTS.get("column.state"), 190, grant -> GrantsScreen.badge(grant.state()))
            .column(TEXTS.get("column.asked"), 100, grant -> grant.request().count())
            .column(TEXTS.get("column.granted"), 100, grant -> grant.counts().granted())
            .column(TEXTS.get("column.encoded"), 100, grant -> grant.counts().encoded())
            .column(TEXTS.get("column.scrapped"), 110, grant -> grant.counts().scrapped())
            .column(
                    TEXTS.get("column.outstanding"),
                    110,
                    grant -> grant.counts().outstanding());
    private final VBox detail = Ui.box();

    private RequestsTab(Workspace workspace) {
        super(workspace);
    }

    @Override
    Node body() {
        Ui.show(detail, false);
        table.getSelectionModel().selectedItemProperty().addListener((property, before, grant) -> describe(grant));
        return Ui.column(
                Ui.grow(table),
                detail,
                forOfficers(Ui.row(Ui.button(TEXTS.get("requests.import"), Feather.DOWNLOAD, this::importFile))));
    }

    /** What waits for an officer comes first, then the newest. */
    @Override
    List<GrantSummary> read(KeyAuthority authority) {
        List<GrantSummary> grants = new ArrayList<>(authority.approvals().all());
        Collections.reverse(grants);
        grants.sort(Comparator.comparing(grant -> grant.state() != GrantState.PENDING));
        return grants;
    }

    @Override
    void show(List<GrantSummary> grants) {
        GrantsScreen.refill(table, grants, GrantSummary::id);
    }

    private void describe(@Nullable GrantSummary grant) {
        Ui.show(detail, grant != null);
        if (grant != null) {
            HBox buttons = new GrantActions(this, grant).buttons();
            detail.getChildren().setAll(List.of(Ui.sideBySide(asked(grant), decided(grant)), buttons));
        }
    }

    private static Form asked(GrantSummary grant) {
        List<Message> sent = new ArrayList<>();
        if (grant.keysByGrant()) {
            sent.add(TEXTS.get("detail.keys"));
        }
        if (grant.hasData()) {
            sent.add(TEXTS.get("detail.data"));
        }
        if (grant.hasMap()) {
            sent.add(TEXTS.get("detail.map"));
        }
        String count = Language.text(grant.cards().size());
        return new Form()
                .fact(TEXTS.get("column.station"), Ui.code(grant.request().station()))
                .fact(
                        TEXTS.get("column.cards"),
                        TEXTS.get(grant.listsUids() ? "detail.withUids" : "detail.anyCards", count, grant.serials()))
                .fact(
                        TEXTS.get("detail.sent"),
                        sent.isEmpty() ? TEXTS.get("detail.nothing") : TEXTS.get("detail.list", sent));
    }

    private static Form decided(GrantSummary grant) {
        Message period = grant.notAfter()
                .filter(end -> grant.state() != GrantState.PENDING)
                .map(end -> TEXTS.get("detail.until", Language.text(end)))
                .orElse(TEXTS.get("detail.days", grant.request().days()));
        Form form = new Form()
                .fact(TEXTS.get("detail.period"), period)
                .fact(
                        TEXTS.get("detail.approvers"),
                        grant.approvers().isEmpty()
                                ? TEXTS.get("detail.nobody")
                                : String.join(", ", grant.approvers()));
        if (!grant.reason().isEmpty()) {
            form.fact(TEXTS.get("decide.reason"), grant.reason());
        }
        if (grant.withheld() > 0) {
            form.fact(TEXTS.get("detail.withheld"), TEXTS.get("detail.withheldWhy", Language.text(grant.withheld())));
        }
        return form;
    }

    private void importFile() {
        workspace
                .files()
                .open(
                        TEXTS.get("requests.import"),
                        List.of(),
                        file -> workspace
                                .tasks()
                                .runLong(
                                        TEXTS.get("requests.import"),
                                        progress -> new AuthorityFiles(authority()).takeIn(actor, file, progress),
                                        grant -> {
                                            workspace.dialogs().notice(TEXTS.get("requests.imported", grant.id()));
                                            refresh();
                                        }));
    }
}
