package org.cardwright.station.window.line;

import java.util.List;
import java.util.Optional;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.cardwright.common.Message;
import org.cardwright.common.Progress;
import org.cardwright.common.Refusal;
import org.cardwright.common.Texts;
import org.cardwright.engine.home.AttachedReaders;
import org.cardwright.engine.line.BatchRequest;
import org.cardwright.engine.line.Batches;
import org.cardwright.engine.station.Station;
import org.cardwright.journal.ledger.Batch;
import org.cardwright.profiles.CardView;
import org.cardwright.station.window.kit.Banner;
import org.cardwright.station.window.kit.Language;
import org.cardwright.station.window.kit.Poller;
import org.cardwright.station.window.kit.Screen;
import org.cardwright.station.window.kit.Tone;
import org.cardwright.station.window.kit.Ui;
import org.cardwright.station.window.kit.Workspace;
import org.cardwright.station.window.machines.ApiSwitch;
import org.kordamp.ikonli.feather.Feather;

/** Before a batch: choose the order and the readers, look at the first card, start. */
final class BatchSetupView implements Screen {
    private static final Texts TEXTS = Texts.of(BatchSetupView.class);
    private static final double LEFT_WIDTH = 370;

    private record Offer(List<String> profiles, List<Batch> batches) {
        static Offer of(Station station) {
            return new Offer(
                    station.profiles().names(), station.ledger().queries().batches());
        }
    }

    private final Workspace workspace;
    private final Station station;
    private final LineWatch watch;
    private final OrderPanel orders;
    private final ReadersPanel readers;
    private final OrderPreview preview = new OrderPreview();
    private final Banner banner = new Banner();
    private final Button start = Ui.primary(TEXTS.get("line.start"), Feather.PLAY, this::start);
    private final Poller<AttachedReaders> readerWatch;
    private Optional<BatchRequest> request = Optional.empty();

    BatchSetupView(Workspace workspace, LineWatch watch) {
        this.workspace = workspace;
        this.station = workspace.station();
        this.watch = watch;
        this.orders = new OrderPanel(workspace, this::load, this::drop);
        this.readers = new ReadersPanel(station.isRehearsal(), ApiSwitch.of(workspace)::isServing);
        this.readerWatch = new Poller<>(workspace, () -> ReadersPanel.cardReaders(station.home()), readers::offer);
        start.setDisable(true);
    }

    @Override
    public Node content() {
        start.setMaxWidth(Double.MAX_VALUE);
        VBox left = Ui.column(orders.content(), Ui.grow(readers.content()), Ui.styled(start, "large"));
        left.setMinWidth(LEFT_WIDTH);
        left.setMaxWidth(LEFT_WIDTH);
        HBox columns = new HBox(16, left, Ui.grow(preview));
        columns.setPrefHeight(0);
        VBox page = Ui.page(TEXTS.get("line.title"), TEXTS.get("line.about"), Ui.column(banner, Ui.grow(columns)));
        workspace.files().acceptDrops(page, orders::read);
        return page;
    }

    @Override
    public void shown() {
        readerWatch.start();
        workspace.tasks().run(() -> Offer.of(station), this::offer, banner::fail);
    }

    @Override
    public void hidden() {
        readerWatch.stop();
    }

    private void offer(Offer offer) {
        orders.offer(
                offer.profiles(),
                offer.batches().stream().map(Batch::profile).findFirst().orElse(""));
        if (request.isPresent()) {
            return;
        }
        banner.clear();

        offer.batches().stream()
                .filter(batch -> batch.closed().isEmpty())
                .findFirst()
                .ifPresent(this::offerAgain);
        if (station.isRehearsal() && offer.batches().isEmpty()) {
            orders.sample(OrderPanel.SAMPLE_CARDS);
            banner.show(Tone.INFO, TEXTS.get("line.guide"));
        }
    }

    private void offerAgain(Batch batch) {
        banner.show(
                Tone.WARNING,
                TEXTS.get("line.unfinished", batch.order(), batch.profile(), Language.text(batch.opened())),
                Ui.primary(TEXTS.get("line.resume"), Feather.PLAY, () -> orders.resume(batch)),
                Ui.button(TEXTS.get("line.giveUp"), null, () -> askToGiveUp(batch)));
    }

    private void askToGiveUp(Batch batch) {
        Message title = TEXTS.get("line.giveUp");
        workspace.dialogs().confirm(title, TEXTS.get("line.givingUp"), title, () -> giveUp(batch));
    }

    private void giveUp(Batch batch) {
        workspace.tasks().act(() -> Batches.of(station).giveUp(workspace.actor(), batch.id()), this::shown);
    }

    private void drop() {
        request = Optional.empty();
        start.setDisable(true);
        preview.clear();
    }

    private void load(OrderPanel.Source source) {
        banner.clear();
        drop();
        workspace.tasks().runLong(TEXTS.get("line.checking"), progress -> check(source, progress), Runnable::run);
    }

    /** Runs in the background, and returns what to show. */
    private Runnable check(OrderPanel.Source source, Progress progress) {
        try {
            BatchRequest checked = source.apply(progress);
            CardView firstCard = Batches.of(station).preview(checked);
            return () -> {
                request = Optional.of(checked);
                preview.show(checked, firstCard, orders.columnsButton());
                start.setDisable(false);
                start.requestFocus();
            };
        } catch (Refusal refusal) {
            return () -> preview.refuse(refusal, orders.columnsButton());
        }
    }

    private void start() {
        readers.choice()
                .ifPresentOrElse(
                        choice -> new StartWorkflow(workspace, watch, choice).start(request.orElseThrow()),
                        () -> workspace.dialogs().error(TEXTS.get("readers.none")));
    }
}
