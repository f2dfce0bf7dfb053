package org.cardwright.station.window;

import java.io.OutputStream;
import java.io.PrintStream;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.geometry.Rectangle2D;
import javafx.scene.Scene;
import javafx.scene.control.ProgressBar;
import javafx.scene.image.Image;
import javafx.scene.layout.HBox;
import javafx.stage.Stage;
import org.cardwright.common.Actor;
import org.cardwright.common.Message;
import org.cardwright.common.Product;
import org.cardwright.common.Progress;
import org.cardwright.common.Texts;
import org.cardwright.engine.access.LockDown;
import org.cardwright.engine.home.Home;
import org.cardwright.engine.station.Station;
import org.cardwright.station.window.kit.Appearance;
import org.cardwright.station.window.kit.Banner;
import org.cardwright.station.window.kit.Dialogs;
import org.cardwright.station.window.kit.Language;
import org.cardwright.station.window.kit.Overlay;
import org.cardwright.station.window.kit.ScreenEntry;
import org.cardwright.station.window.kit.Tasks;
import org.cardwright.station.window.kit.Tone;
import org.cardwright.station.window.kit.Ui;
import org.cardwright.station.window.kit.Workspace;
import org.cardwright.station.window.shell.Backdrop;
import org.cardwright.station.window.shell.Shell;
import org.cardwright.station.window.start.FirstStart;
import org.cardwright.station.window.start.SetUpScreen;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The window's life: it opens the home, or leads a first start, hands the station to the shell, and closes it. */
public final class StationWindow {
    private static final Texts TEXTS = Texts.of(StationWindow.class);
    private static final Logger LOG = LoggerFactory.getLogger(StationWindow.class);
    private static final double WIDTH = 1366;
    private static final double HEIGHT = 768;

    private record Opened(Station station, LockDown lockDown) {}

    private final Stage stage;
    private final Path folder;
    private final LongSupplier nanoTime;
    private final Overlay overlay = new Overlay();
    private final Tasks tasks = new Tasks(new Dialogs(overlay));
    private final CompletableFuture<Void> closed = new CompletableFuture<>();
    private final Set<String> reported = new HashSet<>();
    private Appearance appearance;
    private volatile @Nullable Shell shell;
    private boolean closing;

    StationWindow(Stage stage, Path folder, Appearance appearance, LongSupplier nanoTime) {
        this.nanoTime = nanoTime;
        this.stage = stage;
        this.folder = folder;
        this.appearance = appearance;
    }

    /** Shows the window and returns when it has been closed. */
    public static void open(Path folder) {
        CompletableFuture<StationWindow> started = new CompletableFuture<>();
        CompletableFuture<Appearance> stored = CompletableFuture.supplyAsync(() -> Appearance.load(folder));
        try {
            Platform.startup(() -> {});
        } catch (UnsupportedOperationException e) {
            throw TEXTS.notReady("window.noDisplay").because(e);
        }
        Platform.setImplicitExit(false);
        Appearance.loadFonts();
        Appearance appearance = stored.join();
        Platform.runLater(() -> {
            try {
                StationWindow window = new StationWindow(new Stage(), folder, appearance, System::nanoTime);
                Thread.currentThread().setUncaughtExceptionHandler((thread, fault) -> window.report(fault));
                window.show();
                started.complete(window);
            } catch (RuntimeException e) {
                started.completeExceptionally(e);
            }
        });
        try {
            StationWindow window = started.join();
            Runtime.getRuntime().addShutdownHook(new Thread(window::closeOnSignal));
            window.closed.join();
        } finally {
            Platform.exit();
        }
    }

    void show() {
        appearance.apply();
        openHome();
        Rectangle2D display = javafx.stage.Screen.getPrimary().getVisualBounds();
        Scene scene = new Scene(overlay, Math.min(WIDTH, display.getWidth()), Math.min(HEIGHT, display.getHeight()));
        scene.getStylesheets().add(Appearance.stylesheet());
        stage.setScene(scene);
        stage.setTitle(Product.NAME);
        stage.getIcons()
                .add(new Image(Objects.requireNonNull(StationWindow.class.getResource("icon.png"))
                        .toString()));
        stage.setMinWidth(Math.min(1180, display.getWidth()));
        stage.setMinHeight(Math.min(680, display.getHeight()));
        stage.setOnCloseRequest(request -> close());
        stage.show();
        logTime("The window is up");
    }

    Optional<Workspace> workspace() {
        return Optional.ofNullable(shell).flatMap(Shell::workspace);
    }

    /** Completes once running work has ended and the journal is sealed. */
    Future<Void> closed() {
        return closed;
    }

    void close() {
        if (!closing) {
            closing = true;
            Runnable rest = shell == null ? () -> {} : shell.shutDown();
            waitBehind(TEXTS.get("window.closing"), new ProgressBar());
            stage.getScene().setRoot(overlay);
            tasks.run(Executors.callable(rest, true), unused -> end(), problem -> {
                LOG.warn("Closing: {}", problem);
                end();
            });
        }
    }

    /** A fault in a screen that repeats with every frame is shown once. */
    private void report(Throwable fault) {
        if (reported.add(Arrays.toString(fault.getStackTrace()))) {
            Message problem = Tasks.explain(fault);
            Platform.runLater(() -> Optional.ofNullable(shell)
                    .ifPresentOrElse(open -> open.fail(problem), () -> new Dialogs(overlay).error(problem)));
        }
    }

    /** Ctrl-C, or the system shutting down, still lets the cards in hand finish. */
    private void closeOnSignal() {
        if (!closed.isDone()) {
            // The toolkit is stopping too, and prints a stack trace for each frame that it can no longer paint.
            System.setErr(new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8));
            Optional.ofNullable(shell).ifPresent(Shell::closeStation);
        }
    }

    private void logTime(String milestone) {
        tasks.act(
                () -> LOG.info(
                        "{}, {} ms after the start",
                        milestone,
                        ManagementFactory.getRuntimeMXBean().getUptime()),
                () -> {});
    }

    private void end() {
        stage.hide();
        closed.complete(null);
    }

    private void openHome() {
        ProgressBar bar = new ProgressBar(0);
        waitBehind(TEXTS.get("window.opening"), bar);
        Progress catchingUp = (done, total) -> Platform.runLater(() -> bar.setProgress((double) done / total));
        tasks.run(
                () -> Home.existsAt(folder) ? Optional.of(openStation(catchingUp)) : Optional.<Opened>empty(),
                found -> found.ifPresentOrElse(
                        opened -> enter(opened.station(), opened.lockDown(), Optional.empty()), this::firstStart),
                this::cannotOpen);
    }

    private Opened openStation(Progress progress) {
        LockDown lockDown = LockDown.load(folder);
        return new Opened(Station.open(Home.at(folder), progress), lockDown);
    }

    private void firstStart() {
        Consumer<Language> speak = language -> {
            appearance = appearance.withLanguage(language);
            appearance.apply();
        };
        new FirstStart(overlay, folder, speak, this::openHome, (station, founder) -> {
                    Appearance chosen = appearance;
                    tasks.act(() -> chosen.store(folder), () -> {});
                    enter(station, LockDown.initial(), founder);
                })
                .show();
    }

    /** The administrator who has just made a production home goes on with its set-up. */
    private void enter(Station station, LockDown lockDown, Optional<Actor> founder) {
        if (closing) {
            tasks.act(station::close, () -> {});
            return;
        }
        List<ScreenEntry> screens = Stream.concat(
                        founder.map(person -> SetUpScreen.ENTRY).stream(), Screens.ALL.stream())
                .toList();
        shell = new Shell(stage, station, screens, appearance, lockDown, nanoTime, this::close);
        shell.show(founder);
        logTime("The station is open");
    }

    private void cannotOpen(Message problem) {
        HBox buttons = Ui.row(
                Ui.button(TEXTS.get("window.quit"), null, this::close),
                Ui.spacer(),
                Ui.primary(TEXTS.get("window.retry"), null, this::openHome));
        overlay.setContent(Backdrop.around(
                Backdrop.card(560, TEXTS.get("window.cannotOpen"), Banner.of(Tone.BAD, problem), buttons)));
        overlay.focusTop();
    }

    private void waitBehind(Message text, ProgressBar bar) {
        bar.setPrefWidth(280);
        overlay.setContent(Backdrop.around(bar, Ui.label(text)));
    }
}
