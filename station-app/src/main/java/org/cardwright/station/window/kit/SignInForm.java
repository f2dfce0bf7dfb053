package org.cardwright.station.window.kit;

import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.function.Function;
import javafx.scene.control.TextField;
import org.cardwright.common.Actor;
import org.cardwright.common.Message;
import org.cardwright.common.Secret;
import org.cardwright.common.Texts;
import org.cardwright.engine.administration.SignIn;
import org.cardwright.engine.station.Station;

/** A name and a password: {@code #signIn-name} and {@code #signIn-password}. */
public final class SignInForm {
    private static final Texts TEXTS = Texts.of(SignInForm.class);
    static final Message SECOND_PERSON = TEXTS.get("signIn.second");

    private final Station station;
    private final TextField name = new TextField();
    private final SecretField password = new SecretField();
    private final Form form =
            new Form().field(TEXTS.get("signIn.name"), name).field(TEXTS.get("signIn.password"), password);

    public SignInForm(Station station) {
        this.station = station;
    }

    /** Has someone sign in, and then does the work in the background as that person. */
    public static <T> void ask(
            Station station, Dialogs dialogs, Message title, Message why, Function<Actor, T> work, Consumer<T> done) {
        SignInForm fields = new SignInForm(station);
        if (station.home().isRehearsal()) {
            fields.form.hint(TEXTS.get("signIn.rehearsal"));
        }
        dialogs.form(
                title,
                Ui.column(Ui.label(why), fields.form),
                TEXTS.get("signIn.continue"),
                () -> {
                    Callable<Actor> signIn = fields.take();
                    return () -> work.apply(signIn.call());
                },
                done);
    }

    public Form form() {
        return form;
    }

    /** Fills in the name, and puts the keyboard on the password. */
    public void expect(String person) {
        name.setText(person);
        password.requestFocus();
    }

    /** Wipes the password's field, and returns the sign-in to run in the background. */
    public Callable<Actor> take() {
        String typedName = name.getText();
        Secret typedPassword = password.take();
        return () -> {
            try (typedPassword) {
                return new SignIn(station).as(typedName, typedPassword);
            }
        };
    }
}
