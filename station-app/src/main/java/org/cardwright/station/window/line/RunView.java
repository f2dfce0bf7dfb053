package org.cardwright.station.window.line;

import java.util.Optional;
import java.util.stream.Collectors;
import javafx.scene.Node;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;
import org.cardwright.engine.line.LineStatus;
import org.cardwright.engine.line.Outcome;
import org.cardwright.station.window.kit.Banner;
import org.cardwright.station.window.kit.Language;
import org.cardwright.station.window.kit.Screen;
import org.cardwright.station.window.kit.Ticker;
import org.cardwright.station.window.kit.Tone;
import org.cardwright.station.window.kit.Ui;
import org.jspecify.annotations.Nullable;

/** A running batch. Beside the lock it is shown without its controls. */
final class RunView implements Screen {
    private static final Texts TEXTS = Texts.of(RunView.class);

    private record Notice(Tone tone, Message text) {}

    private final Run run;
    private final @Nullable RunControls controls;
    private final Banner banner = new Banner();
    private final Banner reminder = new Banner();
    private final Banner reject = new Banner();
    private final TileGrid tiles = new TileGrid();
    private final ProgressPanel progress;
    private final Ticker ticker = new Ticker(LineWatch.PERIOD, this::update);
    private @Nullable Notice notice;
    private Optional<Run.Reject> lastReject = Optional.empty();

    RunView(Run run, @Nullable RunControls controls) {
        this.run = run;
        this.controls = controls;
        this.progress = new ProgressPanel(controls != null);
    }

    @Override
    public Node content() {
        Message about =
                TEXTS.get("run.about", run.line().order().name(), run.status().batch());
        VBox body = Ui.column(banner, reminder, Ui.grow(tiles), reject, progress);
        return Ui.page(TEXTS.get("line.title"), about, body, controls == null ? new Region() : controls);
    }

    @Override
    public void shown() {
        ticker.start();
    }

    @Override
    public void hidden() {
        ticker.stop();
    }

    private void update() {
        tiles.show(run);
        progress.show(run);
        Notice now = noticeOf(run.status());
        if (!now.equals(notice)) {
            notice = now;
            banner.show(now.tone(), now.text());
        }
        if (!run.lastReject().equals(lastReject)) {
            lastReject = run.lastReject();
            lastReject.ifPresent(this::showReject);
        }
        if (!run.reminders().isEmpty() && !reminder.isVisible()) {
            reminder.show(
                    Tone.WARNING, run.reminders().stream().map(Language::text).collect(Collectors.joining("\n")));
        }
        if (controls != null) {
            controls.update();
        }
    }

    private void showReject(Run.Reject last) {
        Outcome.Rejected card = last.outcome();
        reject.show(
                Tone.NEUTRAL,
                TEXTS.get(
                        "run.lastReject",
                        run.nameOf(last.reader()),
                        card.reason().title(),
                        card.detail(),
                        card.reason().remedy()));
    }

    static Banner bannerOf(LineStatus status) {
        Notice notice = noticeOf(status);
        return Banner.of(notice.tone(), notice.text());
    }

    private static Notice noticeOf(LineStatus status) {
        LineStatus.Counts counts = status.counts();
        Message reason = status.reason().orElse(Message.verbatim(""));
        return switch (status.state()) {
            case RUNNING ->
                status.warnings().isEmpty()
                        ? new Notice(Tone.INFO, TEXTS.get("run.running"))
                        : new Notice(Tone.WARNING, TEXTS.get("run.warned", status.warnings()));
            case HELD -> new Notice(Tone.WARNING, TEXTS.get("run.held", reason));
            case PAUSED -> new Notice(Tone.WARNING, TEXTS.get("run.paused"));
            case HALTED, FAILED -> new Notice(Tone.BAD, reason);
            case STOPPED ->
                new Notice(Tone.WARNING, TEXTS.get("run.stopped", Language.text(counts.left()), counts.interrupted()));
            case FINISHED ->
                new Notice(
                        counts.rejected() == 0 ? Tone.GOOD : Tone.WARNING,
                        TEXTS.get("run.finished", Language.text(counts.encoded()), Language.text(counts.total())));
        };
    }
}
