package org.cardwright.station.window.results;

import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import org.cardwright.common.Actor;
import org.cardwright.common.Refusal;
import org.cardwright.common.Texts;
import org.cardwright.engine.report.BatchReport;
import org.cardwright.engine.results.Results;
import org.cardwright.journal.Entry;
import org.cardwright.journal.ledger.CardQuery;
import org.cardwright.journal.ledger.CardRecord;
import org.cardwright.journal.ledger.CardStatus;
import org.cardwright.journal.ledger.Queries;
import org.cardwright.station.window.kit.Banner;
import org.cardwright.station.window.kit.DataTable;
import org.cardwright.station.window.kit.HistoryTable;
import org.cardwright.station.window.kit.Language;
import org.cardwright.station.window.kit.Screen;
import org.cardwright.station.window.kit.Tasks;
import org.cardwright.station.window.kit.Tone;
import org.cardwright.station.window.kit.Ui;
import org.cardwright.station.window.kit.Workspace;
import org.kordamp.ikonli.feather.Feather;

/** Searches the cards a page at a time, newest first, and exports what was found. */
final class CardsSection implements Screen {
    private static final Texts TEXTS = Texts.of(CardsSection.class);
    private static final int PAGE = 200;

    private final Workspace workspace;
    private final Tasks tasks;
    private final Results results;
    private final Actor actor;
    private final CardFilter filter = new CardFilter(this::search);
    private final Banner problem = new Banner();
    private final Label count = Ui.muted("");
    private final Button more = Ui.button(TEXTS.get("cards.more"), Feather.CHEVRONS_DOWN, this::more);
    private final DataTable<CardRecord> table = new DataTable<CardRecord>(TEXTS.get("cards.none"))
            .codeColumn(TEXTS.get("filter.uid"), 160, CardRecord::uid)
            .codeColumn(TEXTS.get("filter.serial"), 120, card -> card.serial().orElse(null))
            .column(
                    TEXTS.get("filter.status"),
                    145,
                    card -> Ui.badge(tone(card.status()), card.status().title()))
            .column(TEXTS.get("cards.reason"), 200, card -> BatchReport.reason(card.reason()))
            .column(TEXTS.get("cards.time"), 160, CardRecord::time)
            .column(TEXTS.get("filter.batch"), 200, CardRecord::batch)
            .column(TEXTS.get("cards.reader"), 120, CardRecord::reader)
            .onOpen(this::showHistory);
    private CardQuery query = CardQuery.ALL;
    /** Tells the answer to the latest search from that to an earlier, slower one. */
    private int searches;

    CardsSection(Workspace workspace) {
        this.workspace = workspace;
        this.tasks = workspace.tasks();
        this.results = new Results(workspace.station());
        this.actor = workspace.actor();
    }

    @Override
    public Node content() {
        table.setId("cards-table");
        HBox top = Ui.row(Ui.grow(filter), Ui.primary(TEXTS.get("cards.search"), Feather.SEARCH, this::search));
        top.setAlignment(Pos.BOTTOM_LEFT);
        Button history = Ui.button(
                TEXTS.get("cards.history"),
                Feather.CLOCK,
                () -> table.selected().ifPresent(this::showHistory));
        Button export =
                Ui.button(TEXTS.get("cards.export"), Feather.DOWNLOAD, () -> new Reports(workspace).export(query));
        return Ui.column(
                top, problem, Ui.grow(table), Ui.row(count, more, Ui.spacer(), table.needsSelection(history), export));
    }

    @Override
    public void shown() {
        tasks.run(() -> results.queries(actor).batches(), filter::offer, problem::fail);
        search();
    }

    private void search() {
        problem.clear();
        try {
            query = filter.query();
        } catch (Refusal refusal) {
            problem.fail(refusal.message());
            return;
        }
        int search = ++searches;
        CardQuery asked = query;
        table.getItems().clear();
        count.setText("");
        fetch(
                Queries.NEWEST,
                () -> tasks.run(
                        () -> results.queries(actor).count(asked),
                        found -> {
                            if (search == searches) {
                                count.setText(Language.text(TEXTS.get("cards.found", Language.text(found))));
                            }
                        },
                        problem::fail));
    }

    private void more() {
        int shown = table.getItems().size();
        fetch(table.getItems().get(shown - 1).id(), () -> table.scrollTo(shown - 1));
    }

    private void fetch(long beforeId, Runnable then) {
        int search = searches;
        CardQuery asked = query;
        Ui.show(more, false);
        tasks.run(
                () -> results.queries(actor).search(asked, beforeId, PAGE),
                page -> {
                    if (search == searches) {
                        table.getItems().addAll(page);
                        Ui.show(more, page.size() == PAGE);
                        then.run();
                    }
                },
                problem::fail);
    }

    private void showHistory(CardRecord card) {
        tasks.run(() -> results.queries(actor).history(card.uid()), entries -> {
            DataTable<Entry> history = HistoryTable.create();
            history.getItems().setAll(entries);
            history.setPrefHeight(280);
            workspace.dialogs().showWide(TEXTS.get("cards.historyOf", card.uid()), history);
        });
    }

    private static Tone tone(CardStatus status) {
        return switch (status) {
            case ENCODED -> Tone.GOOD;
            case REJECTED -> Tone.BAD;
            case INTERRUPTED -> Tone.WARNING;
        };
    }
}
