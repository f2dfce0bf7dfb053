package org.cardwright.station.window.kit;

import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ProgressBar;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;

/** Questions and notices. None of them blocks: what follows is passed in. Escape cancels and Enter accepts. */
public final class Dialogs {
    private static final Texts TEXTS = Texts.of(Dialogs.class);

    private final Supplier<Overlay> overlay;

    public Dialogs(Overlay overlay) {
        this(() -> overlay);
    }

    /** Each opens over whichever overlay is in front at the time. */
    public Dialogs(Supplier<Overlay> overlay) {
        this.overlay = overlay;
    }

    /** Says that something went well, and goes away by itself. */
    public void notice(Message message) {
        overlay.get().notice(Tone.GOOD, message);
    }

    public void error(Message problem) {
        show(TEXTS.get("dialog.failed"), Banner.of(Tone.BAD, problem));
    }

    /** Shows something until it is closed, and gives a way to close it from code. */
    public Runnable show(Message title, Node body) {
        return show(new Sheet(title, body));
    }

    /** As {@link #show}, with room for a table. */
    public Runnable showWide(Message title, Node body) {
        return show(Ui.styled(new Sheet(title, body), "wide"));
    }

    private Runnable show(Sheet sheet) {
        Button close = Ui.primary(TEXTS.get("dialog.close"), null, () -> {});
        sheet.buttons.getChildren().add(close);
        Runnable dismiss = overlay.get().open(sheet, close::fire);
        close.setOnAction(event -> dismiss.run());
        close.setDefaultButton(true);
        return dismiss;
    }

    /** Asks before something that cannot be undone. The keyboard starts on Cancel. */
    public void confirm(Message title, Message consequence, Message action, Runnable confirmed) {
        Sheet sheet = new Sheet(title, Ui.label(consequence));
        Button cancel = Ui.button(TEXTS.get("dialog.cancel"), null, () -> {});
        Button accept = Ui.danger(action, null, () -> {});
        accept.setId("dialog-accept");
        sheet.buttons.getChildren().addAll(List.of(cancel, accept));
        Runnable dismiss = overlay.get().open(sheet, cancel::fire);
        cancel.setOnAction(event -> dismiss.run());
        accept.setOnAction(event -> {
            dismiss.run();
            confirmed.run();
        });
    }

    /**
     * A dialog with fields. A refusal shows inside it, and it stays open with what was typed. Its buttons are
     * {@code #dialog-accept} and {@code #dialog-cancel}.
     *
     * @param submit reads the fields, on the JavaFX thread, and returns the work to do in the background
     */
    public <T> void form(Message title, Node body, Message action, Supplier<Callable<T>> submit, Consumer<T> done) {
        Sheet sheet = new Sheet(title, body);
        Button cancel = Ui.button(TEXTS.get("dialog.cancel"), null, () -> {});
        Button accept = Ui.primary(action, null, () -> {});
        accept.setId("dialog-accept");
        accept.setDefaultButton(true);
        sheet.buttons.getChildren().addAll(List.of(cancel, accept));
        Runnable dismiss = overlay.get().open(sheet, cancel::fire);
        cancel.setOnAction(event -> dismiss.run());
        accept.setOnAction(event -> Tasks.submit(sheet.buttons, sheet.problem, submit, result -> {
            dismiss.run();
            done.accept(result);
        }));
    }

    /** As {@link #form}, where reading the fields is all the work. {@code answer} may refuse. */
    public <T> void ask(Message title, Node body, Message action, Supplier<T> answer, Consumer<T> done) {
        Supplier<Callable<T>> submit = () -> {
            T given = answer.get();
            return () -> given;
        };
        form(title, body, action, submit, done);
    }

    /** Shows a bar and a Stop button, and gives the way to close them. */
    Runnable progress(Message title, ProgressBar bar, Runnable stop) {
        bar.setMaxWidth(Double.MAX_VALUE);
        Sheet sheet = new Sheet(title, bar);
        Button button = Ui.button(TEXTS.get("dialog.stop"), null, stop);
        sheet.buttons.getChildren().add(button);
        return overlay.get().open(sheet, stop);
    }
}
