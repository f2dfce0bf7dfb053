package org.cardwright.station.window.results;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import javafx.scene.control.ComboBox;
import org.cardwright.common.Texts;
import org.cardwright.documents.table.TableFormat;
import org.cardwright.engine.report.BatchReport;
import org.cardwright.engine.results.Results;
import org.cardwright.journal.ledger.CardQuery;
import org.cardwright.station.window.kit.Form;
import org.cardwright.station.window.kit.Language;
import org.cardwright.station.window.kit.Ui;
import org.cardwright.station.window.kit.Workspace;

/** Asks where a report or an export should go, and writes it there. */
public final class Reports {
    private static final Texts TEXTS = Texts.of(Reports.class);

    private Reports() {}

    /** The batch's PDF, in the window's language. */
    public static void save(Workspace workspace, String batchId) {
        workspace
                .files()
                .save(
                        TEXTS.get("batches.report"),
                        batchId + ".pdf",
                        file -> workspace
                                .tasks()
                                .act(
                                        () -> new BatchReport(workspace.station())
                                                .save(workspace.actor(), batchId, Language.locale(), file),
                                        () -> workspace.dialogs().notice(TEXTS.get("report.saved", file))));
    }

    static void export(Workspace workspace, CardQuery query) {
        ComboBox<TableFormat> format = Ui.choice(List.of(TableFormat.values()), Reports::ending);
        workspace
                .dialogs()
                .form(
                        TEXTS.get("cards.export"),
                        new Form().field(TEXTS.get("export.format"), format),
                        TEXTS.get("export.next"),
                        () -> {
                            TableFormat chosen = format.getValue();
                            return () -> chosen;
                        },
                        chosen -> export(workspace, query, chosen));
    }

    private static void export(Workspace workspace, CardQuery query, TableFormat format) {
        String name = Objects.requireNonNullElse(query.batch(), "results") + "." + ending(format);
        workspace
                .files()
                .save(
                        TEXTS.get("cards.export"),
                        name,
                        file -> workspace
                                .tasks()
                                .runLong(
                                        TEXTS.get("export.running"),
                                        progress -> new Results(workspace.station())
                                                .export(workspace.actor(), query, format, file, progress),
                                        cards -> workspace
                                                .dialogs()
                                                .notice(TEXTS.get("export.done", Language.text(cards), file))));
    }

    private static String ending(TableFormat format) {
        return format.name().toLowerCase(Locale.ROOT);
    }
}
