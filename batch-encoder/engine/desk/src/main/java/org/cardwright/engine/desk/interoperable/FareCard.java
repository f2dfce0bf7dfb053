package org.cardwright.engine.desk.interoperable;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cardwright.common.Bytes;
import org.cardwright.common.Serial;
import org.cardwright.common.Texts;
import org.cardwright.documents.table.Excerpt;
import org.cardwright.engine.desk.model.CardState;
import org.cardwright.engine.desk.model.Draft;
import org.cardwright.engine.desk.model.Holder;
import org.cardwright.engine.desk.model.Movement;
import org.cardwright.engine.desk.model.Product;
import org.cardwright.engine.desk.model.Quantity;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.field.RecordData;
import org.cardwright.profiles.field.RecordLayout;

/** A draft of a card, in the fields that both schemes name alike. */
public abstract class FareCard {
    public static final String APPLICATION_STATE = "EstadoAplicación";
    public static final String APPLIED_ACTION = "NúmeroAcciónAplicada";
    public static final String PRODUCT_STATE = "EstadoProducto";
    public static final String REACTIVATIONS = "NúmeroReactivaciónProducto";
    public static final String APPLIED_LOAD = "NúmeroAcciónAplicadaProducto";
    public static final String VALID_UNTIL = "FinValidezProducto";
    public static final String PROFILE_CODE = "CódigoPerfil";
    public static final int PRODUCT_ACTIVE = 1;
    static final int PRODUCT_SUSPENDED = 2;

    private static final Texts TEXTS = Texts.of(FareCard.class);
    private static final List<CardState> STATE_CODES =
            List.of(CardState.INITIALIZED, CardState.ACTIVE, CardState.DEACTIVATED, CardState.BLOCKED);

    /** DateTimeCompact counts seconds in twos. */
    private static final LocalTime END_OF_DAY = LocalTime.of(23, 59, 58);

    private final BoundProfile profile;
    private final Draft draft;

    protected FareCard(BoundProfile profile, Draft draft) {
        this.profile = profile;
        this.draft = draft;
    }

    protected abstract RecordLayout layout(String part);

    public abstract String statePart();

    public abstract String holderPart();

    public abstract String staffPart();

    public abstract RecordLayout eventLayout();

    public abstract Serial serial();

    /** The day on which the card is no longer valid. */
    public abstract Optional<LocalDate> expiry();

    /** The network that issued it; empty text before that. */
    public abstract String network();

    /** In the order in which the agent sees them. */
    public abstract List<Fare> catalogue();

    /** Empty unless the product is on the card. */
    public abstract Optional<Seat> seat(Fare fare);

    /** The holder's categories by their {@code CódigoPerfil}. */
    public abstract Map<Long, String> categories();

    public Draft draft() {
        return draft;
    }

    public String parameter(String name) {
        return profile.parameter(name);
    }

    public long number(String parameter) {
        return Long.parseLong(profile.parameter(parameter));
    }

    public LocalDateTime now() {
        LocalDateTime now = LocalDateTime.ofInstant(draft.time(), profile.timeZone());
        return now.withSecond(now.getSecond() / 2 * 2).withNano(0);
    }

    public LocalDate today() {
        return now().toLocalDate();
    }

    public boolean has(String part) {
        return draft.card().parts().containsKey(part);
    }

    public RecordData get(String part) {
        return has(part) ? layout(part).decode(draft.card().part(part).toArray()) : zeros(layout(part));
    }

    public void set(String part, RecordData content) {
        draft.put(part, content.bytes());
    }

    public void set(String part, String field, long value) {
        set(part, get(part).with(field, value));
    }

    public static RecordData zeros(RecordLayout layout) {
        return layout.decode(new byte[layout.size()]);
    }

    public CardState state() {
        long code = get(statePart()).number(APPLICATION_STATE);
        if (code >= STATE_CODES.size()) {
            throw TEXTS.checkFailed("state.unknown", code);
        }
        return STATE_CODES.get((int) code);
    }

    public void setState(CardState state) {
        set(statePart(), APPLICATION_STATE, STATE_CODES.indexOf(state));
    }

    /** Active, of this network and not expired. */
    public boolean isUsable() {
        return state() == CardState.ACTIVE
                && network().equals(parameter("network-id"))
                && expiry().filter(day -> !today().isBefore(day)).isEmpty();
    }

    public Holder holder() {
        RecordData user = get(holderPart());
        long code = user.number(PROFILE_CODE);
        return new Holder(
                user.text("NombreUsuario"),
                user.text("CredencialUsuario"),
                "",
                day(user, "FechaNacimientoUsuario"),
                categories().getOrDefault(code, Long.toString(code)),
                day(user, "FechaFinPerfil"),
                draft.card().part(staffPart()));
    }

    /** Newest first, without the empty ones. */
    public List<RecordData> events() {
        return draft.card().log().stream()
                .map(event -> eventLayout().decode(event.toArray()))
                .filter(event -> !event.isAllZeros())
                .toList();
    }

    public Optional<Fare> fare(long id) {
        return catalogue().stream().filter(fare -> fare.id() == id).findFirst();
    }

    public Fare fare(String name) {
        String plain = java.text.Normalizer.normalize(name, java.text.Normalizer.Form.NFD)
                .replaceAll("\\p{M}", "");
        return catalogue().stream()
                .filter(fare -> fare.name().equalsIgnoreCase(plain))
                .findFirst()
                .orElseThrow(() -> TEXTS.badInput(
                        "product.unknown",
                        Excerpt.of(name),
                        catalogue().stream().map(Fare::name).toList()));
    }

    public Seat seated(Fare fare) {
        return seat(fare)
                .orElseThrow(() -> TEXTS.checkFailed("product.is", fare.title(), Product.Status.ABSENT.title()));
    }

    public long value(Fare fare) {
        return seat(fare).map(seat -> draft.card().value(seat.value())).orElse(0L);
    }

    public Optional<LocalDate> validUntil(Fare fare) {
        return seat(fare).flatMap(seat -> day(get(seat.contract()), VALID_UNTIL));
    }

    public boolean isExpired(Fare fare) {
        return validUntil(fare).filter(today()::isAfter).isPresent();
    }

    public Product.Status status(Fare fare) {
        long code = seat(fare)
                .map(seat -> get(seat.service()).number(PRODUCT_STATE))
                .orElse(0L);
        if (code == PRODUCT_SUSPENDED) {
            return Product.Status.SUSPENDED;
        }
        return code != PRODUCT_ACTIVE
                ? Product.Status.ABSENT
                : isExpired(fare) ? Product.Status.EXPIRED : Product.Status.ACTIVE;
    }

    /** Refuses an amount that would take the product above its limit. */
    public void requireRoom(Fare fare, long amount) {
        long after = value(fare) + amount;
        if (amount > 0 && after > fare.max()) {
            throw TEXTS.checkFailed(
                    "value.aboveMax",
                    fare.title(),
                    fare.quantity(after).text(),
                    fare.quantity(fare.max()).text(),
                    fare.quantity(Math.max(0, fare.max() - value(fare))).text());
        }
    }

    /** Changes a product's value within its limits. The caller logs the event that has this number. */
    public void move(Fare fare, long amount, long sequence) {
        long after = value(fare) + amount;
        requireRoom(fare, amount);
        if (amount < 0 && after < fare.min()) {
            throw TEXTS.checkFailed(
                    "value.belowMin",
                    fare.title(),
                    fare.quantity(after).text(),
                    fare.quantity(fare.min()).text());
        }
        draft.add(seated(fare).value(), amount);
        draft.moved(new Movement(fare.name(), fare.quantity(amount), after, sequence));
    }

    /** What the passenger pays for that much of a product. */
    long price(Fare fare, long amount) {
        return fare.unit() == Quantity.Unit.CENTS ? amount : amount * number("trip-price");
    }

    /** Makes a product on the card end no later than that day, which may be in the past. */
    public void endBy(Fare fare, LocalDate lastDay) {
        if (status(fare) != Product.Status.ABSENT
                && validUntil(fare).map(lastDay::isBefore).orElse(true)) {
            String contract = seated(fare).contract();
            set(contract, get(contract).with(VALID_UNTIL, lastDay.atTime(END_OF_DAY)));
        }
    }

    public LocalDateTime endOf(LocalDate lastDay) {
        requireNotPast(lastDay);
        return lastDay.atTime(END_OF_DAY);
    }

    void requireNotPast(LocalDate day) {
        if (day.isBefore(today())) {
            throw TEXTS.badInput("until.past", day);
        }
    }

    /** Empty for a field of zeros, and for one of ones, which means no limit. */
    public static Optional<LocalDate> day(RecordData record, String field) {
        return Bytes.hex(record.bytes(field)).matches("0+|F+") ? Optional.empty() : record.date(field);
    }
}
