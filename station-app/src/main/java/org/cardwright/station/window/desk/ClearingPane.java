package org.cardwright.station.window.desk;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import javafx.application.Platform;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import org.cardwright.common.Actor;
import org.cardwright.common.DurableFiles;
import org.cardwright.common.Message;
import org.cardwright.common.Progress;
import org.cardwright.common.Role;
import org.cardwright.common.Secret;
import org.cardwright.common.Texts;
import org.cardwright.engine.desk.Desk;
import org.cardwright.engine.desk.Outbox;
import org.cardwright.engine.desk.clearing.ClearingAddress;
import org.cardwright.engine.desk.lists.ActionLists;
import org.cardwright.engine.station.Station;
import org.cardwright.station.window.kit.DataTable;
import org.cardwright.station.window.kit.Form;
import org.cardwright.station.window.kit.Screen;
import org.cardwright.station.window.kit.SecretField;
import org.cardwright.station.window.kit.Ui;
import org.cardwright.station.window.kit.Workspace;
import org.kordamp.ikonli.feather.Feather;

/** What comes from the clearing house, the lists; what goes to it, the event files; and the erasure of a holder's data. */
final class ClearingPane implements Screen {
    private static final Texts TEXTS = Texts.of(ClearingPane.class);

    private final Workspace workspace;
    private final Station station;
    private final Actor actor;
    private final ComboBox<String> scheme =
            Ui.named(Ui.choice(Outbox.profiles(), name -> name), TEXTS.get("clearing.scheme"));
    private final DataTable<ActionLists.Held> lists = new DataTable<ActionLists.Held>(TEXTS.get("lists.none"))
            .column(TEXTS.get("list"), 220, held -> held.kind().title())
            .column(TEXTS.get("entries"), 80, ActionLists.Held::entries)
            .column(TEXTS.get("time"), 160, ActionLists.Held::imported);
    private final DataTable<Outbox.EventFile> files = new DataTable<Outbox.EventFile>(TEXTS.get("outbox.none"))
            .codeColumn(TEXTS.get("file"), 220, Outbox.EventFile::name)
            .column(TEXTS.get("events"), 80, Outbox.EventFile::events)
            .column(TEXTS.get("time"), 160, Outbox.EventFile::made);

    ClearingPane(Workspace workspace) {
        this.workspace = workspace;
        station = workspace.station();
        actor = workspace.actor();
        scheme.setOnAction(event -> shown());
    }

    @Override
    public Node content() {
        HBox listButtons = Ui.row(Ui.button(TEXTS.get("lists.blocked"), Feather.DOWNLOAD, this::saveBlockList));
        HBox fileButtons = Ui.row(
                Ui.primary(TEXTS.get("outbox.send"), Feather.SEND, this::send),
                Ui.button(TEXTS.get("outbox.export"), Feather.DOWNLOAD, this::export));
        if (actor.hasAny(Role.OFFICER)) {
            listButtons.getChildren().add(0, Ui.button(TEXTS.get("lists.import"), Feather.UPLOAD, this::importList));
            fileButtons.getChildren().add(Ui.button(TEXTS.get("outbox.connect"), Feather.LINK, this::connect));
        }
        HBox tools = Ui.row(scheme, Ui.spacer());
        if (actor.hasAny(Role.OFFICER)) {
            tools.getChildren()
                    .addAll(
                            Ui.button(TEXTS.get("certificate.request"), Feather.FILE_TEXT, this::requestCertificate),
                            Ui.button(TEXTS.get("certificate.attach"), Feather.AWARD, this::attachCertificate));
        }
        tools.getChildren()
                .addAll(
                        Ui.button(TEXTS.get("outbox.key"), Feather.KEY, this::saveKey),
                        Ui.button(TEXTS.get("erase"), Feather.TRASH_2, this::erase));
        lists.setPrefHeight(0);
        files.setPrefHeight(0);
        return Ui.column(
                tools,
                Ui.grow(Ui.sideBySide(
                        Ui.panel(TEXTS.get("lists"), Ui.grow(lists), listButtons),
                        Ui.panel(
                                TEXTS.get("outbox"),
                                Ui.muted(TEXTS.get("outbox.caveat")),
                                Ui.grow(files),
                                fileButtons))));
    }

    @Override
    public void shown() {
        String profile = scheme.getValue();
        workspace
                .tasks()
                .run(
                        () -> Desk.of(station).lists(actor).stream()
                                .filter(held -> held.profile().equals(profile))
                                .toList(),
                        lists.getItems()::setAll);
        workspace.tasks().run(() -> new Outbox(station, profile).waiting(actor), files.getItems()::setAll);
    }

    private void importList() {
        String profile = scheme.getValue();
        workspace
                .files()
                .open(
                        TEXTS.get("lists.import"),
                        List.of("csv", "xlsx", "xls", "ods", "tsv", "txt"),
                        file -> new ListImport(workspace, profile, file, this::shown).start());
    }

    private void saveBlockList() {
        save(TEXTS.get("lists.blocked"), "blocked.csv", out -> Desk.of(station).writeBlockList(actor, out));
    }

    private void saveKey() {
        save(
                TEXTS.get("outbox.key"),
                "events-key.pem",
                out -> out.write(Outbox.publicKey(station, actor).getBytes(StandardCharsets.US_ASCII)));
    }

    private void requestCertificate() {
        String profile = scheme.getValue();
        TextField subject = new TextField();
        workspace
                .dialogs()
                .form(
                        TEXTS.get("certificate.request"),
                        new Form()
                                .field(TEXTS.get("certificate.subject"), subject)
                                .hint(TEXTS.get("certificate.subjectHint")),
                        TEXTS.get("connect.save"),
                        () -> {
                            String name = subject.getText();
                            return () -> new Outbox(station, profile).certificateRequest(actor, name);
                        },
                        pem -> save(
                                TEXTS.get("certificate.request"),
                                "events-" + profile + ".csr",
                                out -> out.write(pem.getBytes(StandardCharsets.US_ASCII))));
    }

    private void attachCertificate() {
        String profile = scheme.getValue();
        workspace
                .files()
                .open(
                        TEXTS.get("certificate.attach"),
                        List.of("pem", "crt", "cer"),
                        file -> workspace
                                .tasks()
                                .run(
                                        () -> new Outbox(station, profile).attachCertificate(actor, file),
                                        certificate -> workspace
                                                .dialogs()
                                                .notice(TEXTS.get(
                                                        "certificate.attached",
                                                        certificate.subject(),
                                                        certificate.validUntil()))));
    }

    private void save(Message title, String name, DurableFiles.Content content) {
        workspace
                .files()
                .save(
                        title,
                        name,
                        file -> workspace
                                .tasks()
                                .act(
                                        () -> DurableFiles.replace(file, content),
                                        () -> workspace.dialogs().notice(TEXTS.get("paper.done"))));
    }

    private void send() {
        String profile = scheme.getValue();
        deliver(TEXTS.get("outbox.send"), progress -> new Outbox(station, profile).send(actor, progress));
    }

    /** The name that is asked for becomes a folder, since the scheme names the files. */
    private void export() {
        String profile = scheme.getValue();
        workspace
                .files()
                .save(
                        TEXTS.get("outbox.export"),
                        "events-" + profile,
                        folder -> deliver(
                                TEXTS.get("outbox.export"),
                                progress -> new Outbox(station, profile).export(actor, folder, progress)));
    }

    private void deliver(Message title, Function<Progress, List<Outbox.EventFile>> delivery) {
        workspace
                .tasks()
                .runLong(
                        title,
                        progress -> {
                            try {
                                return delivery.apply(progress);
                            } finally {
                                Platform.runLater(this::shown);
                            }
                        },
                        delivered -> workspace.dialogs().notice(TEXTS.get("outbox.delivered", delivered.size())));
    }

    private void connect() {
        String profile = scheme.getValue();
        TextField url = new TextField();
        TextField user = new TextField();
        SecretField password = new SecretField();
        AtomicReference<Optional<Path>> trust = new AtomicReference<>(Optional.empty());
        Label trusted = Ui.muted(TEXTS.get("connect.system"));
        Button choose = Ui.button(
                TEXTS.get("connect.choose"),
                null,
                () -> workspace.files().open(TEXTS.get("connect.trust"), List.of("pem", "crt"), file -> {
                    trust.set(Optional.of(file));
                    trusted.setText(String.valueOf(file.getFileName()));
                }));
        Form form = new Form()
                .field(TEXTS.get("connect.url"), url)
                .field(TEXTS.get("connect.user"), user)
                .field(TEXTS.get("connect.password"), password)
                .fact(TEXTS.get("connect.trust"), Ui.row(choose, trusted));
        workspace
                .dialogs()
                .form(
                        TEXTS.get("outbox.connect"),
                        form,
                        TEXTS.get("connect.save"),
                        () -> {
                            String address = url.getText();
                            String name = user.getText().strip();
                            Secret secret = password.take();
                            return () -> {
                                try (secret) {
                                    new Outbox(station, profile)
                                            .connect(
                                                    actor,
                                                    ClearingAddress.of(
                                                            address, name, Objects.requireNonNull(trust.get())),
                                                    secret);
                                    return profile;
                                }
                            };
                        },
                        saved -> workspace.dialogs().notice(TEXTS.get("paper.done")));
    }

    private void erase() {
        ComboBox<String> profile = Ui.choice(Desk.of(station).servedProfiles(), name -> name);
        TextField card = new TextField();
        Form form = new Form()
                .field(TEXTS.get("erase.scheme"), profile)
                .field(TEXTS.get("erase.card"), card)
                .hint(TEXTS.get("erase.hint"));
        workspace
                .dialogs()
                .form(
                        TEXTS.get("erase"),
                        form,
                        TEXTS.get("erase"),
                        () -> {
                            String chosen = profile.getValue();
                            String name = card.getText();
                            return () -> Desk.of(station).erase(actor, chosen, name);
                        },
                        uid -> workspace.dialogs().notice(TEXTS.get("erase.done", uid)));
    }
}
