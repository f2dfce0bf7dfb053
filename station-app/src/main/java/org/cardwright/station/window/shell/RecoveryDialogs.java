package org.cardwright.station.window.shell;

import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import javafx.scene.control.TextField;
import org.cardwright.common.Actor;
import org.cardwright.common.Message;
import org.cardwright.common.Role;
import org.cardwright.common.Texts;
import org.cardwright.engine.access.Account;
import org.cardwright.engine.access.PasswordHash;
import org.cardwright.engine.administration.AdministratorRecovery;
import org.cardwright.engine.station.Station;
import org.cardwright.station.window.kit.Dialogs;
import org.cardwright.station.window.kit.Form;
import org.cardwright.station.window.kit.NewPassword;
import org.cardwright.station.window.kit.SignInForm;
import org.cardwright.station.window.kit.Ui;

/**
 * Recovers an administrator's account from the lock screen. The password is chosen first and the last sign-in makes the
 * change, so an abandoned dialog never holds all three approvals.
 */
final class RecoveryDialogs {
    private static final Texts TEXTS = Texts.of(RecoveryDialogs.class);
    private static final Message TITLE = TEXTS.get("recovery.title");

    private record Wanted(String name, PasswordHash password) {}

    private final Station station;
    private final Dialogs dialogs;
    private final Consumer<String> recovered;

    /** @param recovered is given the administrator's name */
    RecoveryDialogs(Station station, Dialogs dialogs, Consumer<String> recovered) {
        this.station = station;
        this.dialogs = dialogs;
        this.recovered = recovered;
    }

    void start() {
        TextField name = new TextField();
        Form form = new Form().field(TEXTS.get("recovery.name"), name);
        NewPassword password = new NewPassword(form);
        dialogs.form(
                TITLE,
                Ui.column(Ui.label(TEXTS.get("recovery.about")), form),
                TEXTS.get("recovery.next"),
                () -> {
                    String wellFormed = new Account(name.getText(), Set.of(Role.ADMINISTRATOR), true).name();
                    Callable<PasswordHash> hash = password.hashFor(wellFormed);
                    return () -> new Wanted(wellFormed, hash.call());
                },
                wanted -> askOfficer(
                        TEXTS.get("recovery.first", wanted.name()),
                        List.of(),
                        first -> askOfficer(
                                TEXTS.get("recovery.second", wanted.name()),
                                List.of(first),
                                second -> askAuditor(wanted, first, second))));
    }

    private void askOfficer(Message why, List<Actor> others, Consumer<Actor> next) {
        SignInForm.ask(
                station,
                dialogs,
                TITLE,
                why,
                officer -> {
                    AdministratorRecovery.checkOfficer(officer, others);
                    return officer;
                },
                next);
    }

    private void askAuditor(Wanted wanted, Actor first, Actor second) {
        SignInForm.ask(
                station,
                dialogs,
                TITLE,
                TEXTS.get("recovery.auditor", wanted.name(), first.name(), second.name()),
                auditor -> {
                    AdministratorRecovery.of(station).recover(first, second, auditor, wanted.name(), wanted.password());
                    return wanted.name();
                },
                recovered);
    }
}
