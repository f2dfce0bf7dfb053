package org.cardwright.station.window.results;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import javafx.scene.control.ComboBox;
import org.cardwright.common.Actor;
import org.cardwright.common.Texts;
import org.cardwright.documents.table.TableFormat;
import org.cardwright.engine.report.BatchReport;
import org.cardwright.engine.results.Results;
import org.cardwright.engine.station.Station;
import org.cardwright.journal.ledger.CardQuery;
import org.cardwright.station.window.kit.Dialogs;
import org.cardwright.station.window.kit.FileDialogs;
import org.cardwright.station.window.kit.Form;
import org.cardwright.station.window.kit.Language;
import org.cardwright.station.window.kit.Tasks;
import org.cardwright.station.window.kit.Ui;
import org.cardwright.station.window.kit.Workspace;

/** Asks where a report or an export should go, and writes it there. */
public final class Reports {
    private static final Texts TEXTS = Texts.of(Reports.class);

    private final Station station;
    private final Actor actor;
    private final Tasks tasks;
    private final Dialogs dialogs;
    private final FileDialogs files;

    public Reports(Workspace workspace) {
        station = workspace.station();
        actor = workspace.actor();
        tasks = workspace.tasks();
        dialogs = workspace.dialogs();
        files = workspace.files();
    }

    /** The batch's PDF, in the window's language. */
    public void save(String batchId) {
        files.save(TEXTS.get("batches.report"), batchId + ".pdf", file -> write(batchId, file));
    }

    void export(CardQuery query) {
        ComboBox<TableFormat> format = Ui.choice(List.of(TableFormat.values()), Reports::ending);
        Form form = new Form().field(TEXTS.get("export.format"), format);
        dialogs.ask(TEXTS.get("cards.export"), form, TEXTS.get("export.next"), format::getValue, chosen -> {
            String name = Objects.requireNonNullElse(query.batch(), "results") + "." + ending(chosen);
            files.save(TEXTS.get("cards.export"), name, file -> write(query, chosen, file));
        });
    }

    private void write(String batchId, Path file) {
        tasks.act(
                () -> new BatchReport(station).save(actor, batchId, Language.locale(), file),
                () -> dialogs.notice(TEXTS.get("report.saved", file)));
    }

    private void write(CardQuery query, TableFormat format, Path file) {
        tasks.runLong(
                TEXTS.get("export.running"),
                progress -> new Results(station).export(actor, query, format, file, progress),
                cards -> dialogs.notice(TEXTS.get("export.done", Language.text(cards), file)));
    }

    private static String ending(TableFormat format) {
        return format.name().toLowerCase(Locale.ROOT);
    }
}
