package org.cardwright.station.window.sams;

import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.TextField;
import org.cardwright.authority.ceilings.CeilingClient;
import org.cardwright.common.Message;
import org.cardwright.common.Role;
import org.cardwright.common.Texts;
import org.cardwright.engine.ceilings.CeilingRaiser;
import org.cardwright.engine.ceilings.ChangeText;
import org.cardwright.engine.ceilings.Raised;
import org.cardwright.engine.sam.SamReading;
import org.cardwright.engine.samoffice.SamPlace;
import org.cardwright.station.window.kit.Form;
import org.cardwright.station.window.kit.Ui;
import org.cardwright.station.window.kit.Workspace;

/** The two ways to raise a ceiling of the SAM that is shown. */
record CeilingDialogs(Workspace workspace, SamPlace place, SamReading sam, Runnable raised) {
    private static final Texts TEXTS = Texts.of(CeilingDialogs.class);

    void raise() {
        TextField more = new TextField();
        Form form = new Form();
        ComboBox<SamReading.Counter> counter = addCounter(form);
        if (workspace.actor().hasAny(Role.OFFICER)) {
            form.field(TEXTS.get("raise.by"), more).hint(TEXTS.get("raise.by.hint"));
        }
        ask(TEXTS.get("detail.raise"), TEXTS.get("raise.about"), form, counter, () -> {
            Optional<Long> increase = ChangeText.number(more.getText());
            return (raiser, target) -> raiser.raise(workspace.actor(), target, increase);
        });
    }

    void topUp() {
        TextField address = new TextField();
        CheckBox always = Ui.check(TEXTS.get("topUp.always"), false);
        Form form = new Form();
        ComboBox<SamReading.Counter> counter = addCounter(form);
        form.field(TEXTS.get("topUp.service"), address)
                .hint(TEXTS.get("topUp.service.hint"))
                .fact("", always);
        ask(TEXTS.get("detail.topUp"), TEXTS.get("topUp.about"), form, counter, () -> {
            CeilingClient service = CeilingClient.at(address.getText());
            boolean regardless = always.isSelected();
            return (raiser, target) -> raiser.topUp(workspace.actor(), target, service, regardless);
        });
    }

    private ComboBox<SamReading.Counter> addCounter(Form form) {
        ComboBox<SamReading.Counter> counter = Ui.choice(
                sam.countersInUse(), each -> TEXTS.get("counter.choice", each.number(), each.value(), each.ceiling()));
        sam.tightest().ifPresent(counter::setValue);
        form.field(TEXTS.get("counter"), counter);
        return counter;
    }

    private void ask(
            Message title,
            Message about,
            Form form,
            ComboBox<SamReading.Counter> counter,
            Supplier<BiFunction<CeilingRaiser, CeilingRaiser.Target, Raised>> readFields) {
        SamSecretField secret = new SamSecretField();
        workspace
                .dialogs()
                .form(
                        title,
                        Ui.column(Ui.label(about), secret.addTo(form)),
                        title,
                        () -> {
                            var work = readFields.get();
                            Optional<Integer> number =
                                    Optional.of(counter.getValue().number());
                            return secret.lend(typed -> work.apply(
                                    new CeilingRaiser(workspace.station()),
                                    new CeilingRaiser.Target(place, number, typed)));
                        },
                        outcome -> {
                            workspace.dialogs().notice(outcome.describe());
                            raised.run();
                        });
    }
}
