package org.cardwright.engine.desk.apolopay;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.Stream;
import org.cardwright.common.Message;
import org.cardwright.common.Refusal;
import org.cardwright.common.Texts;
import org.cardwright.engine.desk.model.Action;
import org.cardwright.engine.desk.model.CardState;
import org.cardwright.engine.desk.model.DeskRules;
import org.cardwright.engine.desk.model.Draft;
import org.cardwright.engine.desk.model.Holder;
import org.cardwright.engine.desk.model.Movement;
import org.cardwright.engine.desk.model.NameTooLong;
import org.cardwright.engine.desk.model.Product;
import org.cardwright.engine.desk.model.Quantity;
import org.cardwright.engine.desk.model.Request;
import org.cardwright.engine.desk.model.Snapshot;
import org.cardwright.engine.desk.model.Step;
import org.cardwright.engine.desk.model.Summary;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.Column;
import org.cardwright.profiles.classic.ClassicLayout;
import org.cardwright.profiles.classic.Sector;
import org.cardwright.profiles.field.RecordData;

/** What each action does to an ApoloPay card. */
final class ApoloPayRules implements DeskRules {
    static final String BALANCE = "balance";

    private static final Texts TEXTS = Texts.of(ApoloPayRules.class);

    /** The balance is seven characters of text: 9999.99. */
    private static final long MAX_BALANCE = 999_999;

    private final BoundProfile profile;
    private final ClassicLayout layout;

    ApoloPayRules(BoundProfile profile) {
        this.profile = profile;
        layout = profile.layout(ClassicLayout.class);
    }

    @Override
    public Summary summary(Snapshot card, Instant now) {
        Optional<LocalDate> expiry = sector(card, "expiry").date("expiry");
        boolean expired = expiry.filter(today(now)::isAfter).isPresent();
        Holder holder = Holder.named(sector(card, "name").text("name"))
                .withPhone(sector(card, "phone").text("phone"))
                .withCategory(sector(card, "type").text("type"), expiry);
        Quantity balance = Quantity.cents(card.value(BALANCE));
        Set<Action> purseActions = expired ? Set.of() : Set.of(Action.LOAD);
        Product purse = new Product(
                BALANCE,
                TEXTS.get("purse"),
                expired ? Product.Status.EXPIRED : Product.Status.ACTIVE,
                balance,
                expiry,
                purseActions);
        List<Summary.Event> events = lastCharge(card);
        Set<Action> actions = EnumSet.of(Action.HOLDER);
        actions.addAll(purseActions);
        if (balance.amount() == 0 && events.isEmpty()) {
            actions.add(Action.REPLACE);
        }
        return new Summary(
                Optional.empty(),
                CardState.ACTIVE,
                expiry,
                holder,
                Optional.of(balance),
                List.of(purse),
                events,
                actions);
    }

    @Override
    public Set<Holder.Part> holderParts() {
        return EnumSet.of(Holder.Part.NAME, Holder.Part.PHONE, Holder.Part.CATEGORY, Holder.Part.UNTIL);
    }

    @Override
    public List<String> categories() {
        return column("type").type().choices();
    }

    @Override
    public void apply(Draft draft, Request request) {
        if (!request.product().isEmpty() && !request.product().equals(BALANCE)) {
            throw TEXTS.badInput("product.only", BALANCE);
        }
        if (request.action() == Action.HOLDER) {
            setHolder(draft, request);
        }
        if (request.amount() > 0) {
            move(draft, request.amount());
            draft.charge(request.amount());
        }
    }

    /** The new card keeps its own issuer's data and id. */
    @Override
    public void rebuild(Draft draft, Snapshot old, OptionalLong money) {
        Stream.of("name", "type", BALANCE).forEach(field -> put(draft, field, sector(old, field)));
        move(draft, money.orElse(old.value(BALANCE)));
    }

    /** The card has no way to be blocked, so it gives up the balance that its replacement now has, and expires. */
    @Override
    public void retire(Draft draft) {
        LocalDate today = today(draft.time());
        RecordData type = sector(draft.card(), "expiry");
        if (type.date("expiry").filter(today::isAfter).isEmpty()) {
            put(draft, "expiry", type.with("expiry", today.minusDays(1)));
        }
        move(draft, -draft.card().value(BALANCE));
    }

    /** The balance lies in one block, and is written last. */
    @Override
    public List<Step> steps(Draft draft) {
        return draft.stepForEachChange();
    }

    private void setHolder(Draft draft, Request request) {
        Holder holder =
                request.holder().over(summary(draft.card(), draft.time()).holder());
        if (request.holder().until().filter(today(draft.time())::isAfter).isPresent()) {
            throw TEXTS.badInput("until.past");
        }
        RecordData person = sector(draft.card(), "name");
        put(
                draft,
                "name",
                person.with("phone", clean("phone", holder.phone()))
                        .with(
                                "name",
                                NameTooLong.fit(holder.name(), person.layout().field("name"), request.cutName())));
        put(
                draft,
                "type",
                sector(draft.card(), "type")
                        .with("type", clean("type", holder.category()))
                        .with("expiry", holder.until().map(LocalDate::toString).orElse("")));
    }

    private static void move(Draft draft, long amount) {
        long after = draft.card().value(BALANCE) + amount;
        if (after > MAX_BALANCE) {
            throw TEXTS.checkFailed(
                    "aboveMax",
                    Quantity.cents(after).text(),
                    Quantity.cents(MAX_BALANCE).text());
        }
        if (amount != 0) {
            draft.add(BALANCE, amount);
            draft.moved(new Movement(BALANCE, Quantity.cents(amount), after, 0));
        }
    }

    private List<Summary.Event> lastCharge(Snapshot card) {
        RecordData history = sector(card, "last-charge");
        String fare = history.text("fare");
        Quantity amount = fare.matches("\\d{3}\\.\\d\\d")
                ? Quantity.cents(-Long.parseLong(fare.replace(".", "")))
                : new Quantity(0, Quantity.Unit.NONE);
        return history
                .dateTime("last-charge")
                .map(utc -> LocalDateTime.ofInstant(utc.toInstant(ZoneOffset.UTC), profile.timeZone()))
                .map(time -> new Summary.Event(
                        Optional.of(time), TEXTS.get("trip"), Message.verbatim(history.text("route")), amount))
                .stream()
                .toList();
    }

    private String clean(String column, String typed) {
        try {
            return column(column).normalize(typed);
        } catch (Refusal refusal) {
            throw TEXTS.badInput("misfit", column(column).description(), refusal.message());
        }
    }

    private Column column(String name) {
        return profile.columns().stream()
                .filter(column -> column.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    private RecordData sector(Snapshot card, String field) {
        Sector sector = layout.sectorOf(field);
        return sector.fields().decode(card.part(sector.name()).toArray());
    }

    private void put(Draft draft, String field, RecordData content) {
        draft.put(layout.sectorOf(field).name(), content.bytes());
    }

    private LocalDate today(Instant now) {
        return LocalDate.ofInstant(now, profile.timeZone());
    }
}
