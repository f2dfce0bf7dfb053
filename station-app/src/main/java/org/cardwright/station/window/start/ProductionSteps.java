package org.cardwright.station.window.start;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javafx.application.Platform;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import org.cardwright.common.Actor;
import org.cardwright.common.Message;
import org.cardwright.common.Refusal;
import org.cardwright.common.Role;
import org.cardwright.common.Secret;
import org.cardwright.common.Texts;
import org.cardwright.engine.access.Account;
import org.cardwright.engine.access.Enrolment;
import org.cardwright.engine.access.PasswordHash;
import org.cardwright.engine.administration.ProductionSetUp;
import org.cardwright.engine.home.TokenChoice;
import org.cardwright.engine.station.Station;
import org.cardwright.station.window.kit.Banner;
import org.cardwright.station.window.kit.Dialogs;
import org.cardwright.station.window.kit.Form;
import org.cardwright.station.window.kit.NewPassword;
import org.cardwright.station.window.kit.Overlay;
import org.cardwright.station.window.kit.Tasks;
import org.cardwright.station.window.kit.Ui;
import org.cardwright.station.window.shell.Backdrop;
import org.kordamp.ikonli.feather.Feather;

/** The steps before a production home exists: its first two people, and its vault. Nothing is stored until the last. */
final class ProductionSteps {
    private static final Texts TEXTS = Texts.of(ProductionSteps.class);
    static final int STEPS = 8;

    private final Overlay overlay;
    private final Path folder;
    private final Runnable cancel;
    private final BiConsumer<Station, Optional<Actor>> made;

    ProductionSteps(Overlay overlay, Path folder, Runnable cancel, BiConsumer<Station, Optional<Actor>> made) {
        this.overlay = overlay;
        this.folder = folder;
        this.cancel = cancel;
        this.made = made;
    }

    void show() {
        TextField name = new TextField();
        Form form = new Form().field(TEXTS.get("person.name"), name);
        NewPassword password = new NewPassword(form);
        step(
                1,
                TEXTS.get("person.first"),
                TEXTS.get("person.aboutFirst"),
                form,
                cancel,
                () -> enrol(name, Role.ADMINISTRATOR, password),
                this::second);
    }

    private void second(Enrolment administrator) {
        TextField name = new TextField();
        ComboBox<Role> role = Ui.choice(List.of(Role.OFFICER, Role.ADMINISTRATOR), Role::title);
        Form form = new Form().field(TEXTS.get("person.name"), name).field(TEXTS.get("person.role"), role);
        NewPassword password = new NewPassword(form);
        step(
                2,
                TEXTS.get("person.second"),
                TEXTS.get("person.aboutSecond"),
                form,
                this::show,
                () -> {
                    Callable<Enrolment> second = enrol(name, role.getValue(), password);
                    return () -> new ProductionSetUp(administrator, second.call(), null);
                },
                this::vault);
    }

    private void vault(ProductionSetUp people) {
        VaultForm form = new VaultForm(new Dialogs(overlay));
        step(
                3,
                TEXTS.get("vault.title"),
                TEXTS.get("vault.about"),
                form.content(),
                () -> second(people.administrator()),
                () -> {
                    ProductionSetUp setUp = new ProductionSetUp(
                            people.administrator(),
                            people.second(),
                            form.token().orElse(null));
                    Secret pin = form.takePin();
                    return () -> {
                        try (pin) {
                            return setUp.create(folder, pin);
                        } catch (Refusal refusal) {
                            TokenChoice token = setUp.token();
                            if (token != null && refusal.message().key().equals(Station.REHEARSAL_KEYS_FOUND)) {
                                Platform.runLater(() -> form.offerRemoval(token, refusal.message()));
                            }
                            throw refusal;
                        }
                    };
                },
                station -> made.accept(
                        station, Optional.of(people.administrator().account().actor())));
    }

    private static Callable<Enrolment> enrol(TextField name, Role role, NewPassword password) {
        Account account = new Account(name.getText(), Set.of(role), true);
        Callable<PasswordHash> hash = password.hashFor(account.name());
        return () -> new Enrolment(account, hash.call());
    }

    private <T> void step(
            int number,
            Message title,
            Message about,
            Node body,
            Runnable back,
            Supplier<Callable<T>> submit,
            Consumer<T> done) {
        Banner problem = new Banner();
        HBox buttons = Ui.row(Ui.button(TEXTS.get("step.back"), Feather.ARROW_LEFT, back), Ui.spacer());
        Button next = Ui.primary(
                TEXTS.get("step.next"), Feather.ARROW_RIGHT, () -> Tasks.submit(buttons, problem, submit, done));
        next.setDefaultButton(true);
        buttons.getChildren().add(next);
        overlay.setContent(Backdrop.around(Backdrop.card(
                680, TEXTS.get("step.title", number, STEPS, title), Ui.muted(about), body, problem, buttons)));
        overlay.focusTop();
    }
}
