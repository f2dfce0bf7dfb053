package org.cardwright.station.window.results;

import java.time.LocalDate;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Control;
import javafx.scene.control.DatePicker;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import javafx.util.converter.LocalDateStringConverter;
import org.cardwright.common.Message;
import org.cardwright.common.Serial;
import org.cardwright.common.Texts;
import org.cardwright.documents.table.Cell;
import org.cardwright.engine.order.Values;
import org.cardwright.engine.results.Results;
import org.cardwright.journal.ledger.Batch;
import org.cardwright.journal.ledger.CardQuery;
import org.cardwright.journal.ledger.CardStatus;
import org.cardwright.station.window.kit.Language;
import org.cardwright.station.window.kit.Ui;
import org.jspecify.annotations.Nullable;

/** The fields of a search for cards. */
final class CardFilter extends HBox {
    private static final Texts TEXTS = Texts.of(CardFilter.class);
    private static final Serial ANY_SERIAL = new Serial(-1);

    private final TextField uid = new TextField();
    private final TextField serial = new TextField();
    private final ComboBox<Optional<String>> batch =
            Ui.choice(List.of(Optional.empty()), id -> id.isPresent() ? id.get() : TEXTS.get("filter.any"));
    private final ComboBox<Optional<CardStatus>> status = Ui.choice(
            Stream.concat(
                            Stream.of(Optional.<CardStatus>empty()),
                            Arrays.stream(CardStatus.values()).map(Optional::of))
                    .toList(),
            chosen -> chosen.map(CardStatus::title).orElse(TEXTS.get("filter.any")));
    private final DatePicker from = new DatePicker();
    private final DatePicker to = new DatePicker();

    CardFilter(Runnable search) {
        setSpacing(8);
        add(TEXTS.get("filter.uid"), uid, 170);
        add(TEXTS.get("filter.serial"), serial, 130);
        add(TEXTS.get("filter.batch"), batch, 230);
        add(TEXTS.get("filter.status"), status, 145);
        add(TEXTS.get("filter.from"), from, 140);
        add(TEXTS.get("filter.to"), to, 140);
        for (DatePicker day : List.of(from, to)) {
            day.setConverter(new LocalDateStringConverter(DateTimeFormatter.ISO_LOCAL_DATE, null) {
                /** What cannot be read stays in the field, for the search to refuse. */
                @Override
                public @Nullable LocalDate fromString(String text) {
                    try {
                        return super.fromString(text);
                    } catch (DateTimeParseException e) {
                        return day.getValue();
                    }
                }
            });
            day.setPromptText(Language.text(TEXTS.get("filter.dayForm")));
        }
        uid.setOnAction(event -> search.run());
        serial.setOnAction(event -> search.run());
        Stream.of(batch, status, from, to).forEach(choice -> choice.setOnAction(event -> search.run()));
    }

    void offer(List<Batch> batches) {
        List<Optional<String>> ids = new ArrayList<>(List.of(Optional.empty()));
        batches.forEach(known -> ids.add(Optional.of(known.id())));
        if (!ids.equals(batch.getItems())) {
            Optional<String> chosen = batch.getValue();
            batch.getItems().setAll(ids);
            batch.setValue(chosen);
        }
    }

    /** Refuses what cannot be read. */
    CardQuery query() {
        String typedSerial = serial.getText().strip();
        CardQuery query = CardQuery.ALL
                .withUid(uid.getText().isBlank() ? null : Values.uid(uid.getText()))
                .withSerial(typedSerial.isEmpty() ? null : Values.serial(new Cell(typedSerial, false), ANY_SERIAL))
                .withBatch(
                        Optional.ofNullable(batch.getValue()).flatMap(id -> id).orElse(null))
                .withStatus(status.getValue().orElse(null));
        return Results.days(query, day(from), day(to), ZoneId.systemDefault());
    }

    private static @Nullable LocalDate day(DatePicker picker) {
        String typed = picker.getEditor().getText().strip();
        try {
            return typed.isEmpty() ? null : LocalDate.parse(typed);
        } catch (DateTimeParseException e) {
            throw TEXTS.badInput("filter.badDay", TEXTS.get("filter.dayForm")).because(e);
        }
    }

    private void add(Message name, Control control, double width) {
        control.setPrefWidth(width);
        control.setMaxWidth(Double.MAX_VALUE);
        getChildren().add(Ui.grow(new VBox(2, Ui.styled(Ui.muted(name), "hint"), Ui.named(control, name))));
    }
}
