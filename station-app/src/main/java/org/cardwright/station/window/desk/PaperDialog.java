package org.cardwright.station.window.desk;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import org.cardwright.common.DurableFiles;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;
import org.cardwright.documents.pdf.Pdf;
import org.cardwright.documents.pdf.Printer;
import org.cardwright.engine.desk.model.Receipt;
import org.cardwright.engine.desk.shift.Papers;
import org.cardwright.engine.desk.shift.Shift;
import org.cardwright.station.window.kit.Form;
import org.cardwright.station.window.kit.Language;
import org.cardwright.station.window.kit.Ui;
import org.cardwright.station.window.kit.Workspace;
import org.kordamp.ikonli.feather.Feather;

/** Sends a receipt or a total to a printer or a PDF file. */
final class PaperDialog {
    private static final Texts TEXTS = Texts.of(PaperDialog.class);

    private PaperDialog() {}

    static void receipt(Workspace workspace, Receipt receipt) {
        Locale locale = Language.locale();
        offer(
                workspace,
                TEXTS.get("receipt"),
                "receipt-" + receipt.operation().number() + ".pdf",
                () -> Papers.receipt(workspace.station(), receipt, locale));
    }

    static void shift(Workspace workspace, Shift shift) {
        Locale locale = Language.locale();
        offer(
                workspace,
                TEXTS.get("shift.paper"),
                "shift-" + shift.number() + ".pdf",
                () -> Papers.shift(workspace.station(), shift, locale));
    }

    /** Printers are looked for only on request, since that can take seconds. */
    private static void offer(Workspace workspace, Message title, String fileName, Supplier<Pdf> paper) {
        AtomicReference<Runnable> close = new AtomicReference<>(() -> {});
        Button print = Ui.primary(TEXTS.get("paper.print"), Feather.PRINTER, () -> {
            Objects.requireNonNull(close.get()).run();
            workspace.tasks().run(Printer::installed, printers -> print(workspace, title, printers, paper));
        });
        Button save = Ui.button(TEXTS.get("paper.save"), Feather.DOWNLOAD, () -> {
            Objects.requireNonNull(close.get()).run();
            workspace
                    .files()
                    .save(
                            title,
                            fileName,
                            file -> workspace
                                    .tasks()
                                    .act(
                                            () -> DurableFiles.replace(file, paper.get()::writeTo),
                                            () -> workspace.dialogs().notice(TEXTS.get("paper.done"))));
        });
        close.set(workspace.dialogs().show(title, Ui.row(print, save)));
    }

    private static void print(Workspace workspace, Message title, List<Printer> printers, Supplier<Pdf> paper) {
        if (printers.isEmpty()) {
            workspace.dialogs().error(TEXTS.get("paper.noPrinter"));
            return;
        }
        ComboBox<Printer> choice = Ui.choice(printers, Printer::name);
        workspace
                .dialogs()
                .form(
                        title,
                        new Form().field(TEXTS.get("paper.printer"), choice),
                        TEXTS.get("paper.print"),
                        () -> {
                            Printer chosen = choice.getValue();
                            return () -> {
                                chosen.print(paper.get());
                                return chosen;
                            };
                        },
                        used -> workspace.dialogs().notice(TEXTS.get("paper.done")));
    }
}
