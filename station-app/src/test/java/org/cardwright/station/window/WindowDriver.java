package org.cardwright.station.window;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.control.ButtonBase;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Labeled;
import javafx.scene.control.ListView;
import javafx.scene.control.TabPane;
import javafx.scene.control.TextInputControl;
import javafx.scene.image.WritableImage;
import javafx.stage.Stage;
import org.awaitility.Awaitility;
import org.awaitility.core.ConditionTimeoutException;
import org.cardwright.engine.access.LockDown;
import org.cardwright.engine.home.Home;
import org.cardwright.engine.station.Station;
import org.cardwright.station.window.kit.Appearance;
import org.cardwright.station.window.kit.Language;
import org.cardwright.station.window.kit.Tasks;
import org.cardwright.station.window.kit.Workspace;
import org.cardwright.testing.Pcscd;
import org.cardwright.testing.Project;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.testfx.api.FxRobot;
import org.testfx.api.FxToolkit;
import org.testfx.util.WaitForAsyncUtils;

/**
 * The base of window tests: the real window over the real engine, on a temporary home. Controls are found by id (see
 * {@link Ui#named}), and each step waits until its control is there and enabled.
 */
public abstract class WindowDriver {
    private static final String SCREENSHOTS = System.getenv("CARDWRIGHT_SCREENSHOTS");
    private static final Duration TIMEOUT = Duration.ofSeconds(90);

    protected final FxRobot robot = new FxRobot();
    protected Path home;

    /** The window's file dialogs reach just this folder, since a robot cannot work the desktop's own. */
    protected Path files;

    private final AtomicLong skipped = new AtomicLong();
    private StationWindow window;
    private Stage stage;

    @BeforeAll
    static void startToolkit() throws TimeoutException {
        Pcscd.keepFromSystemService();
        if (!Project.longRun()) {
            // With no graphics card, frames that nobody sees are much of a test's work. The long run times the real
            // rate.
            System.setProperty("javafx.animation.pulse", "10");
        }
        FxToolkit.registerPrimaryStage();
        Platform.setImplicitExit(false);
        Appearance.loadFonts();
    }

    @BeforeEach
    void makeFolders(@TempDir Path folder) throws IOException {
        home = folder.resolve("home");
        files = Files.createDirectory(folder.resolve("files"));
    }

    /** Makes a rehearsal, unless the test has made a home already, and opens the window on it. */
    protected Workspace openRehearsal() {
        if (!Home.existsAt(home)) {
            Station.createRehearsal(home).close();
        }
        LockDown.of(10, new LockDown.Folders(files.toString(), files.toString()), false)
                .store(home);
        open();
        return workspace();
    }

    /** Opens the window, in English, on whatever is at {@link #home}. */
    protected void open() {
        Appearance english = Appearance.load(home).withLanguage(Language.ENGLISH);
        onFx(() -> {
            stage = new Stage();
            window = new StationWindow(stage, home, english, () -> System.nanoTime() + skipped.get());
            window.show();
            stage.requestFocus();
        });
        settle();
    }

    @AfterEach
    protected void closeWindow() {
        if (window != null) {
            onFx(window::close);
            waitUntil("the window to close", window.closed()::isDone);
            window = null;
            stage = null;
        }
        assertThatCode(WaitForAsyncUtils::checkException).doesNotThrowAnyException();
    }

    /** Waits until someone is signed in. */
    protected Workspace workspace() {
        waitUntil("a signed-in person", () -> window.workspace().isPresent());
        return fromFx(window::workspace).orElseThrow();
    }

    protected Station station() {
        return workspace().station();
    }

    /** Lets so much time pass for the idle lock. */
    protected void idleFor(Duration time) {
        skipped.addAndGet(time.toNanos());
    }

    /** Locks the window if it is not locked, and signs in. */
    protected void signInAs(String name, String password) {
        if (isOffered("#rail-lock")) {
            press("#rail-lock");
        }
        fill("#signIn-name", name);
        fill("#signIn-password", password);
        press("#lock-signIn");
        settle();
    }

    protected Stage stage() {
        return stage;
    }

    protected void go(String screenId) {
        press("#go-" + screenId);
        settle();
    }

    /** Fires a button or a check box, or selects a tab. */
    protected void press(String selector) {
        Node node = find(selector);
        if (node instanceof ButtonBase button) {
            onFx(() -> {
                button.requestFocus();
                button.fire();
            });
        } else {
            onFx(() -> visible(".tab-pane")
                    .map(TabPane.class::cast)
                    .forEach(pane -> pane.getTabs().stream()
                            .filter(tab -> node.getId().equals(tab.getId()))
                            .forEach(pane.getSelectionModel()::select)));
        }
    }

    /** Replaces a field's text, a secret field's too. */
    protected void fill(String selector, String text) {
        TextInputControl field = find(selector);
        onFx(() -> field.replaceText(0, field.getLength(), text));
    }

    /** Picks the first item of a drop-down list whose wording holds this text. */
    protected <T> void choose(String selector, String text) {
        ComboBox<T> choice = find(selector);
        waitUntil(selector + " to offer " + text, () -> {
            Optional<T> match = choice.getItems().stream()
                    .filter(item -> choice.getConverter().toString(item).contains(text))
                    .findFirst();
            match.ifPresent(choice::setValue);
            return match.isPresent();
        });
    }

    /** Answers an open sign-in dialog. In a rehearsal a name with no account needs no password. */
    protected void signInDialog(String name, String password) {
        fill("#signIn-name", name);
        fill("#signIn-password", password);
        press("#dialog-accept");
        settle();
    }

    /** Answers an open "open file" dialog with a file in {@link #files}. */
    protected void pickFile(String name) {
        ListView<String> list = find("#file-list");
        onFx(() -> list.getSelectionModel().select(name));
        press("#dialog-accept");
    }

    /** Answers an open "save file" dialog, and gives the file that is to appear. */
    protected Path saveAs(String name) {
        fill("#file-name", name);
        press("#dialog-accept");
        return files.resolve(name);
    }

    /** The first visible, enabled node that matches a CSS selector. */
    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // as TestFX's own query does
    protected <T extends Node> T find(String selector) {
        AtomicReference<Node> found = new AtomicReference<>();
        waitUntil(selector, () -> {
            found.set(usable(selector).findFirst().orElse(null));
            return found.get() != null;
        });
        return (T) found.get();
    }

    protected boolean isOffered(String selector) {
        return fromFx(() -> usable(selector).findAny().isPresent());
    }

    protected void waitForText(String text) {
        waitUntil("the text \"" + text + "\"", () -> text().contains(text));
    }

    /** All the text that can be seen, a line for each piece. */
    protected String shownText() {
        return fromFx(this::text);
    }

    /** The condition is asked on the JavaFX thread. A failure quotes what the window shows. */
    protected void waitUntil(String what, Callable<Boolean> condition) {
        try {
            Awaitility.await()
                    .pollInterval(Duration.ofMillis(20))
                    .pollInSameThread()
                    .atMost(TIMEOUT)
                    .until(() -> fromFx(condition));
        } catch (ConditionTimeoutException e) {
            throw new AssertionError("Waited in vain for " + what + ". The window shows:\n" + shownText(), e);
        }
    }

    /** Waits for the window's background tasks. */
    protected void settle() {
        waitUntil("background tasks to end", Tasks::idle);
    }

    /**
     * Under {@code docs/screenshots}, saves the window as {@code docs/images/NAME.png}; otherwise does nothing. Setting
     * {@code CARDWRIGHT_SCREENSHOTS} to any folder does the same.
     */
    protected void screenshot(String name) throws IOException {
        if (SCREENSHOTS != null) {
            settle();
            WaitForAsyncUtils.sleep(600, TimeUnit.MILLISECONDS); // for tables and charts to finish their animations
            onFx(() -> visible(".notice").toList().forEach(passing -> passing.setVisible(false)));
            Screenshots.save(fromFx(() -> stage.getScene().snapshot(null)), Path.of(SCREENSHOTS), name);
        }
    }

    /** Waits for the window to be at rest, fails if any text is cut short, and takes a {@link #screenshot}. */
    protected void inspect(String name) throws IOException {
        settle();
        screenshot(name);
        assertThat(clippedTexts()).as("text cut short in %s", name).isEmpty();
    }

    List<String> clippedTexts() {
        return fromFx(() -> Clipping.among(visible("*")));
    }

    /** As {@link #screenshot}, at a passing moment when these texts all show; if it does not come, at the next. */
    protected void screenshotWhen(String name, String... texts) throws IOException {
        if (SCREENSHOTS != null) {
            long giveUp = System.nanoTime() + Duration.ofSeconds(5).toNanos();
            AtomicReference<WritableImage> image = new AtomicReference<>();
            waitUntil("a picture", () -> {
                if (Arrays.stream(texts).allMatch(text()::contains) || System.nanoTime() > giveUp) {
                    image.set(stage.getScene().snapshot(null));
                }
                return image.get() != null;
            });
            Screenshots.save(image.get(), Path.of(SCREENSHOTS), name);
        }
    }

    /** A new language rebuilds the screens. */
    protected void look(Language language, boolean dark) {
        Workspace workspace = workspace();
        onFx(() -> workspace.changeAppearance(
                workspace.appearance().withLanguage(language).withDark(dark)));
        settle();
    }

    protected void onFx(Runnable action) {
        fromFx(Executors.callable(action));
    }

    protected <T> T fromFx(Callable<T> question) {
        FutureTask<T> task = new FutureTask<>(question);
        Platform.runLater(task);
        return WaitForAsyncUtils.waitFor(task);
    }

    private Stream<Node> usable(String selector) {
        return visible(selector).filter(node -> !node.isDisabled());
    }

    /** For the JavaFX thread. */
    Stream<Node> visible(String selector) {
        Parent root = stage.getScene().getRoot();
        root.applyCss();
        root.layout();
        Set<Node> matches = root.lookupAll(selector);
        return visibleUnder(root).filter(matches::contains);
    }

    private static Stream<Node> visibleUnder(Node node) {
        List<Node> children = node instanceof Parent parent ? parent.getChildrenUnmodifiable() : List.of();
        return node.isVisible()
                ? Stream.concat(Stream.of(node), children.stream().flatMap(WindowDriver::visibleUnder))
                : Stream.empty();
    }

    private String text() {
        return visible("*")
                .map(node -> node instanceof Labeled labeled
                        ? labeled.getText()
                        : node instanceof TextInputControl field ? field.getText() : null)
                .filter(text -> text != null && !text.isBlank())
                .collect(Collectors.joining("\n"));
    }
}
