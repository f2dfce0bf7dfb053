package org.cardwright.station.window.shell;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.geometry.Pos;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import org.cardwright.common.Actor;
import org.cardwright.common.Message;
import org.cardwright.common.Role;
import org.cardwright.engine.access.LockDown;
import org.cardwright.engine.station.Station;
import org.cardwright.station.window.kit.Appearance;
import org.cardwright.station.window.kit.ApplicationContext;
import org.cardwright.station.window.kit.Dialogs;
import org.cardwright.station.window.kit.FileDialogs;
import org.cardwright.station.window.kit.Language;
import org.cardwright.station.window.kit.Overlay;
import org.cardwright.station.window.kit.Screen;
import org.cardwright.station.window.kit.ScreenEntry;
import org.cardwright.station.window.kit.Tasks;
import org.cardwright.station.window.kit.Workspace;
import org.cardwright.station.window.machines.ApiSwitch;

/** One person's time at the window, in one language: the navigation bar, and the screens opened so far. */
final class Session implements Workspace {
    private final Shell shell;
    private final Actor actor;
    private final List<ScreenEntry> offered;
    private final Map<String, Screen> opened = new HashMap<>();
    private final Map<String, Region> contents = new HashMap<>();
    private final Overlay overlay = new Overlay();
    private final Dialogs dialogs = new Dialogs(overlay);
    private final Tasks tasks = new Tasks(dialogs);
    private final FileDialogs files;
    private final BorderPane frame = new BorderPane();
    private final BorderPane page = new BorderPane();
    private final AlertBar alertBar;
    private final NavigationBar navigation;
    private final Language language = Language.current();
    private String currentId = "";
    private boolean held;

    Session(Shell shell, Actor actor, List<ScreenEntry> screens) {
        this.shell = shell;
        this.actor = actor;
        this.offered = screens.stream().filter(screen -> screen.isOpenTo(actor)).toList();
        this.files = new FileDialogs(overlay, shell::lockDown);
        this.navigation = new NavigationBar(offered, actor, this::go, shell::lock, shell::leave);
        this.alertBar = new AlertBar(this, this::refresh);
        // Whatever the screen, the line API serves from the first sign-in.
        var unused = ApiSwitch.of(this);
        page.setTop(alertBar);
        frame.setCenter(page);
        frame.setLeft(navigation);

        overlay.setContent(Backdrop.marked(shell.station().home(), frame));
    }

    Overlay overlay() {
        return overlay;
    }

    String currentId() {
        return currentId;
    }

    /** Shows that screen or, if the person may not see it, the one where their work is. */
    void start(String screenId) {
        List<String> ids = offered.stream().map(ScreenEntry::id).toList();
        go(Stream.concat(
                        Stream.of(screenId, "setUp"),
                        actor.roles().stream().sorted().map(Session::workplace))
                .filter(ids::contains)
                .findFirst()
                .orElse(ids.get(0)));
    }

    private static String workplace(Role role) {
        return switch (role) {
            case OPERATOR -> "line";
            case DESK_AGENT -> "desk";
            case CUSTODIAN -> "ceremonies";
            case OFFICER -> "grants";
            case AUDITOR -> "results";
            case ADMINISTRATOR -> "status";
        };
    }

    /** Takes up the screen again after the lock. */
    void resume() {
        overlay.focusTop();
        current().ifPresent(Screen::shown);
    }

    /** Called every second. */
    void tick() {
        alertBar.update();
    }

    private void refresh() {
        current().ifPresent(Screen::hidden);
        current().ifPresent(Screen::shown);
    }

    Language language() {
        return language;
    }

    Optional<Screen> current() {
        return Optional.ofNullable(opened.get(currentId));
    }

    @Override
    public void go(String screenId) {
        if (held || screenId.equals(currentId)) {
            return;
        }
        offered.stream()
                .filter(entry -> entry.id().equals(screenId))
                .findFirst()
                .ifPresent(entry -> {
                    Screen screen = opened.computeIfAbsent(
                            screenId, unused -> entry.open().apply(this));
                    current().ifPresent(Screen::hidden);
                    overlay.clearNotice();
                    currentId = screenId;
                    navigation.mark(screenId);
                    page.setCenter(contents.computeIfAbsent(screenId, unused -> fitted(screen)));
                    if (!Overlay.focusFirst(page.getCenter())) {
                        frame.requestFocus();
                    }
                    screen.shown();
                });
    }

    /** Keeps a screen that wants more room than there is from pushing the navigation bar out of the window. */
    private static Region fitted(Screen screen) {
        StackPane holder = new StackPane(screen.content());
        holder.setMinSize(0, 0);
        holder.setAlignment(Pos.TOP_LEFT);
        return holder;
    }

    /** F1 opens the first screen, and so on, unless a dialog is open or the screen is held. */
    void shortcut(KeyEvent key) {
        int place = key.getCode().getCode() - KeyCode.F1.getCode();
        if (key.getCode().isFunctionKey() && place < offered.size() && !key.isAltDown() && !frame.isDisabled()) {
            go(offered.get(place).id());
            key.consume();
        }
    }

    @Override
    public void hold(boolean held) {
        this.held = held;
        navigation.hold(held);
    }

    @Override
    public void lock(Message why) {
        shell.lock(why);
    }

    @Override
    public Station station() {
        return shell.station();
    }

    @Override
    public Actor actor() {
        return actor;
    }

    @Override
    public Tasks tasks() {
        return tasks;
    }

    @Override
    public Dialogs dialogs() {
        return dialogs;
    }

    @Override
    public FileDialogs files() {
        return files;
    }

    @Override
    public <T> T shared(Class<T> type, Supplier<T> first) {
        return shell.shared(type, first);
    }

    @Override
    public ApplicationContext context() {
        return shell;
    }

    @Override
    public Appearance appearance() {
        return shell.appearance();
    }

    @Override
    public void changeAppearance(Appearance appearance) {
        shell.changeAppearance(appearance);
    }

    @Override
    public LockDown lockDown() {
        return shell.lockDown();
    }

    @Override
    public void lockDownChanged(LockDown lockDown) {
        shell.apply(lockDown);
    }
}
