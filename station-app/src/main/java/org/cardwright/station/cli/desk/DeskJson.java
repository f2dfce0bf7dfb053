package org.cardwright.station.cli.desk;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.cardwright.common.Message;
import org.cardwright.common.Serial;
import org.cardwright.common.Uid;
import org.cardwright.engine.desk.DeskView;
import org.cardwright.engine.desk.model.Action;
import org.cardwright.engine.desk.model.Holder;
import org.cardwright.engine.desk.model.Operation;
import org.cardwright.engine.desk.model.Product;
import org.cardwright.engine.desk.model.Quantity;
import org.cardwright.engine.desk.model.Receipt;
import org.cardwright.engine.desk.model.Summary;
import org.cardwright.engine.desk.shift.Shift;
import org.jspecify.annotations.Nullable;

/** The desk's results for a program. Amounts are cents or trips; what is absent is left out. */
final class DeskJson {
    record Card(
            String profile,
            boolean rehearsal,
            Uid uid,
            @Nullable Serial serial,
            String state,
            @Nullable LocalDate until,
            Person holder,
            @Nullable Long balance,
            List<Held> products,
            List<Event> events,
            List<String> actions,
            List<Done> receipts,
            List<String> notices,
            @Nullable Long inDoubt) {}

    record Person(
            String name,
            String document,
            String phone,
            @Nullable LocalDate birth,
            String category,
            @Nullable LocalDate until) {}

    record Held(
            String name,
            String status,
            long value,
            String unit,
            @Nullable LocalDate until) {}

    record Event(@Nullable LocalDateTime time, String event, String product, long amount) {}

    record Done(
            long number,
            String action,
            String outcome,
            String profile,
            Uid uid,
            Instant time,
            String agent,
            long cash,
            List<Moved> movements) {}

    record Moved(String product, long amount, long balance) {}

    record Total(
            long shift,
            boolean closed,
            @Nullable Instant from,
            Instant until,
            Map<String, Long> cash,
            List<Row> rows,
            long cancelled,
            List<Done> inDoubt) {}

    record Row(String profile, String agent, String action, long count, long cash) {}

    private DeskJson() {}

    static Card of(DeskView view, boolean rehearsal) {
        Summary card = view.card();
        Holder holder = card.holder();
        return new Card(
                view.profile(),
                rehearsal,
                view.uid(),
                card.serial().orElse(null),
                card.state().id(),
                card.until().orElse(null),
                new Person(
                        holder.name(),
                        holder.document(),
                        holder.phone(),
                        holder.birth().orElse(null),
                        holder.category(),
                        holder.until().orElse(null)),
                card.balance().map(Quantity::amount).orElse(null),
                card.products().stream()
                        .filter(Product::isOnCard)
                        .map(DeskJson::of)
                        .toList(),
                card.events().stream()
                        .map(event -> new Event(
                                event.time().orElse(null),
                                event.what().toString(),
                                event.product().toString(),
                                event.amount().amount()))
                        .toList(),
                view.actions().stream().map(Action::id).toList(),
                view.receipts().stream().map(DeskJson::of).toList(),
                view.notices().stream().map(Message::toString).toList(),
                view.doubt().map(Operation::number).orElse(null));
    }

    static Done of(Receipt receipt) {
        Operation operation = receipt.operation();
        return new Done(
                operation.number(),
                operation.action().id(),
                receipt.outcome().id(),
                operation.profile(),
                operation.uid(),
                operation.time(),
                operation.agent(),
                operation.cash(),
                operation.movements().stream()
                        .map(moved -> new Moved(moved.product(), moved.amount().amount(), moved.balanceAfter()))
                        .toList());
    }

    static Total of(Shift shift) {
        return new Total(
                shift.number(),
                shift.closed(),
                shift.from().orElse(null),
                shift.until(),
                shift.cash(),
                shift.rows().stream()
                        .map(row ->
                                new Row(row.profile(), row.agent(), row.action().id(), row.count(), row.cash()))
                        .toList(),
                shift.cancelled(),
                shift.inDoubt().stream()
                        .map(open -> of(new Receipt(open, Receipt.Outcome.IN_DOUBT)))
                        .toList());
    }

    private static Held of(Product product) {
        return new Held(
                product.name(),
                product.status().id(),
                product.balance().amount(),
                product.balance().unit().name().toLowerCase(Locale.ROOT),
                product.until().orElse(null));
    }
}
