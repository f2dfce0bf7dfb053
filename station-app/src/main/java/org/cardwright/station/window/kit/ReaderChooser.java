package org.cardwright.station.window.kit;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import javafx.geometry.Pos;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.ContentDisplay;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.HBox;
import org.cardwright.chips.pcsc.PcscReaders;
import org.cardwright.chips.reader.CardReader;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;
import org.cardwright.engine.home.AttachedReaders;
import org.cardwright.engine.order.Values;
import org.cardwright.engine.simulation.SimulatedReader;
import org.cardwright.engine.station.Station;
import org.cardwright.journal.ledger.CardQuery;
import org.cardwright.journal.ledger.Queries;
import org.kordamp.ikonli.feather.Feather;

/**
 * Chooses where one card is: on a reader, {@code #reader-choice}, or in a rehearsal among the simulated cards,
 * {@code #reader-uid}, where the latest are offered and any UID can be typed.
 */
public final class ReaderChooser extends HBox {
    private static final Texts TEXTS = Texts.of(ReaderChooser.class);
    private static final int RECENT_CARDS = 30;
    private static final Place SIMULATOR = new Place("", TEXTS.get("reader.simulated"));

    private record Place(String systemName, Message title) {}

    private record Found(List<Place> places, List<String> uids) {}

    private final Workspace workspace;
    private final ComboBox<Place> place = Ui.named(Ui.choice(List.of(), Place::title), TEXTS.get("reader.choice"));
    private final ComboBox<String> uid = Ui.named(new ComboBox<>(), TEXTS.get("reader.uid"));

    public ReaderChooser(Workspace workspace) {
        this.workspace = workspace;
        setSpacing(8);
        setAlignment(Pos.CENTER_LEFT);
        place.setPromptText(Language.text(TEXTS.get("reader.none")));
        place.setPrefWidth(220);
        uid.setEditable(true);
        uid.setPromptText(Language.text(TEXTS.get("reader.uid")));
        uid.setPrefWidth(200);
        uid.getEditor().setId("reader-uid-text");
        Ui.styled(uid.getEditor(), "code");
        Ui.show(uid, false);
        place.valueProperty().addListener((property, old, chosen) -> Ui.show(uid, SIMULATOR.equals(chosen)));
        // The toolkit copies a value to the editor only once the box has been laid out.
        uid.valueProperty()
                .addListener(
                        (property, old, chosen) -> uid.getEditor().setText(Objects.requireNonNullElse(chosen, "")));
        Button again = Ui.button(TEXTS.get("reader.refresh"), Feather.REFRESH_CW, this::refresh);
        again.setContentDisplay(ContentDisplay.GRAPHIC_ONLY);
        again.setTooltip(new Tooltip(again.getText()));
        getChildren().addAll(List.of(place, uid, again));
    }

    /** Looks for readers again. Call it from {@link Screen#shown}. */
    public void refresh() {
        refresh(() -> {});
    }

    /** As {@link #refresh()}, and then does something with the choice. */
    public void refresh(Runnable then) {
        Station station = workspace.station();
        workspace.tasks().run(() -> find(station), found -> {
            Place before = place.getValue();
            String typed = uid.getEditor().getText();
            place.getItems().setAll(found.places());
            place.getSelectionModel().select(Math.max(0, found.places().indexOf(before)));
            uid.getItems().setAll(found.uids());
            uid.setValue(
                    typed.isBlank() && !found.uids().isEmpty() ? found.uids().get(0) : typed);
            then.run();
        });
    }

    /** Runs when another reader, or another simulated card, is chosen. */
    public void onChange(Runnable action) {
        place.valueProperty().addListener((property, old, chosen) -> action.run());
        uid.valueProperty().addListener((property, old, chosen) -> action.run());
    }

    /** The system's name of the chosen reader; empty for a simulated card, and while there is no reader. */
    public Optional<String> realReader() {
        return Optional.ofNullable(place.getValue())
                .filter(chosen -> !chosen.equals(SIMULATOR))
                .map(Place::systemName);
    }

    /** What stands in the field for a simulated card's UID. */
    public String typedUid() {
        return uid.getEditor().getText();
    }

    /** Reads the choice now. Ask the result, in the background, for the reader, and close that when done. */
    public Supplier<CardReader> chosen() {
        Station station = workspace.station();
        Optional<String> real = realReader();
        String typed = uid.getEditor().getText();
        return () -> {
            if (real.isPresent()) {
                return PcscReaders.open(real.get());
            }
            if (!station.isRehearsal()) {
                throw TEXTS.notReady("reader.plugIn");
            }
            if (typed.isBlank()) {
                throw TEXTS.badInput("reader.noCard");
            }
            return SimulatedReader.holding(station, Values.uid(typed));
        };
    }

    private static Found find(Station station) {
        List<Place> places = new ArrayList<>();
        AttachedReaders.of(station.home())
                .readers()
                .forEach(reader -> places.add(new Place(reader.systemName(), Message.verbatim(reader.name()))));
        if (!station.isRehearsal()) {
            return new Found(places, List.of());
        }
        places.add(SIMULATOR);
        return new Found(
                places,
                station.ledger().queries().search(CardQuery.ALL, Queries.NEWEST, RECENT_CARDS).stream()
                        .map(card -> card.uid().toString())
                        .distinct()
                        .toList());
    }
}
