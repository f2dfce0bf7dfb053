package org.cardwright.station.window.results;

import java.util.function.Consumer;
import javafx.scene.Node;
import org.cardwright.common.Texts;
import org.cardwright.engine.results.Results;
import org.cardwright.journal.ledger.Batch;
import org.cardwright.journal.ledger.CardQuery;
import org.cardwright.journal.ledger.Queries;
import org.cardwright.journal.ledger.Tally;
import org.cardwright.station.window.kit.Banner;
import org.cardwright.station.window.kit.DataTable;
import org.cardwright.station.window.kit.Screen;
import org.cardwright.station.window.kit.Tasks;
import org.cardwright.station.window.kit.Tone;
import org.cardwright.station.window.kit.Ui;
import org.cardwright.station.window.kit.Workspace;
import org.kordamp.ikonli.feather.Feather;

/** The batches with their counts, and each one's report and export. */
final class BatchesSection implements Screen {
    private static final Texts TEXTS = Texts.of(BatchesSection.class);

    private record Row(Batch batch, Tally tally) {}

    private final Workspace workspace;
    private final Tasks tasks;
    private final Banner problem = new Banner();
    private final DataTable<Row> table = new DataTable<Row>(TEXTS.get("batches.none"))
            .column(TEXTS.get("filter.batch"), 200, row -> row.batch().id())
            .column(TEXTS.get("batches.order"), 190, row -> row.batch().order())
            .column(TEXTS.get("batches.opened"), 160, row -> row.batch().opened())
            .column(
                    TEXTS.get("filter.status"),
                    135,
                    row -> row.batch().closed().isPresent()
                            ? Ui.badge(Tone.NEUTRAL, TEXTS.get("batches.closed"))
                            : Ui.badge(Tone.WARNING, TEXTS.get("batches.unfinished")))
            .column(TEXTS.get("batches.size"), 95, row -> row.batch().size())
            .column(TEXTS.get("batches.encoded"), 105, row -> row.tally().encoded())
            .column(TEXTS.get("batches.rejected"), 105, row -> row.tally().rejected())
            .column(TEXTS.get("batches.interrupted"), 125, row -> row.tally().interrupted());

    BatchesSection(Workspace workspace) {
        this.workspace = workspace;
        this.tasks = workspace.tasks();
    }

    @Override
    public Node content() {
        Reports reports = new Reports(workspace);
        Consumer<Row> report = row -> reports.save(row.batch().id());
        Consumer<Row> export =
                row -> reports.export(CardQuery.ALL.withBatch(row.batch().id()));
        return Ui.column(
                problem,
                Ui.grow(table.onOpen(report)),
                Ui.row(
                        Ui.spacer(),
                        table.needsSelection(Ui.button(
                                TEXTS.get("batches.export"),
                                Feather.DOWNLOAD,
                                () -> table.selected().ifPresent(export))),
                        table.needsSelection(Ui.primary(
                                TEXTS.get("batches.report"),
                                Feather.FILE_TEXT,
                                () -> table.selected().ifPresent(report)))));
    }

    @Override
    public void shown() {
        problem.clear();
        tasks.run(
                () -> {
                    Queries queries = new Results(workspace.station()).queries(workspace.actor());
                    return queries.batches().stream()
                            .map(batch -> new Row(batch, queries.tally(batch.id())))
                            .toList();
                },
                rows -> {
                    table.getItems().setAll(rows);
                    table.getSelectionModel().selectFirst();
                },
                problem::fail);
    }
}
