package org.cardwright.station.window.ceremonies;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ProgressBar;
import javafx.scene.control.ProgressIndicator;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.cardwright.ceremony.plan.KeyRelease;
import org.cardwright.ceremony.record.Ending;
import org.cardwright.ceremony.record.RecordEntry;
import org.cardwright.ceremony.run.Ceremony;
import org.cardwright.ceremony.run.CheckedPlan;
import org.cardwright.ceremony.script.ScriptStep;
import org.cardwright.ceremony.script.Seat;
import org.cardwright.common.Actor;
import org.cardwright.common.Texts;
import org.cardwright.engine.keys.Ceremonies;
import org.cardwright.station.window.kit.Banner;
import org.cardwright.station.window.kit.Form;
import org.cardwright.station.window.kit.Overlay;
import org.cardwright.station.window.kit.SelfTestState;
import org.cardwright.station.window.kit.SignInForm;
import org.cardwright.station.window.kit.Tasks;
import org.cardwright.station.window.kit.Tone;
import org.cardwright.station.window.kit.Ui;
import org.cardwright.station.window.kit.Workspace;
import org.kordamp.ikonli.feather.Feather;

/** One step of a ceremony in progress. Each step gets a new room, so nothing of a turn stays on the screen. */
public final class CeremonyRoom {
    private static final Texts TEXTS = Texts.of(CeremonyRoom.class);
    private static final int OPENING_STEPS = 2;
    private static final double SEATS_WIDTH = 250;

    private final Workspace workspace;
    private final Agenda agenda;
    private final Ceremony ceremony;
    private final Banner problem = new Banner();
    private final VBox turn = Ui.column();

    /** Moves the keyboard on to the password, which it can do only once that field is in the scene. */
    private Runnable greetSeated = () -> {};

    CeremonyRoom(Workspace workspace, Agenda agenda, Ceremony ceremony) {
        this.workspace = workspace;
        this.agenda = agenda;
        this.ceremony = ceremony;
    }

    /**
     * Runs work that needs clear master keys, in the background: at once if they are a rehearsal's public ones, and else
     * as a step of a ceremony, which the signed-in officer leads on the Ceremonies screen.
     */
    public static void release(Workspace workspace, KeyRelease release) {
        Callable<Optional<CheckedPlan>> needed =
                () -> Ceremonies.of(workspace.station()).releaseIfPublic(workspace.actor(), release)
                        ? Optional.empty()
                        : Optional.of(CeremoniesScreen.check(workspace, release));
        workspace
                .tasks()
                .run(needed, checked -> checked.ifPresent(plan -> CeremoniesScreen.showScript(workspace, plan)));
    }

    Node page() {
        ScriptStep step = ceremony.step();
        int steps = ceremony.script().steps().size();
        ProgressBar bar = new ProgressBar((double) (ceremony.number() - 1) / steps);
        bar.setMaxWidth(Double.MAX_VALUE);
        turn.getChildren().setAll(turn(step));
        VBox main = Ui.box(
                Ui.row(
                        Ui.badge(Tone.INFO, step.seat().title()),
                        Ui.heading(ceremony.nameAt(step.seat()).orElse(""))),
                Ui.grow(Ui.scroll(Ui.column(Ui.styled(Ui.label(step.text()), "instruction"), problem, turn))));
        Button exception = Ui.button(TEXTS.get("room.exception"), Feather.EDIT_3, this::noteException);
        Button cancel = Ui.danger(TEXTS.get("room.cancel"), Feather.X, this::cancel);
        exception.setDisable(agenda.busy || ceremony.nameAt(Seat.WITNESS).isEmpty());
        cancel.setDisable(agenda.busy);
        Platform.runLater(() -> {
            Overlay.focusFirst(main);
            greetSeated.run();
        });
        return Ui.page(
                TEXTS.get("room.step", ceremony.number(), steps),
                ceremony.script().title(),
                Ui.column(bar, Ui.grow(new HBox(16, Ui.grow(main), seats(step.seat())))),
                exception,
                cancel);
    }

    /** Reads the fields, does the work in the background, and shows a refusal here or else the next step. */
    void submit(Supplier<Runnable> prepare) {
        Tasks.submit(
                turn,
                problem,
                () -> {
                    Runnable work = prepare.get();
                    return Executors.callable(() -> endingAllowed(work));
                },
                done -> next());
    }

    /** The same, for work that leaves the ceremony on this step. */
    <T> void fetch(Supplier<Callable<T>> prepare, Consumer<T> done) {
        Tasks.submit(turn, problem, prepare, done);
    }

    private Node turn(ScriptStep step) {
        if (agenda.busy) {
            return Ui.row(new ProgressIndicator(), Ui.muted(TEXTS.get("room.working")));
        }
        if (ceremony.needsSignIn()) {
            return signIn(step.seat());
        }
        return switch (step.kind()) {
            case CONFIRM -> confirmation();
            case TAKE_SHEET -> new SheetTurn(workspace, ceremony, this).content();
            case TYPE_BACK, TYPE_SHARE, TYPE_COMPONENT, TYPE_PIN, TYPE_SECTOR_KEY ->
                new TypingTurn(ceremony, this).content();
        };
    }

    private Node signIn(Seat seat) {
        SignInForm fields = new SignInForm(workspace.station());
        Optional<String> seated = ceremony.nameAt(seat);
        if (seated.isEmpty() && ceremony.script().rehearsal()) {
            fields.expect(
                    "sample-" + seat.title().toString().toLowerCase(Locale.ROOT).replace(' ', '-'));
            fields.form().hint(TEXTS.get("room.practiceName"));
        }
        greetSeated = () -> seated.ifPresent(fields::expect);
        Button button = Ui.primary(
                TEXTS.get("room.signIn"),
                Feather.LOG_IN,
                () -> fetch(
                        () -> {
                            Callable<Actor> person = fields.take();
                            return () -> {
                                ceremony.signIn(person.call());
                                return seat;
                            };
                        },
                        taken -> next()));
        button.setDefaultButton(true);
        fields.form().setMaxWidth(520);
        return Ui.column(
                Ui.muted(TEXTS.get("room.call", seat.title(), seat.role().title())), fields.form(), button);
    }

    private Node confirmation() {
        List<RecordEntry> entries = ceremony.entries();
        Form facts = new Form();
        if (ceremony.number() <= OPENING_STEPS) {
            Stream.of(RecordEntry.Fact.VAULT, RecordEntry.Fact.SOFTWARE)
                    .forEach(fact -> facts.fact(fact.title(), entries.get(0).fact(fact)));
            facts.fact(
                    RecordEntry.Fact.SOFTWARE_DIGEST.title(),
                    Ui.digest(entries.get(0).fact(RecordEntry.Fact.SOFTWARE_DIGEST)));
        }
        entries.stream()
                .filter(entry ->
                        entry.event() == RecordEntry.Event.NOTE || entry.event() == RecordEntry.Event.EXCEPTION)
                .forEach(entry -> facts.fact(TEXTS.get("room.atStep", entry.step()), entry.text()));
        Button confirm = Ui.primary(TEXTS.get("room.confirm"), Feather.CHECK, this::confirm);
        // What is to be read aloud comes before the button; the growing list of notes comes after it.
        return ceremony.number() <= OPENING_STEPS ? Ui.column(facts, confirm) : Ui.column(confirm, facts);
    }

    private void confirm() {
        if (agenda.plan == null || !(agenda.plan.plan() instanceof KeyRelease)) {
            submit(() -> ceremony::confirm);
            return;
        }
        // Lent keys may be in use for a whole batch, which is watched and stopped on another screen.
        agenda.busy = true;
        agenda.redraw.run();
        Runnable back = () -> {
            agenda.busy = false;
            workspace.go(CeremoniesScreen.ENTRY.id());
            next();
        };
        workspace
                .tasks()
                .run(Executors.callable(() -> endingAllowed(ceremony::confirm)), done -> back.run(), failure -> {
                    back.run();
                    workspace.dialogs().error(failure);
                });
    }

    /** A failure that ended the ceremony is shown with its record, not on a step that is gone. */
    private void endingAllowed(Runnable work) {
        try {
            work.run();
        } catch (RuntimeException failure) {
            if (!ceremony.isOver()) {
                throw failure;
            }
            agenda.failure = failure instanceof CancellationException ? null : Tasks.explain(failure);
        }
    }

    private void next() {
        agenda.redraw.run();
        if (ceremony.record()
                .filter(record -> record.ending() == Ending.COMPLETED)
                .isPresent()) {
            SelfTestState selfTest = SelfTestState.of(workspace);
            if (selfTest.firstFailure().isPresent()) {
                // The ceremony may have mended it, as a restore does.
                selfTest.run(workspace, () -> {});
            }
        }
    }

    private Node seats(Seat present) {
        VBox list = new VBox(8);
        for (Seat seat : ceremony.script().seats()) {
            Optional<String> name = ceremony.nameAt(seat);
            Tone tone = seat.equals(present) ? Tone.INFO : name.isPresent() ? Tone.GOOD : Tone.NEUTRAL;
            list.getChildren()
                    .add(new VBox(
                            2,
                            Ui.badge(tone, seat.title()),
                            Ui.muted(name.isPresent() ? name.get() : TEXTS.get("room.awaited"))));
        }
        VBox panel = Ui.panel(TEXTS.get("room.people"), Ui.grow(Ui.scroll(list)));
        panel.setMinWidth(SEATS_WIDTH);
        panel.setPrefWidth(SEATS_WIDTH);
        return panel;
    }

    /** The witness comes to the screen, so the turn ends first. */
    private void noteException() {
        ceremony.interruptTurn();
        agenda.redraw.run();
        SignInForm witness = new SignInForm(workspace.station());
        ceremony.nameAt(Seat.WITNESS).ifPresent(witness::expect);
        TextField words = new TextField();
        workspace
                .dialogs()
                .form(
                        TEXTS.get("room.exception"),
                        witness.form().field(TEXTS.get("room.words"), words).hint(TEXTS.get("room.wordsHint")),
                        TEXTS.get("room.record"),
                        () -> {
                            Callable<Actor> person = witness.take();
                            String text = words.getText();
                            return () -> {
                                ceremony.noteException(person.call(), text);
                                return text;
                            };
                        },
                        done -> workspace.dialogs().notice(TEXTS.get("room.recorded")));
    }

    private void cancel() {
        workspace
                .dialogs()
                .confirm(
                        TEXTS.get("room.cancel"),
                        TEXTS.get("room.cancelMeans"),
                        TEXTS.get("room.cancelConfirm"),
                        () -> {
                            submit(() -> ceremony::cancel);
                            // A custodian may be alone at the screen, and must not be left in the leader's session.
                            if (!workspace.actor().isRehearsing()) {
                                workspace.lock(TEXTS.get("room.cancelledLock"));
                            }
                        });
    }
}
