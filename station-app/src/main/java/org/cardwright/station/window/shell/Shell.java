package org.cardwright.station.window.shell;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyCodeCombination;
import javafx.scene.input.KeyCombination;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseEvent;
import javafx.scene.input.ScrollEvent;
import javafx.scene.layout.StackPane;
import javafx.stage.Stage;
import org.cardwright.common.Actor;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;
import org.cardwright.engine.access.LockDown;
import org.cardwright.engine.administration.StationSettings;
import org.cardwright.engine.station.Station;
import org.cardwright.station.window.kit.Appearance;
import org.cardwright.station.window.kit.ApplicationContext;
import org.cardwright.station.window.kit.Dialogs;
import org.cardwright.station.window.kit.Ongoing;
import org.cardwright.station.window.kit.Overlay;
import org.cardwright.station.window.kit.Screen;
import org.cardwright.station.window.kit.ScreenEntry;
import org.cardwright.station.window.kit.SignInForm;
import org.cardwright.station.window.kit.Tasks;
import org.cardwright.station.window.kit.Ticker;
import org.cardwright.station.window.kit.Workspace;
import org.jspecify.annotations.Nullable;

/** An open station in the window: it shows either a person's session or the lock, and decides who may leave. */
public final class Shell implements ApplicationContext {
    static final Actor REHEARSER = Actor.rehearsing("rehearsal");
    private static final Texts TEXTS = Texts.of(Shell.class);
    private static final KeyCombination LOCK_KEYS = new KeyCodeCombination(KeyCode.L, KeyCombination.SHORTCUT_DOWN);

    private final Stage stage;
    private final Station station;
    private final List<ScreenEntry> screens;
    private final Runnable exit;
    private final StackPane root = new StackPane();
    private final Map<Class<?>, Object> shared = new ConcurrentHashMap<>();
    private final Ticker everySecond = new Ticker(Duration.ofSeconds(1), this::tick);
    private final IdleTimer idle;
    private Appearance appearance;
    private LockDown lockDown;
    private @Nullable Session session;
    private @Nullable LockScreen lock;

    /** @param exit ends the window, once leaving has been allowed */
    public Shell(
            Stage stage,
            Station station,
            List<ScreenEntry> screens,
            Appearance appearance,
            LockDown lockDown,
            LongSupplier nanoTime,
            Runnable exit) {
        this.stage = stage;
        this.station = station;
        this.screens = screens;
        this.appearance = appearance;
        this.lockDown = lockDown;
        this.exit = exit;
        this.idle = new IdleTimer(() -> Duration.ofMinutes(lockDown().idleMinutes()), this::lockIdle, nanoTime);
    }

    /** Takes over the stage. Production starts locked unless someone is known; a rehearsal needs no sign-in. */
    public void show(Optional<Actor> known) {
        stage.getScene().setRoot(root);
        // Not every input event: the toolkit makes some up whenever a tile changes under a resting pointer.
        Stream.of(KeyEvent.KEY_PRESSED, MouseEvent.MOUSE_PRESSED, ScrollEvent.SCROLL)
                .forEach(input -> stage.getScene().addEventFilter(input, event -> idle.touched()));
        stage.getScene().addEventFilter(KeyEvent.KEY_PRESSED, this::shortcut);
        stage.setOnCloseRequest(request -> {
            request.consume();
            leave();
        });
        stage.setFullScreenExitKeyCombination(KeyCombination.NO_MATCH);
        stage.fullScreenProperty().addListener((property, was, is) -> Platform.runLater(() -> apply(lockDown)));
        apply(lockDown);
        everySecond.start();
        known.or(() -> Optional.of(REHEARSER).filter(anyone -> station.isRehearsal()))
                .ifPresentOrElse(this::enter, this::showLock);
    }

    /** The signed-in person's workspace, unless the window is locked. */
    public Optional<Workspace> workspace() {
        return Optional.ofNullable(lock == null ? session : null);
    }

    /** Stops the screens, and returns what remains to be done off the JavaFX thread. */
    public Runnable shutDown() {
        everySecond.stop();
        uncover();
        return this::closeStation;
    }

    /** Lets running work end, and seals the journal. For any thread but JavaFX's. */
    public synchronized void closeStation() {
        try (station) {
            ongoing().forEach(Ongoing::close);
            shared.clear();
        }
    }

    /** Tells whoever is at the window. */
    public void fail(Message problem) {
        new Dialogs(overlay()).error(problem);
    }

    void lock() {
        if (lock == null) {
            showLock();
        }
    }

    void lock(Message why) {
        lock();
        Objects.requireNonNull(lock).explain(why);
    }

    void leave() {
        Dialogs dialogs = new Dialogs(overlay());
        Optional<Message> warning =
                ongoing().flatMap(work -> work.leavingWarning().stream()).findFirst();
        Runnable allowed = () -> warning.ifPresentOrElse(
                consequence -> dialogs.confirm(TEXTS.get("leave.title"), consequence, TEXTS.get("rail.leave"), exit),
                exit);
        if (!lockDown.kiosk()) {
            allowed.run();
            return;
        }
        SignInForm.ask(
                station,
                dialogs,
                TEXTS.get("leave.title"),
                TEXTS.get("leave.kiosk"),
                person -> {
                    new StationSettings(station).leaveKiosk(person);
                    return person;
                },
                person -> allowed.run());
    }

    void apply(LockDown changed) {
        lockDown = changed;
        stage.setFullScreen(changed.kiosk());
        stage.setAlwaysOnTop(changed.kiosk());
    }

    void changeAppearance(Appearance changed) {
        boolean reworded = changed.language() != appearance.language();
        appearance = changed;
        changed.apply();
        if (reworded && lock != null) {
            showLock();
        } else if (reworded && session != null) {
            enter(session.actor());
        }
        tasks().act(() -> changed.store(station.home().folder()), () -> {});
    }

    <T> T shared(Class<T> type, Supplier<T> first) {
        if (!shared.containsKey(type)) {
            shared.put(type, first.get());
        }
        return type.cast(Objects.requireNonNull(shared.get(type)));
    }

    @Override
    public Tasks tasks() {
        return new Tasks(new Dialogs(this::overlay));
    }

    @Override
    public Station station() {
        return station;
    }

    @Override
    public Appearance appearance() {
        return appearance;
    }

    LockDown lockDown() {
        return lockDown;
    }

    private void shortcut(KeyEvent key) {
        if (LOCK_KEYS.match(key)) {
            lock();
        } else if (lock == null && session != null) {
            session.shortcut(key);
        }
    }

    private void tick() {
        idle.check();
        if (session != null) {
            session.tick();
        }
    }

    private void lockIdle() {
        if (session != null && !session.actor().isRehearsing()) {
            lock();
        }
    }

    private void showLock() {
        uncover();
        Optional<Screen> glance =
                ongoing().flatMap(work -> work.whileLocked().stream()).findFirst();
        lock = new LockScreen(this, glance, this::enter);
        root.getChildren().setAll(List.of(lock.overlay()));
        lock.shown(Optional.ofNullable(session)
                .map(Session::actor)
                .filter(actor -> !actor.isRehearsing())
                .map(Actor::name));
    }

    /** The same person finds the screens as they left them; anyone else starts afresh. */
    private void enter(Actor actor) {
        uncover();
        lock = null;
        Session last = session;
        boolean samePerson = last != null && last.actor().equals(actor);
        if (last != null && samePerson && last.language() == appearance.language()) {
            root.getChildren().setAll(List.of(last.overlay()));
            last.resume();
        } else {
            session = new Session(this, actor, screens);
            root.getChildren().setAll(List.of(session.overlay()));
            session.start(last != null && samePerson ? last.currentId() : "");
        }
    }

    private void uncover() {
        if (lock != null) {
            lock.hidden();
        } else if (session != null) {
            session.current().ifPresent(Screen::hidden);
        }
    }

    private Overlay overlay() {
        return lock != null ? lock.overlay() : Objects.requireNonNull(session).overlay();
    }

    private Stream<Ongoing> ongoing() {
        return shared.values().stream().filter(Ongoing.class::isInstance).map(Ongoing.class::cast);
    }
}
