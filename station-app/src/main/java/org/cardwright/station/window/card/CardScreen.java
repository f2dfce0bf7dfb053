package org.cardwright.station.window.card;

import java.util.List;
import java.util.Set;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import org.cardwright.common.Actor;
import org.cardwright.common.Role;
import org.cardwright.common.Texts;
import org.cardwright.engine.chips.CardInspector;
import org.cardwright.engine.cipurse.CardTest;
import org.cardwright.engine.encoding.CardReading;
import org.cardwright.engine.results.Results;
import org.cardwright.engine.station.Station;
import org.cardwright.journal.Entry;
import org.cardwright.station.window.kit.Banner;
import org.cardwright.station.window.kit.CardTree;
import org.cardwright.station.window.kit.CardWatch;
import org.cardwright.station.window.kit.DataTable;
import org.cardwright.station.window.kit.HistoryTable;
import org.cardwright.station.window.kit.ReaderChooser;
import org.cardwright.station.window.kit.Screen;
import org.cardwright.station.window.kit.ScreenEntry;
import org.cardwright.station.window.kit.Tone;
import org.cardwright.station.window.kit.Ui;
import org.cardwright.station.window.kit.Workspace;
import org.kordamp.ikonli.feather.Feather;

/** Decodes whatever card is laid on the reader, and never writes to it. */
public final class CardScreen implements Screen {
    private static final Texts TEXTS = Texts.of(CardScreen.class);
    public static final ScreenEntry ENTRY = new ScreenEntry(
            "card",
            TEXTS.get("card.title"),
            Feather.CREDIT_CARD,
            Set.of(Role.OPERATOR, Role.DESK_AGENT, Role.AUDITOR),
            CardScreen::new);

    private record Found(CardReading card, List<Entry> history, boolean hasLaneTest) {}

    private final ReaderChooser chooser;
    private final CardWatch<Found> watch;
    private final LaneTestDialog laneTest;
    private final Banner problem = new Banner();
    private final StackPane body = new StackPane();
    private boolean inView;

    private CardScreen(Workspace workspace) {
        Station station = workspace.station();
        Actor actor = workspace.actor();
        chooser = new ReaderChooser(workspace);
        laneTest = new LaneTestDialog(workspace, chooser);
        watch = new CardWatch<>(
                workspace,
                link -> {
                    CardReading card = new CardInspector(station).read(actor, link);
                    return new Found(
                            card,
                            new Results(station).queries(actor).history(card.uid()),
                            new CardTest(station).appliesTo(card));
                },
                this::show,
                failure -> {
                    clear();
                    problem.show(Tone.WARNING, failure);
                });
        chooser.onChange(this::read);
        clear();
    }

    @Override
    public Node content() {
        Button read = Ui.primary(TEXTS.get("card.read"), Feather.SEARCH, this::read);
        return Ui.page(
                TEXTS.get("card.title"), TEXTS.get("card.about"), Ui.column(problem, Ui.grow(body)), chooser, read);
    }

    @Override
    public void shown() {
        inView = true;
        chooser.refresh(this::read);
    }

    /** A holder's data does not stay behind for the next person. */
    @Override
    public void hidden() {
        inView = false;
        watch.stop();
        clear();
    }

    private void read() {
        if (inView) {
            clear();
            watch.start(chooser);
        }
    }

    private void clear() {
        problem.clear();
        body.getChildren().setAll(List.of(Ui.placeholder(Feather.CREDIT_CARD, TEXTS.get("card.present"))));
    }

    private void show(Found found) {
        problem.clear();
        CardReading card = found.card();
        Label uid = Ui.styled(new Label(card.uid().toString()), "code", "uid");
        HBox head = Ui.row(uid, Ui.muted(card.chip()), Ui.spacer());
        card.profiles().forEach(profile -> head.getChildren().add(Ui.badge(Tone.GOOD, profile)));
        if (card.profiles().isEmpty()) {
            head.getChildren().add(Ui.badge(Tone.NEUTRAL, TEXTS.get("card.noProfile")));
        }
        if (found.hasLaneTest()) {
            head.getChildren().add(Ui.button(TEXTS.get("lane.title"), Feather.CHECK_CIRCLE, laneTest::open));
        }
        CardTree tree = Ui.grow(new CardTree(TEXTS.get("card.empty")));
        tree.show(card.view());
        tree.setPrefHeight(0);
        DataTable<Entry> history = HistoryTable.create();
        history.getItems().setAll(found.history());
        history.setMinHeight(135);
        history.setPrefHeight(135);
        body.getChildren().setAll(List.of(Ui.box(head, tree, Ui.heading(TEXTS.get("card.history")), history)));
    }
}
