package org.cardwright.engine.desk.interoperable;

import java.time.Instant;
import java.time.LocalDate;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.cardwright.common.Bytes;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;
import org.cardwright.engine.desk.model.Action;
import org.cardwright.engine.desk.model.CardState;
import org.cardwright.engine.desk.model.DeskRules;
import org.cardwright.engine.desk.model.Draft;
import org.cardwright.engine.desk.model.Holder;
import org.cardwright.engine.desk.model.ListEntry;
import org.cardwright.engine.desk.model.ListKind;
import org.cardwright.engine.desk.model.Movement;
import org.cardwright.engine.desk.model.Operation;
import org.cardwright.engine.desk.model.Product;
import org.cardwright.engine.desk.model.Quantity;
import org.cardwright.engine.desk.model.RefundReason;
import org.cardwright.engine.desk.model.Request;
import org.cardwright.engine.desk.model.Snapshot;
import org.cardwright.engine.desk.model.Summary;
import org.cardwright.profiles.field.RecordData;

/** The life cycles of a card and its products, and the lists that act on them. A scheme adds its money and events. */
public abstract class FareRules<C extends FareCard> implements DeskRules {
    private static final Texts TEXTS = Texts.of(FareRules.class);
    private static final Map<Long, CardState> LAM_CODES = Map.of(
            (long) ListEntry.REACTIVATE,
            CardState.ACTIVE,
            (long) ListEntry.DEACTIVATE,
            CardState.DEACTIVATED,
            (long) ListEntry.BLOCK,
            CardState.BLOCKED);

    protected abstract C on(Draft draft);

    protected abstract void issue(C card, Request request);

    protected abstract void changeHolder(C card, Request request);

    protected abstract void distribute(C card, Fare fare, Request request);

    protected abstract void renew(C card, Fare fare, Request request);

    /** Applies the scheme's rules for a load, whoever paid for it. */
    protected abstract void load(C card, Fare fare, long amount);

    /** A load that was paid for elsewhere, and so cannot be made smaller. */
    protected void loadFromList(C card, Fare fare, long amount) {
        load(card, fare, amount);
    }

    /** The events of the validation that is the last thing on the card, if it took a fare; otherwise none. */
    protected List<RecordData> lastFare(C card) {
        return List.of();
    }

    /** Gives back what one event of {@link #lastFare} took. */
    protected void refundFare(C card, Fare fare, RecordData use, Optional<RefundReason> reason) {}

    /** Takes back one movement of a load. */
    protected abstract void reverse(C card, Fare fare, long amount);

    /** The product that a load goes to when none is named. */
    protected abstract Fare mainProduct(C card);

    protected abstract Optional<Quantity> balance(C card);

    /** What an event's {@code TipoEvento} is called. */
    protected abstract Message eventTitle(long type);

    /** Which of the events with an amount add it, as 1, or take it, as -1. */
    protected abstract int direction(long type);

    /** The card's state has just changed, by the LAM's action {@code code}. */
    protected abstract void reportState(C card, long code, boolean fromList);

    /** A product has just been suspended or reactivated, or changed by a list. */
    protected abstract void reportProduct(C card, Fare fare, Action action, boolean fromList);

    /** Whether the product could be put on this card. */
    protected boolean offers(C card, Fare fare) {
        return true;
    }

    /** Called only where {@link #canRefund} is true. */
    protected void refund(C card) {}

    protected boolean canRefund(C card) {
        return false;
    }

    protected void checkReactivation(C card, Fare fare) {}

    @Override
    public Set<Holder.Part> holderParts() {
        return EnumSet.complementOf(EnumSet.of(Holder.Part.PHONE));
    }

    @Override
    public Summary summary(Snapshot snapshot, Instant now) {
        C card = on(Draft.viewing(snapshot, now));
        List<Product> products = card.catalogue().stream()
                .map(fare -> new Product(
                        fare.name(),
                        fare.title(),
                        card.status(fare),
                        fare.quantity(card.value(fare)),
                        card.validUntil(fare),
                        actions(card, fare)))
                .toList();
        Set<Action> actions = EnumSet.noneOf(Action.class);
        products.forEach(product -> actions.addAll(product.actions()));
        actions.addAll(
                switch (card.state()) {
                    case INITIALIZED -> Set.of(Action.ISSUE, Action.REPLACE);
                    case ACTIVE ->
                        card.isUsable()
                                ? Set.of(Action.HOLDER, Action.BLOCK, Action.DEACTIVATE)
                                : Set.of(Action.BLOCK, Action.DEACTIVATE);
                    case BLOCKED -> Set.of(Action.UNBLOCK, Action.DEACTIVATE);
                    case DEACTIVATED -> Set.of();
                });
        if (canRefund(card)) {
            actions.add(Action.REFUND);
        }
        if (canRefundFare(card)) {
            actions.add(Action.REFUND_FARE);
        }
        List<Summary.Event> events =
                card.events().stream().map(event -> describe(card, event)).toList();
        return new Summary(
                Optional.of(card.serial()),
                card.state(),
                card.expiry(),
                card.holder(),
                balance(card),
                products,
                events,
                actions);
    }

    @Override
    public void apply(Draft draft, Request request) {
        C card = on(draft);
        switch (request.action()) {
            case ISSUE -> issue(card, request);
            case HOLDER -> changeHolder(card, request);
            case DISTRIBUTE -> distribute(card, chosen(card, request), request);
            case RENEW -> renew(card, chosen(card, request), request);
            case LOAD -> sell(card, chosen(card, request), request.amount());
            case REFUND -> refund(card);
            case REFUND_FARE ->
                lastFare(card)
                        .forEach(use -> refundFare(
                                card, card.fare(use.number("IdProducto")).orElseThrow(), use, request.reason()));
            case SUSPEND -> suspend(card, chosen(card, request), false);
            case REACTIVATE -> reactivate(card, chosen(card, request), request.amount());
            case BLOCK -> changeState(card, ListEntry.BLOCK, false);
            case UNBLOCK -> changeState(card, ListEntry.REACTIVATE, false);
            case DEACTIVATE -> changeState(card, ListEntry.DEACTIVATE, false);
            case UNDO, REPLACE, LIST ->
                throw new IllegalArgumentException(request.action().id());
        }
    }

    @Override
    public boolean canUndo(Snapshot snapshot, Operation load) {
        C card = on(Draft.viewing(snapshot, load.time()));
        long last = load.movements().get(load.movements().size() - 1).sequence();
        return card.state() == CardState.ACTIVE
                && card.events().stream()
                        .findFirst()
                        .filter(event -> event.number("ConsecutivoEvento") == last
                                && event.dateTime("FechaHoraEvento").equals(Optional.of(card.now())))
                        .isPresent();
    }

    @Override
    public void undo(Draft draft, Operation load) {
        C card = on(draft);
        for (int i = load.movements().size() - 1; i >= 0; i--) {
            Movement movement = load.movements().get(i);
            reverse(card, card.fare(movement.product()), movement.amount().amount());
        }
        draft.charge(-load.cash());
    }

    @Override
    public void retire(Draft draft) {
        C card = on(draft);
        if (card.state() != CardState.DEACTIVATED) {
            changeState(card, ListEntry.DEACTIVATE, true);
        }
    }

    @Override
    public void apply(Draft draft, ListEntry entry) {
        C card = on(draft);
        if (card.state() == CardState.DEACTIVATED) {
            return;
        }
        if (entry.kind() != ListKind.LAM) {
            applyToProduct(
                    card,
                    card.fare(entry.product())
                            .orElseThrow(() -> TEXTS.checkFailed("product.unknownId", entry.product())),
                    entry);
        } else if (entry.number() > card.get(card.statePart()).number(FareCard.APPLIED_ACTION)) {
            card.set(card.statePart(), FareCard.APPLIED_ACTION, entry.number());
            changeState(card, entry.argument(), true);
        }
    }

    @Override
    public Map<String, Long> effect(Snapshot snapshot, Bytes bytes) {
        C card = on(Draft.viewing(snapshot, Instant.EPOCH));
        RecordData event = card.eventLayout().decode(bytes.toArray());
        return card.fare(event.number("IdProducto"))
                .flatMap(card::seat)
                .map(seat -> Map.of(seat.value(), direction(event.number("TipoEvento")) * event.number("MontoEvento")))
                .orElse(Map.of());
    }

    /** A load that the passenger pays for here, if there is an amount. */
    protected void sell(C card, Fare fare, long amount) {
        if (amount > 0) {
            require(card, fare, Action.LOAD);
            load(card, fare, amount);
            card.draft().charge(card.price(fare, amount));
        }
    }

    /** The load that may come with an issue or a change of holder. */
    protected void sellNamed(C card, Request request) {
        sell(card, request.product().isEmpty() ? mainProduct(card) : card.fare(request.product()), request.amount());
    }

    protected void changeState(C card, long code, boolean fromList) {
        CardState next = Objects.requireNonNull(LAM_CODES.get(code));
        card.setState(next == CardState.ACTIVE && card.network().isEmpty() ? CardState.INITIALIZED : next);
        reportState(card, code, fromList);
    }

    private boolean canRefundFare(C card) {
        List<RecordData> uses = lastFare(card);
        return card.isUsable()
                && !uses.isEmpty()
                && uses.stream()
                        .allMatch(use -> card.fare(use.number("IdProducto"))
                                .flatMap(card::seat)
                                .isPresent());
    }

    private void applyToProduct(C card, Fare fare, ListEntry entry) {
        String contract = card.seated(fare).contract();
        if (entry.kind() == ListKind.SUSPENSIONS) {
            if (entry.number() > card.get(contract).number(FareCard.REACTIVATIONS)
                    && card.status(fare) != Product.Status.SUSPENDED) {
                suspend(card, fare, true);
            }
        } else if (entry.kind() == ListKind.LOADS) {
            if (entry.number() > card.get(contract).number(FareCard.APPLIED_LOAD)) {
                require(card, fare, Action.LOAD);
                card.set(contract, FareCard.APPLIED_LOAD, entry.number());
                loadFromList(card, fare, entry.argument());
                reportProduct(card, fare, Action.LOAD, true);
            }
        } else {
            LocalDate until = LocalDate.ofEpochDay(entry.number());
            if (card.validUntil(fare).filter(until::isAfter).isPresent() && !until.isBefore(card.today())) {
                require(card, fare, Action.RENEW);
                renew(card, fare, Request.of(Action.RENEW).withUntil(until));
                reportProduct(card, fare, Action.RENEW, true);
            }
        }
    }

    private void suspend(C card, Fare fare, boolean fromList) {
        card.set(card.seated(fare).service(), FareCard.PRODUCT_STATE, FareCard.PRODUCT_SUSPENDED);
        reportProduct(card, fare, Action.SUSPEND, fromList);
    }

    private void reactivate(C card, Fare fare, long amount) {
        Seat seat = card.seated(fare);
        long distributor = card.get(seat.contract()).number("IdDistribuidorProducto");
        if (distributor != card.number("issuer-id")) {
            throw TEXTS.checkFailed("reactivate.otherDistributor", fare.title(), Long.toString(distributor));
        }
        card.set(
                seat.contract(),
                FareCard.REACTIVATIONS,
                card.get(seat.contract()).number(FareCard.REACTIVATIONS) + 1);
        card.set(seat.service(), FareCard.PRODUCT_STATE, FareCard.PRODUCT_ACTIVE);
        sell(card, fare, amount);
        checkReactivation(card, fare);
        reportProduct(card, fare, Action.REACTIVATE, false);
    }

    private Set<Action> actions(C card, Fare fare) {
        if (!card.isUsable()) {
            return Set.of();
        }
        return switch (card.status(fare)) {
            case ABSENT -> offers(card, fare) ? Set.of(Action.DISTRIBUTE) : Set.of();
            case ACTIVE -> Set.of(Action.LOAD, Action.RENEW, Action.SUSPEND);
            case EXPIRED -> Set.of(Action.RENEW, Action.SUSPEND);
            case SUSPENDED -> card.isExpired(fare) ? Set.of(Action.REACTIVATE) : Set.of(Action.LOAD, Action.REACTIVATE);
        };
    }

    /** The product that the request names, or the only one that it can mean. */
    private Fare chosen(C card, Request request) {
        List<Fare> possible = card.catalogue().stream()
                .filter(fare -> actions(card, fare).contains(request.action()))
                .toList();
        if (request.product().isEmpty() && request.action() != Action.LOAD && possible.size() != 1) {
            throw TEXTS.badInput(
                    "product.which", possible.stream().map(Fare::name).toList());
        }
        Fare fare = !request.product().isEmpty()
                ? card.fare(request.product())
                : request.action() == Action.LOAD ? mainProduct(card) : possible.get(0);
        require(card, fare, request.action());
        return fare;
    }

    private void require(C card, Fare fare, Action action) {
        if (!card.isUsable()) {
            throw TEXTS.checkFailed("card.unusable");
        }
        if (!actions(card, fare).contains(action)) {
            throw TEXTS.checkFailed(
                    "product.refuses",
                    action.title(),
                    fare.title(),
                    card.status(fare).title());
        }
    }

    private Summary.Event describe(C card, RecordData event) {
        Optional<Fare> fare = card.fare(event.number("IdProducto"));
        long type = event.number("TipoEvento");
        long amount = event.number("MontoEvento");
        Quantity quantity = direction(type) == 0
                ? new Quantity(amount, amount == 0 ? Quantity.Unit.NONE : Quantity.Unit.CENTS)
                : new Quantity(direction(type) * amount, fare.map(Fare::unit).orElse(Quantity.Unit.CENTS));
        return new Summary.Event(
                event.dateTime("FechaHoraEvento"),
                eventTitle(type),
                fare.map(Fare::title).orElse(Message.verbatim("")),
                quantity);
    }
}
