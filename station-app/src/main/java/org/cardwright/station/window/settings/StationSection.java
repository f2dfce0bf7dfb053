package org.cardwright.station.window.settings;

import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.cardwright.common.Message;
import org.cardwright.common.Role;
import org.cardwright.common.Texts;
import org.cardwright.engine.access.LockDown;
import org.cardwright.engine.administration.StationSettings;
import org.cardwright.engine.home.Home;
import org.cardwright.engine.home.TokenChoice;
import org.cardwright.station.window.kit.Banner;
import org.cardwright.station.window.kit.Dialogs;
import org.cardwright.station.window.kit.Form;
import org.cardwright.station.window.kit.Screen;
import org.cardwright.station.window.kit.ScreenEntry;
import org.cardwright.station.window.kit.Tasks;
import org.cardwright.station.window.kit.Tone;
import org.cardwright.station.window.kit.Ui;
import org.cardwright.station.window.kit.Workspace;
import org.kordamp.ikonli.feather.Feather;

/** The lock-down, what the line rejects and when it stops, and which token the station uses. */
public final class StationSection implements Screen {
    private static final Texts TEXTS = Texts.of(StationSection.class);
    public static final ScreenEntry ENTRY = new ScreenEntry(
            "station", TEXTS.get("station.title"), Feather.SHIELD, Set.of(Role.ADMINISTRATOR), StationSection::new);

    private final Workspace workspace;
    private final Dialogs dialogs;
    private final Home home;
    private final StationSettings settings;
    private final Form vault = new Form();

    private StationSection(Workspace workspace) {
        this.workspace = workspace;
        this.dialogs = workspace.dialogs();
        this.home = workspace.station().home();
        this.settings = new StationSettings(workspace.station());
    }

    @Override
    public Node content() {
        VBox right = new VBox(
                16,
                Ui.panel(
                        TEXTS.get("vault.title"),
                        vault,
                        Ui.button(TEXTS.get("vault.change"), Feather.HARD_DRIVE, this::changeToken)),
                line());
        return Ui.scroll(Ui.sideBySide(new VBox(lockDown()), right));
    }

    @Override
    public void shown() {
        TokenChoice token = home.settings().token();
        vault.clear();
        if (token == null) {
            vault.fact(TEXTS.get("vault.token"), TEXTS.get("vault.file"));
        } else {
            vault.fact(TEXTS.get("vault.token"), token.label()).fact(TEXTS.get("vault.library"), token.library());
        }
    }

    private VBox lockDown() {
        LockDown now = workspace.lockDown();
        TextField idle = new TextField(Integer.toString(now.idleMinutes()));
        TextField importFrom =
                new TextField(now.folders() == null ? "" : now.folders().importFrom());
        TextField exportTo =
                new TextField(now.folders() == null ? "" : now.folders().exportTo());
        CheckBox kiosk = Ui.check(TEXTS.get("lockDown.kioskOn"), now.kiosk());
        Form form = new Form()
                .field(TEXTS.get("lockDown.idle"), idle)
                .hint(TEXTS.get("lockDown.idleHint"))
                .field(TEXTS.get("lockDown.import"), importFrom)
                .field(TEXTS.get("lockDown.export"), exportTo)
                .hint(TEXTS.get("lockDown.foldersHint"))
                .field(TEXTS.get("lockDown.kiosk"), kiosk)
                .hint(TEXTS.get("lockDown.kioskHint"));
        return saved(TEXTS.get("lockDown.title"), form, workspace::lockDownChanged, () -> {
            LockDown.Folders folders = new LockDown.Folders(
                    importFrom.getText().strip(), exportTo.getText().strip());
            boolean none = folders.importFrom().isEmpty() && folders.exportTo().isEmpty();
            LockDown changed = LockDown.of(
                    Ui.number(idle, 1, LockDown.MOST_IDLE_MINUTES), none ? null : folders, kiosk.isSelected());
            return Executors.callable(() -> settings.lockDown(workspace.actor(), changed), changed);
        });
    }

    private VBox line() {
        TextField rejects = new TextField(Integer.toString(home.settings().rejectsBeforeStop()));
        CheckBox originality =
                Ui.check(TEXTS.get("line.originalityOn"), home.settings().requiresOriginality());
        originality.setId("line-originality");
        Form form = new Form()
                .field(TEXTS.get("line.rejects"), rejects)
                .hint(TEXTS.get("line.rejectsHint"))
                .field(TEXTS.get("line.originality"), originality)
                .hint(TEXTS.get("line.originalityHint"));
        return saved(TEXTS.get("line.title"), form, count -> {}, () -> {
            int count = Ui.number(rejects, 1, StationSettings.MOST_REJECTS_BEFORE_STOP);
            boolean required = originality.isSelected();
            return () -> {
                settings.rejectsBeforeStop(workspace.actor(), count);
                if (required != home.settings().requiresOriginality()) {
                    settings.requireOriginality(workspace.actor(), required);
                }
                return count;
            };
        });
    }

    /** A panel whose button is {@code #TITLE-save}. */
    private <T> VBox saved(Message title, Form form, Consumer<T> done, Supplier<Callable<T>> submit) {
        Banner problem = new Banner();
        HBox buttons = Ui.row(Ui.spacer());
        Button save = Ui.primary(
                TEXTS.get("settings.save"),
                Feather.CHECK,
                () -> Tasks.submit(buttons, problem, submit, result -> {
                    dialogs.notice(TEXTS.get("settings.saved"));
                    done.accept(result);
                }));
        save.setId(title.key().replace(".title", "-save"));
        buttons.getChildren().add(save);
        return Ui.panel(title, form, problem, buttons);
    }

    /** The library is loaded only once two have agreed, since it runs with all the station's rights. */
    private void changeToken() {
        TokenChoice now = home.settings().token();
        TextField library = new TextField(now == null ? "" : now.library());
        TextField label = new TextField(now == null ? "" : now.label());
        TextField arguments = new TextField(now == null ? "" : Objects.requireNonNullElse(now.arguments(), ""));
        dialogs.ask(
                TEXTS.get("vault.change"),
                Ui.column(
                        Banner.of(Tone.WARNING, TEXTS.get("vault.warning")),
                        new Form()
                                .field(TEXTS.get("vault.library"), library)
                                .field(TEXTS.get("vault.arguments"), arguments)
                                .field(TEXTS.get("vault.token"), label)),
                TEXTS.get("settings.next"),
                () -> new TokenChoice(library.getText().strip(), label.getText().strip(), arguments.getText()),
                token -> SettingsScreen.agree(
                        workspace,
                        TEXTS.get("vault.changing", token.label(), token.library()),
                        both -> settings.chooseToken(both, token),
                        this::shown));
    }
}
