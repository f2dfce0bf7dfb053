package org.cardwright.station.window.ceremonies;

import java.nio.file.Path;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import org.cardwright.common.DurableFiles;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;
import org.cardwright.documents.pdf.Pdf;
import org.cardwright.documents.pdf.Printer;
import org.cardwright.engine.keys.KeyList;
import org.cardwright.station.window.kit.Form;
import org.cardwright.station.window.kit.Ui;
import org.cardwright.station.window.kit.Workspace;
import org.kordamp.ikonli.feather.Feather;

/** Printing and saving what is no secret. */
public final class CeremonyPapers {
    private static final Texts TEXTS = Texts.of(CeremonyPapers.class);

    private CeremonyPapers() {}

    /** Asks where to put a copy of the sealed backup. */
    public static Button backupButton(Workspace workspace) {
        return Ui.button(
                TEXTS.get("papers.backup"),
                Feather.SHIELD,
                () -> workspace
                        .files()
                        .save(
                                TEXTS.get("papers.backup"),
                                "key-backup.json",
                                file -> workspace
                                        .tasks()
                                        .act(
                                                () -> new KeyList(workspace.station())
                                                        .copyBackup(workspace.actor(), file),
                                                () -> saved(workspace, file))));
    }

    /** Saves a file, once the person has said where. */
    public static Button saveButton(Workspace workspace, Message title, String name, DurableFiles.Content content) {
        return Ui.button(
                title,
                Feather.SAVE,
                () -> workspace
                        .files()
                        .save(
                                title,
                                name,
                                file -> workspace
                                        .tasks()
                                        .act(() -> DurableFiles.replace(file, content), () -> saved(workspace, file))));
    }

    static Node buttons(Workspace workspace, String name, Supplier<Pdf> pdf) {
        return Ui.row(
                Ui.button(
                        TEXTS.get("papers.print"),
                        Feather.PRINTER,
                        () -> print(workspace, printer -> printer.print(pdf.get()), () -> {})),
                saveButton(
                        workspace,
                        TEXTS.get("papers.savePdf"),
                        name + ".pdf",
                        out -> pdf.get().writeTo(out)));
    }

    /** Asks which printer, and does the job in the background. */
    static void print(Workspace workspace, Consumer<Printer> job, Runnable done) {
        workspace.tasks().run(Printer::installed, printers -> {
            if (printers.isEmpty()) {
                workspace.dialogs().error(TEXTS.get("papers.noPrinter"));
                return;
            }
            ComboBox<Printer> choice = Ui.choice(printers, Printer::name);
            workspace
                    .dialogs()
                    .form(
                            TEXTS.get("papers.print"),
                            new Form()
                                    .field(TEXTS.get("papers.printer"), choice)
                                    .hint(TEXTS.get("papers.printerHint")),
                            TEXTS.get("papers.print"),
                            () -> {
                                Printer chosen = choice.getValue();
                                return Executors.callable(() -> job.accept(chosen));
                            },
                            sent -> {
                                workspace.dialogs().notice(TEXTS.get("papers.sent"));
                                done.run();
                            });
        });
    }

    private static void saved(Workspace workspace, Path file) {
        workspace.dialogs().notice(TEXTS.get("papers.saved", file.getFileName()));
    }
}
