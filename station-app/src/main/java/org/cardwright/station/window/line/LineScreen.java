package org.cardwright.station.window.line;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import javafx.scene.Node;
import javafx.scene.layout.StackPane;
import org.cardwright.common.Role;
import org.cardwright.common.Texts;
import org.cardwright.station.window.kit.Overlay;
import org.cardwright.station.window.kit.Screen;
import org.cardwright.station.window.kit.ScreenEntry;
import org.cardwright.station.window.kit.Ticker;
import org.cardwright.station.window.kit.Workspace;
import org.kordamp.ikonli.feather.Feather;

/** Shows the batch that is running, whoever started it, or else prepares the next. */
public final class LineScreen implements Screen {
    private static final Texts TEXTS = Texts.of(LineScreen.class);
    public static final ScreenEntry ENTRY =
            new ScreenEntry("line", TEXTS.get("line.title"), Feather.LAYERS, Set.of(Role.OPERATOR), LineScreen::new);

    private final Workspace workspace;
    private final LineWatch watch;
    private final StackPane holder = new StackPane();
    private final Ticker ticker = new Ticker(LineWatch.PERIOD, this::follow);
    private Optional<Run> run = Optional.empty();
    private Screen view;

    private LineScreen(Workspace workspace) {
        this.workspace = workspace;
        this.watch = LineWatch.of(workspace);
        this.view = new BatchSetupView(workspace, watch);
        holder.getChildren().add(view.content());
    }

    @Override
    public Node content() {
        return holder;
    }

    @Override
    public void shown() {
        if (run.equals(watch.run())) {
            view.shown();
        }
        ticker.start();
    }

    @Override
    public void hidden() {
        ticker.stop();
        view.hidden();
    }

    private void follow() {
        if (!run.equals(watch.run())) {
            run = watch.run();
            view.hidden();
            view = run.<Screen>map(current -> new RunView(current, new RunControls(workspace, watch, current)))
                    .orElseGet(() -> new BatchSetupView(workspace, watch));
            holder.getChildren().setAll(List.of(view.content()));
            view.shown();
            Overlay.focusFirst(holder);
        }
    }
}
