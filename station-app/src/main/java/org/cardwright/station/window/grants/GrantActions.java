package org.cardwright.station.window.grants;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import javafx.scene.control.Button;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import org.cardwright.authority.offline.AuthorityFiles;
import org.cardwright.authority.service.Approvals;
import org.cardwright.authority.service.GrantSummary;
import org.cardwright.common.Actor;
import org.cardwright.common.DurableFiles;
import org.cardwright.common.Message;
import org.cardwright.common.Progress;
import org.cardwright.common.Texts;
import org.cardwright.documents.table.TableFormat;
import org.cardwright.engine.administration.GrantApproval;
import org.cardwright.engine.authority.OfficerFiles;
import org.cardwright.profiles.library.Profiles;
import org.cardwright.station.window.kit.Form;
import org.cardwright.station.window.kit.Language;
import org.cardwright.station.window.kit.Ui;
import org.cardwright.station.window.kit.Workspace;
import org.kordamp.ikonli.feather.Feather;

/** What an officer can do with one request in its present state. */
final class GrantActions {
    private static final Texts TEXTS = Texts.of(GrantActions.class);

    private final RequestsTab tab;
    private final Workspace workspace;
    private final Actor officer;
    private final GrantSummary grant;

    GrantActions(RequestsTab tab, GrantSummary grant) {
        this.tab = tab;
        this.workspace = tab.workspace;
        this.officer = tab.actor;
        this.grant = grant;
    }

    HBox buttons() {
        HBox row = Ui.row();
        boolean approvedByMe = grant.approvers().stream().anyMatch(officer.name()::equalsIgnoreCase);
        List<Button> decisions =
                switch (grant.state()) {
                    case PENDING ->
                        List.of(
                                approvedByMe
                                        ? Ui.primary(TEXTS.get("decide.second"), Feather.USERS, this::approveAsSecond)
                                        : Ui.primary(TEXTS.get("decide.approve"), Feather.CHECK, this::approve),
                                Ui.button(TEXTS.get("decide.amend"), Feather.EDIT, this::amend),
                                Ui.danger(TEXTS.get("decide.refuse"), null, this::refuse));
                    case GRANTED ->
                        List.of(
                                Ui.button(TEXTS.get("decide.export"), Feather.UPLOAD, this::writeGrant),
                                Ui.danger(TEXTS.get("decide.revoke"), null, this::revoke));
                    case INCOMPLETE, REFUSED, REVOKED, EXPIRED, CLOSED -> List.of();
                };
        decisions.forEach(button -> row.getChildren().add(tab.forOfficers(button)));
        row.getChildren()
                .addAll(List.of(Ui.spacer(), Ui.button(TEXTS.get("decide.cards"), Feather.LIST, this::writeCards)));
        return row;
    }

    private Approvals approvals() {
        return tab.authority().approvals();
    }

    private Message summary() {
        return TEXTS.get(
                "decide.summary",
                grant.stationName(),
                Language.text(grant.cards().size()),
                grant.request().profile(),
                grant.serials(),
                grant.request().days());
    }

    private void approve() {
        workspace
                .dialogs()
                .form(
                        TEXTS.get("decide.approveTitle", grant.id()),
                        Ui.label(summary()),
                        TEXTS.get("decide.approveNow"),
                        () -> () -> GrantApproval.give(workspace.station(), officer, grant.id()),
                        done -> tab.refresh());
    }

    private void approveAsSecond() {
        workspace.withSecondPerson(
                summary(),
                second -> GrantApproval.give(workspace.station(), second, grant.id()),
                done -> tab.refresh());
    }

    private void refuse() {
        withReason(
                TEXTS.get("decide.refuseTitle", grant.id()),
                TEXTS.get("decide.refuseNow"),
                reason -> approvals().refuse(officer, grant.id(), reason));
    }

    private void revoke() {
        withReason(
                TEXTS.get("decide.revokeTitle", grant.id()),
                TEXTS.get("decide.revokeNow"),
                reason -> approvals().revoke(officer, grant.id(), reason));
    }

    private void withReason(Message title, Message action, Consumer<String> decide) {
        TextField reason = new TextField();
        Form form = new Form().field(TEXTS.get("decide.reason"), reason).hint(TEXTS.get("decide.reasonHint"));
        workspace
                .dialogs()
                .form(
                        title,
                        form,
                        action,
                        () -> {
                            String typed = reason.getText();
                            return Executors.callable(() -> decide.accept(typed));
                        },
                        done -> tab.refresh());
    }

    private void amend() {
        FileField cards =
                new FileField(workspace, TEXTS.get("amend.chooseCards"), "csv", "xlsx", "xls", "ods", "tsv", "txt");
        FileField map = new FileField(workspace, TEXTS.get("amend.chooseMap"), "yaml", "yml");
        Form form = new Form()
                .field(TEXTS.get("amend.cards"), cards)
                .hint(TEXTS.get("amend.cardsHint"))
                .field(TEXTS.get("amend.map"), map)
                .hint(TEXTS.get("amend.mapHint"));
        workspace
                .dialogs()
                .form(
                        TEXTS.get("amend.title", grant.id()),
                        form,
                        TEXTS.get("amend.do"),
                        () -> {
                            Optional<Path> mapFile = map.file();
                            Optional<Path> cardsFile =
                                    mapFile.isPresent() ? cards.file() : Optional.of(cards.required());
                            return () -> {
                                mapFile.ifPresent(
                                        file -> approvals().amendMap(officer, grant.id(), Profiles.read(file)));
                                return cardsFile;
                            };
                        },
                        cardsFile -> cardsFile.ifPresentOrElse(this::amendCards, tab::refresh));
    }

    private void amendCards(Path file) {
        run(
                TEXTS.get("amend.cards"),
                file,
                progress -> new OfficerFiles(tab.authority()).amendCards(officer, grant.id(), file, progress));
    }

    private void writeGrant() {
        Message title = TEXTS.get("decide.export");
        workspace
                .files()
                .save(
                        title,
                        grant.id() + ".grant",
                        file -> run(
                                title,
                                file,
                                progress -> new AuthorityFiles(tab.authority())
                                        .writeGrant(officer, grant.id(), file, progress)));
    }

    private void writeCards() {
        Message title = TEXTS.get("decide.cards");
        workspace
                .files()
                .save(
                        title,
                        grant.id() + ".csv",
                        file -> run(
                                title,
                                file,
                                progress -> DurableFiles.replace(
                                        file,
                                        out -> new OfficerFiles(tab.authority())
                                                .writeOutcomes(
                                                        grant.id(),
                                                        TableFormat.of(file).orElse(TableFormat.CSV),
                                                        out,
                                                        progress))));
    }

    private void run(Message title, Path file, Consumer<Progress> work) {
        workspace
                .tasks()
                .runLong(
                        title,
                        progress -> {
                            work.accept(progress);
                            return file;
                        },
                        done -> {
                            workspace.dialogs().notice(TEXTS.get("decide.done", file.getFileName()));
                            tab.refresh();
                        });
    }
}
