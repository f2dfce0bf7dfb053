package org.cardwright.engine.desk.quito;

import java.nio.ByteBuffer;
import java.time.LocalDate;
import java.time.Period;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.cardwright.common.Bytes;
import org.cardwright.common.Message;
import org.cardwright.common.Serial;
import org.cardwright.common.Texts;
import org.cardwright.engine.desk.interoperable.Fare;
import org.cardwright.engine.desk.interoperable.FareCard;
import org.cardwright.engine.desk.interoperable.Seat;
import org.cardwright.engine.desk.model.CardState;
import org.cardwright.engine.desk.model.Draft;
import org.cardwright.engine.desk.model.Holder;
import org.cardwright.engine.desk.model.Quantity;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.calypso.CalypsoApplication;
import org.cardwright.profiles.calypso.CalypsoFile;
import org.cardwright.profiles.field.RecordData;
import org.cardwright.profiles.field.RecordLayout;

/** The files of TRANSPORTE_QUITO, section 2.1.3. A record of a file with several is a part such as {@code CONTRATOS/2}. */
final class QuitoCard extends FareCard {
    static final String ENVIRONMENT = "ENTORNO";
    static final String STAFF = "FUNCIONARIO";
    static final String EVENTS = "EVENTOS";
    static final String PRODUCTS = "LISTA_CONTRATOS";
    static final String PURSE = "MONEDERO";

    /** A part that is there once the application has been invalidated. */
    static final String INVALIDATED = "invalidated";

    static final Bytes YES = Bytes.fromHex("01");

    static final String TRIPS = "trips";
    static final String BLIND = "blind";
    static final Map<Long, String> CATEGORIES = Map.of(
            0L,
            Holder.GENERAL,
            1L,
            Holder.PERSONALIZED,
            2L,
            "student",
            3L,
            "senior",
            4L,
            "disabled",
            5L,
            BLIND,
            9L,
            Holder.STAFF);

    private static final Texts TEXTS = Texts.of(QuitoCard.class);
    private static final List<String> FARES = List.of(Holder.GENERAL, "student", "senior", "disabled", BLIND, TRIPS);
    private static final int SEATS = 6;
    private static final long HIGHEST_COUNTER = 0xFF_FFFF;

    /** The purse has 24 bits and a sign; how far a validator lets it fall is not the desk's business. */
    private static final long LOWEST_PURSE = -(1 << 23);

    private final CalypsoApplication transport;

    QuitoCard(BoundProfile profile, Draft draft) {
        super(profile, draft);
        transport = Quito.transport(profile);
    }

    static String part(CalypsoFile file, int record) {
        return file.records() == 1 ? file.name() : file.name() + "/" + record;
    }

    static String counter(int number) {
        return "CONTADORES/" + number;
    }

    static String fileName(String part) {
        return part.replaceFirst("/\\d+$", "");
    }

    static int record(String part) {
        return part.contains("/") ? Integer.parseInt(part.substring(part.indexOf('/') + 1)) : 1;
    }

    @Override
    protected RecordLayout layout(String part) {
        return transport.file(fileName(part)).fields();
    }

    @Override
    public String statePart() {
        return "ESTADO_APLICACIÓN";
    }

    @Override
    public String holderPart() {
        return "USUARIO";
    }

    @Override
    public String staffPart() {
        return STAFF;
    }

    @Override
    public RecordLayout eventLayout() {
        return layout(EVENTS);
    }

    @Override
    public Serial serial() {
        return new Serial(ByteBuffer.wrap(draft().card().uid().bytes()).getLong());
    }

    @Override
    public CardState state() {
        return has(INVALIDATED) ? CardState.DEACTIVATED : super.state();
    }

    @Override
    public Optional<LocalDate> expiry() {
        return day(get(ENVIRONMENT), "FechaFinAplicación");
    }

    @Override
    public String network() {
        return get(ENVIRONMENT).isAllZeros() ? "" : Bytes.hex(get(ENVIRONMENT).bytes("IdRedPropietario"));
    }

    @Override
    public Map<Long, String> categories() {
        return CATEGORIES;
    }

    @Override
    public List<Fare> catalogue() {
        return has(STAFF) ? List.of() : FARES.stream().map(this::offer).toList();
    }

    @Override
    public Optional<Seat> seat(Fare fare) {
        RecordData list = get(PRODUCTS);
        return slots().filter(slot -> list.number(slot + "IdProducto") == fare.id())
                .map(slot -> (int) list.number(slot + "PunteroProducto"))
                .filter(pointer -> pointer >= 1 && pointer <= SEATS)
                .findFirst()
                .map(pointer -> new Seat(
                        pointer,
                        "CONTRATOS/" + pointer,
                        "SERVICIOS/" + pointer,
                        fare.unit() == Quantity.Unit.TRIPS ? counter(pointer) : PURSE));
    }

    /** Takes the first free place of the list, and the first record that no product has. */
    void list(Fare fare) {
        RecordData list = get(PRODUCTS);
        Set<Long> taken =
                slots().map(slot -> list.number(slot + "PunteroProducto")).collect(Collectors.toSet());
        String slot = slots().filter(free -> list.number(free + "PunteroProducto") == 0)
                .findFirst()
                .orElseThrow(() -> TEXTS.checkFailed("products.full"));
        long pointer = LongStream.rangeClosed(1, SEATS)
                .filter(free -> !taken.contains(free))
                .findFirst()
                .orElseThrow();
        set(
                PRODUCTS,
                list.with(slot + "IdProducto", fare.id())
                        .with(slot + "PunteroProducto", pointer)
                        .with(slot + "PrioridadProducto", fare.priority()));
    }

    /** The registrar may define others than the catalogue's (4.1.4). All that such a product can hold is its counter. */
    List<Fare> otherProducts() {
        RecordData list = get(PRODUCTS);
        return slots().filter(slot -> list.number(slot + "PunteroProducto") != 0
                        && fare(list.number(slot + "IdProducto")).isEmpty())
                .map(slot -> new Fare(
                        Long.toString(list.number(slot + "IdProducto")),
                        Message.verbatim(Long.toString(list.number(slot + "IdProducto"))),
                        list.number(slot + "IdProducto"),
                        (int) list.number(slot + "PrioridadProducto"),
                        Quantity.Unit.TRIPS,
                        0,
                        HIGHEST_COUNTER))
                .toList();
    }

    long nextSequence() {
        return events().stream()
                        .mapToLong(event -> event.number("ConsecutivoEvento"))
                        .max()
                        .orElse(0)
                + 1;
    }

    long purse() {
        return draft().card().value(PURSE);
    }

    /** The end of a period that a parameter gives, counted from today; empty for one of no length, which means no end. */
    Optional<LocalDate> periodEnd(String parameter) {
        return Optional.of(Period.parse(parameter(parameter)))
                .filter(period -> !period.isZero())
                .map(today()::plus);
    }

    /** Ones in a date mean that there is no limit. */
    static RecordData withoutLimit(RecordData record, String field) {
        byte[] ones = new byte[record.bytes(field).length];
        Arrays.fill(ones, (byte) 0xFF);
        return record.with(field, ones);
    }

    private Fare offer(String name) {
        boolean trips = name.equals(TRIPS);
        return new Fare(
                name,
                TEXTS.get("fare." + name),
                number(name + "-id"),
                (int) number(name + "-priority"),
                trips ? Quantity.Unit.TRIPS : Quantity.Unit.CENTS,
                trips ? 0 : LOWEST_PURSE,
                number(trips ? "trips-max" : "purse-max"));
    }

    private static Stream<String> slots() {
        return IntStream.rangeClosed(1, SEATS).mapToObj(slot -> "Producto[" + slot + "].");
    }
}
