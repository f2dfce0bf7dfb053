package org.cardwright.station.cli.desk;

import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cardwright.engine.desk.DeskView;
import org.cardwright.engine.desk.model.Action;
import org.cardwright.engine.desk.model.Holder;
import org.cardwright.engine.desk.model.Operation;
import org.cardwright.engine.desk.model.Product;
import org.cardwright.engine.desk.model.Receipt;
import org.cardwright.engine.desk.model.Summary;
import org.cardwright.engine.desk.shift.Papers;
import org.cardwright.station.cli.Terminal;

/** The desk's results as lines for a person. */
final class DeskText {
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm");

    private DeskText() {}

    static String receipt(Receipt receipt) {
        Operation operation = receipt.operation();
        String line =
                "Receipt " + operation.number() + ": " + operation.action().title() + " on " + operation.uid() + ", "
                        + receipt.outcome().title() + ".";
        if (receipt.outcome() == Receipt.Outcome.CANCELLED) {
            return line;
        }
        return line
                + operation.movements().stream()
                        .map(moved ->
                                " " + moved.product() + " " + moved.amount().text() + ".")
                        .collect(Collectors.joining())
                + (operation.cash() == 0 ? "" : " " + Papers.cash(operation.cash()) + ".");
    }

    static void show(Terminal terminal, DeskView view, boolean rehearsal) {
        view.receipts().forEach(receipt -> terminal.say(receipt(receipt)));
        Summary card = view.card();
        List<List<String>> facts = new ArrayList<>();
        facts.add(List.of("Card", view.uid() + " (" + view.profile() + (rehearsal ? ", rehearsal)" : ")")));
        card.serial().ifPresent(serial -> facts.add(List.of("Serial", serial.toString())));
        facts.add(List.of(
                "State",
                card.state().title() + card.until().map(day -> ", until " + day).orElse("")));
        if (!view.holderParts().isEmpty()) {
            Holder holder = card.holder();
            facts.add(List.of(
                    "Holder",
                    Stream.of(
                                    holder.name().isEmpty() ? "anonymous" : holder.name(),
                                    holder.document(),
                                    holder.phone(),
                                    holder.category()
                                            + holder.until()
                                                    .map(day -> " until " + day)
                                                    .orElse(""))
                            .filter(part -> !part.isEmpty())
                            .collect(Collectors.joining(", "))));
        }
        card.balance()
                .ifPresent(
                        balance -> facts.add(List.of("Balance", balance.text().toString())));
        facts.add(List.of(
                "Allowed",
                view.actions().isEmpty()
                        ? "nothing"
                        : view.actions().stream().map(Action::id).collect(Collectors.joining(", "))));
        terminal.table(facts);
        section(
                terminal,
                List.of("Product", "Status", "Value", "Until"),
                card.products().stream()
                        .filter(Product::isOnCard)
                        .map(product -> List.of(
                                product.name(),
                                product.status().id(),
                                product.balance().text().toString(),
                                product.until().map(LocalDate::toString).orElse(""))));
        section(
                terminal,
                List.of("Time", "Event", "Product", "Amount"),
                card.events().stream()
                        .map(event -> List.of(
                                event.time().map(TIME::format).orElse(""),
                                event.what().toString(),
                                event.product().toString(),
                                event.amount().text().toString())));
    }

    /** A table after a blank line, if it has any row. */
    static void section(Terminal terminal, List<String> header, Stream<List<String>> rows) {
        List<List<String>> table = Stream.concat(Stream.of(header), rows).toList();
        if (table.size() > 1) {
            terminal.say("");
            terminal.table(table);
        }
    }
}
