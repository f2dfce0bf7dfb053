package org.cardwright.station.window.line;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.Spinner;
import javafx.scene.layout.VBox;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;
import org.cardwright.engine.home.AttachedReaders;
import org.cardwright.engine.home.Home;
import org.cardwright.engine.launch.internal.CardSource;
import org.cardwright.engine.line.Line;
import org.cardwright.engine.rehearsal.PracticeFeed;
import org.cardwright.engine.sam.AttachedSam;
import org.cardwright.engine.station.Station;
import org.cardwright.profiles.Chip;
import org.cardwright.station.window.kit.Banner;
import org.cardwright.station.window.kit.Tone;
import org.cardwright.station.window.kit.Ui;

/** Which readers a batch runs on: all that are plugged in unless some are unticked, or simulated ones. */
final class ReadersPanel {
    private static final Texts TEXTS = Texts.of(ReadersPanel.class);
    private static final int USUAL_SIMULATED = 4;

    /** Real readers by their system names, or else a number of simulated ones. With neither, machines bring the cards. */
    record Choice(List<String> real, int simulated) {
        boolean isMachines() {
            return real.isEmpty() && simulated == 0;
        }

        Optional<PracticeFeed> practiceFeed(Chip chip) {
            return simulated == 0 ? Optional.empty() : Optional.of(new PracticeFeed(chip));
        }

        CardSource source(Station station, Optional<PracticeFeed> practice) {
            return practice.<CardSource>map(feed -> line -> feed.attach(station, line, simulated))
                    .orElseGet(() -> CardSource.readers(real, outcome -> {}));
        }
    }

    private final boolean rehearsal;
    private final BooleanSupplier machinesServed;
    private final Map<String, CheckBox> boxes = new LinkedHashMap<>();
    private final VBox list = new VBox(8);
    private final CheckBox simulate = Ui.check(TEXTS.get("readers.simulate"), true);
    private final Spinner<Integer> simulated = new Spinner<>(1, Line.MAX_READERS, USUAL_SIMULATED);

    ReadersPanel(boolean rehearsal, BooleanSupplier machinesServed) {
        this.machinesServed = machinesServed;
        this.rehearsal = rehearsal;
        simulate.setSelected(rehearsal);
        simulated.setPrefWidth(90);
        simulated.disableProperty().bind(simulate.selectedProperty().not());
        list.disableProperty().bind(simulate.selectedProperty());
    }

    /** Leaves out the readers that hold the station's own SAMs. Does I/O. */
    static AttachedReaders cardReaders(Home home) {
        AttachedReaders all = AttachedReaders.of(home);
        List<AttachedSam> sams = AttachedSam.allIn(home);
        return new AttachedReaders(
                all.readers().stream()
                        .filter(reader -> sams.stream()
                                .noneMatch(sam -> reader.systemName().equals(sam.reader())))
                        .toList(),
                all.missing(),
                all.problem());
    }

    VBox content() {
        VBox panel = Ui.panel(TEXTS.get("readers.title"));
        if (rehearsal) {
            panel.getChildren().add(Ui.row(simulate, Ui.spacer(), Ui.named(simulated, TEXTS.get("readers.count"))));
        }
        ScrollPane scroll = Ui.grow(Ui.scroll(list));
        scroll.setMinHeight(0);
        scroll.setPrefHeight(0);
        panel.getChildren().add(scroll);
        return panel;
    }

    void offer(AttachedReaders attached) {
        Map<String, CheckBox> before = Map.copyOf(boxes);
        boxes.clear();
        for (AttachedReaders.Reader reader : attached.readers()) {
            CheckBox old = before.get(reader.systemName());
            boxes.put(reader.systemName(), Ui.check(Message.verbatim(reader.name()), old == null || old.isSelected()));
        }
        list.getChildren().setAll(boxes.values());
        if (boxes.isEmpty()) {
            list.getChildren()
                    .add(Ui.muted(
                            rehearsal
                                    ? TEXTS.get("readers.noReal")
                                    : attached.problem().orElse(TEXTS.get("readers.none"))));
        } else if (attached.readers().stream().anyMatch(AttachedReaders.Reader::hasTwin)) {
            list.getChildren().add(Banner.of(Tone.WARNING, TEXTS.get("readers.twins")));
        }
    }

    Optional<Choice> choice() {
        List<String> ticked = boxes.entrySet().stream()
                .filter(box -> box.getValue().isSelected())
                .map(Map.Entry::getKey)
                .toList();
        if (simulate.isSelected()) {
            return Optional.of(new Choice(List.of(), simulated.getValue()));
        }
        return ticked.isEmpty() && !machinesServed.getAsBoolean()
                ? Optional.empty()
                : Optional.of(new Choice(ticked, 0));
    }
}
