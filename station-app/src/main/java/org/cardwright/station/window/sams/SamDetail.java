package org.cardwright.station.window.sams;

import java.util.List;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.cardwright.common.Message;
import org.cardwright.common.Role;
import org.cardwright.common.Texts;
import org.cardwright.engine.sam.SamReading;
import org.cardwright.engine.samoffice.SamOffice;
import org.cardwright.engine.samoffice.SamPlace;
import org.cardwright.profiles.Chip;
import org.cardwright.station.window.kit.Banner;
import org.cardwright.station.window.kit.DataTable;
import org.cardwright.station.window.kit.Tone;
import org.cardwright.station.window.kit.Ui;
import org.cardwright.station.window.kit.Workspace;
import org.kordamp.ikonli.feather.Feather;

/** What one SAM holds, with the ways to raise its ceilings. */
final class SamDetail extends VBox {
    private static final Texts TEXTS = Texts.of(SamDetail.class);

    private final Workspace workspace;
    private final Runnable changed;
    private boolean empty;

    SamDetail(Workspace workspace, Runnable changed) {
        super(8);
        this.workspace = workspace;
        this.changed = changed;
        setMinWidth(0);
        clear();
    }

    static Label left(SamReading.Counter counter) {
        if (counter.left() == 0) {
            return Ui.badge(Tone.BAD, TEXTS.get("state.atCeiling"));
        }
        return Ui.badge(
                counter.left() < SamReading.FEW_USES ? Tone.WARNING : Tone.GOOD,
                TEXTS.get("state.left", counter.left()));
    }

    boolean isEmpty() {
        return empty;
    }

    void clear() {
        empty = true;
        getChildren().setAll(List.of(Ui.grow(Ui.placeholder(Feather.CPU, TEXTS.get("detail.none")))));
    }

    void showProblem(Message problem) {
        empty = false;
        getChildren().setAll(List.of(Banner.of(Tone.BAD, problem)));
    }

    void show(SamPlace place, SamReading sam) {
        empty = false;
        HBox head = Ui.row(
                Ui.heading(sam.kind()),
                Ui.code(sam.serial()),
                Ui.muted(sam.chip().title()),
                Ui.spacer());
        if (!sam.countersInUse().isEmpty() && workspace.actor().hasAny(Role.OFFICER, Role.OPERATOR, Role.DESK_AGENT)) {
            CeilingDialogs dialogs = new CeilingDialogs(workspace, place, sam, () -> readAgain(place));
            head.getChildren().add(Ui.button(TEXTS.get("detail.raise"), Feather.TRENDING_UP, dialogs::raise));
            if (sam.chip() == Chip.SAM_C1) {
                head.getChildren().add(Ui.button(TEXTS.get("detail.topUp"), null, dialogs::topUp));
            }
        }
        getChildren().setAll(List.of(head));
        sam.notes().forEach(note -> getChildren().add(Ui.muted(note)));
        getChildren().add(Ui.grow(keys(sam)));
        if (!sam.counters().isEmpty()) {
            getChildren().add(Ui.grow(counters(sam)));
        }
    }

    private void readAgain(SamPlace place) {
        workspace.tasks().run(() -> new SamOffice(workspace.station()).read(workspace.actor(), place), sam -> {
            show(place, sam);
            changed.run();
        });
    }

    private static Node keys(SamReading sam) {
        DataTable<SamReading.Key> table = new DataTable<SamReading.Key>(TEXTS.get("keys.none"))
                .codeColumn(TEXTS.get("key"), 135, SamReading.Key::id)
                .column(TEXTS.get("key.name"), 170, SamReading.Key::name)
                .column(
                        TEXTS.get("counter"),
                        85,
                        key -> key.counter().isPresent() ? key.counter().getAsInt() : null)
                .codeColumn(TEXTS.get("key.rights"), 190, SamReading.Key::detail);
        table.getItems().setAll(sam.keys());
        return table;
    }

    /** Those that a key uses come first. */
    private static Node counters(SamReading sam) {
        List<SamReading.Counter> inUse = sam.countersInUse();
        DataTable<SamReading.Counter> table = new DataTable<SamReading.Counter>(TEXTS.get("keys.none"))
                .column(TEXTS.get("counter"), 90, SamReading.Counter::number)
                .column(TEXTS.get("counter.value"), 120, SamReading.Counter::value)
                .column(TEXTS.get("ceiling"), 120, SamReading.Counter::ceiling)
                .column(
                        TEXTS.get("state"),
                        200,
                        counter -> inUse.contains(counter) ? left(counter) : TEXTS.get("state.unused"));
        table.getItems()
                .setAll(Stream.concat(inUse.stream(), sam.counters().stream())
                        .distinct()
                        .toList());
        table.setPrefHeight(340);
        return table;
    }
}
