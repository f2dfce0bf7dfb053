package org.cardwright.station.window.ceremonies;

import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.TextField;
import org.cardwright.ceremony.components.Components;
import org.cardwright.ceremony.keyblock.Exportability;
import org.cardwright.ceremony.keyblock.KeyPolicy;
import org.cardwright.ceremony.keyblock.Purpose;
import org.cardwright.ceremony.plan.ComponentHolders;
import org.cardwright.ceremony.plan.Quorum;
import org.cardwright.ceremony.register.KeyRecord;
import org.cardwright.ceremony.shares.Sharing;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;
import org.cardwright.common.keys.KeyAlgorithm;
import org.cardwright.station.window.kit.Form;
import org.cardwright.station.window.kit.Ui;

/** The fields of which the ceremonies' forms are made. Each method adds one, and gives the way to read it. */
final class PlanFields {
    private static final Texts TEXTS = Texts.of(PlanFields.class);

    final Form form = new Form();

    Supplier<String> text(Message label, String initial, Message hint) {
        TextField field = new TextField(initial);
        form.field(label, field).hint(hint);
        return () -> field.getText().strip();
    }

    <T> Supplier<T> choice(Message label, List<T> items, Function<T, Object> wording) {
        ComboBox<T> box = Ui.choice(items, wording);
        form.field(label, box);
        return () ->
                Optional.ofNullable(box.getValue()).orElseThrow(() -> TEXTS.badInput("form.nothingToChoose", label));
    }

    Supplier<Integer> number(Message label, int least, int most, int initial) {
        ComboBox<Integer> box =
                Ui.choice(IntStream.rangeClosed(least, most).boxed().toList(), number -> number);
        box.setValue(initial);
        form.field(label, box);
        return box::getValue;
    }

    BooleanSupplier check(Message label, boolean initial) {
        CheckBox box = Ui.check(label, initial);
        box.setWrapText(true);
        form.fact("", box);
        return box::isSelected;
    }

    Supplier<KeyRecord> key(Message label, List<KeyRecord> keys) {
        return choice(
                label,
                keys,
                key -> TEXTS.get(
                        "form.keyIn",
                        key.id(),
                        key.algorithm().id(),
                        key.state().title()));
    }

    Supplier<KeyAlgorithm> kind(Predicate<KeyAlgorithm> offered) {
        return choice(
                TEXTS.get("form.kind"),
                Stream.of(KeyAlgorithm.values()).filter(offered).toList(),
                KeyAlgorithm::id);
    }

    Function<KeyAlgorithm, KeyPolicy> policy() {
        Supplier<Purpose> purpose = choice(TEXTS.get("form.purpose"), List.of(Purpose.values()), Purpose::title);
        Supplier<Exportability> export = exportability();
        return kind -> KeyPolicy.of(purpose.get(), kind, export.get());
    }

    Supplier<Exportability> exportability() {
        Supplier<Exportability> chosen = choice(
                TEXTS.get("form.export"),
                List.of(Exportability.ANY, Exportability.BLOCKS, Exportability.NEVER),
                Exportability::title);
        form.hint(TEXTS.get("form.exportHint"));
        return chosen;
    }

    Supplier<ComponentHolders> holders() {
        Supplier<Integer> count =
                number(TEXTS.get("form.components"), Components.FEWEST, Components.MOST, Components.FEWEST + 1);
        BooleanSupplier custodians = check(TEXTS.get("form.holdersAreCustodians"), true);
        return () -> new ComponentHolders(count.get(), custodians.getAsBoolean());
    }

    /** Asks only if the station has no backup yet. */
    Supplier<Quorum> quorumIfNone(Optional<Quorum> present) {
        if (present.isEmpty()) {
            return quorum(Quorum.USUAL);
        }
        form.fact(
                TEXTS.get("form.backup"),
                TEXTS.get(
                        "form.quorumNeeded",
                        present.get().threshold(),
                        present.get().custodians()));
        return present::get;
    }

    Supplier<Quorum> quorum(Quorum initial) {
        Supplier<Integer> custodians = number(
                TEXTS.get("form.custodians"), Sharing.SMALLEST_THRESHOLD, Sharing.MOST_SHARES, initial.custodians());
        Supplier<Integer> threshold = number(
                TEXTS.get("form.threshold"),
                Sharing.SMALLEST_THRESHOLD,
                Sharing.LARGEST_THRESHOLD,
                initial.threshold());
        form.hint(TEXTS.get("form.quorumHint"));
        return () -> new Quorum(threshold.get(), custodians.get());
    }
}
