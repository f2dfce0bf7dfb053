package org.cardwright.engine.desk.jalisco;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cardwright.common.Bytes;
import org.cardwright.common.Message;
import org.cardwright.common.Serial;
import org.cardwright.common.Texts;
import org.cardwright.engine.desk.interoperable.Fare;
import org.cardwright.engine.desk.interoperable.FareCard;
import org.cardwright.engine.desk.interoperable.Seat;
import org.cardwright.engine.desk.model.Draft;
import org.cardwright.engine.desk.model.Holder;
import org.cardwright.engine.desk.model.Quantity;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.desfire.Application;
import org.cardwright.profiles.field.RecordData;
import org.cardwright.profiles.field.RecordLayout;

/** The files of Jalisco_DF, section 6.4. */
final class JaliscoCard extends FareCard {
    static final String ISSUE = "Emisión_EF";
    static final String ENVIRONMENT = "Entorno_EF";
    static final String STATE = "EstadoAplicación_EF";
    static final String PRODUCTS = "ListaProductos_EF";
    static final String SEQUENCE = "ConsecutivoAplicación";
    static final long STAFF_CODE = 9;

    private static final Texts TEXTS = Texts.of(JaliscoCard.class);
    private static final int SECTORS = 8;

    /** The four products, with their files' names, their keys and the priorities of 6.4.6. */
    enum Kind {
        MONEDERO("Monedero", "M", 16),
        CREDITO("Crédito", "C", 8),
        BPD("BPD", "B", 24),
        BPD2("BPD2", "B", 23);

        final String title;
        final String key;
        final int priority;

        Kind(String title, String key, int priority) {
            this.title = title;
            this.key = key;
            this.priority = priority;
        }

        static Kind of(Fare fare) {
            return valueOf(fare.name().toUpperCase(Locale.ROOT));
        }

        String id() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private final BoundProfile profile;
    private final Application application;
    private final Supplier<String> samId;

    JaliscoCard(BoundProfile profile, Draft draft, Supplier<String> samId) {
        super(profile, draft);
        this.samId = samId;
        this.profile = profile;
        application = Jalisco.application(profile);
    }

    @Override
    protected RecordLayout layout(String part) {
        return application.file(part).fields();
    }

    @Override
    public String statePart() {
        return STATE;
    }

    @Override
    public String holderPart() {
        return "Usuario_EF";
    }

    @Override
    public String staffPart() {
        return "Funcionario_EF";
    }

    @Override
    public RecordLayout eventLayout() {
        return layout("Eventos_EF");
    }

    @Override
    public Serial serial() {
        return new Serial(get(ISSUE).number("SerialMedioPago"));
    }

    @Override
    public Optional<LocalDate> expiry() {
        return Stream.of(
                        day(get(ISSUE), "FechaFinValidezMedioPago"), day(get(ENVIRONMENT), "FechaFinValidezAplicación"))
                .flatMap(Optional::stream)
                .min(Comparator.naturalOrder());
    }

    @Override
    public String network() {
        return get(ENVIRONMENT).isAllZeros() ? "" : Bytes.hex(get(ENVIRONMENT).bytes("IdRed"));
    }

    @Override
    public Map<Long, String> categories() {
        return Map.of(0L, Holder.GENERAL, STAFF_CODE, Holder.STAFF);
    }

    @Override
    public List<Fare> catalogue() {
        return Arrays.stream(Kind.values()).map(this::fare).toList();
    }

    /** A product on the card keeps the limits in its own contract. */
    Fare fare(Kind kind) {
        boolean trips = kind == Kind.BPD || kind == Kind.BPD2;
        RecordData contract = get(files(kind).contract());
        boolean own = isListed(kind);
        return new Fare(
                kind.id(),
                Message.verbatim(kind.title),
                own ? contract.number("IdProducto") : number(kind.id() + "-id"),
                kind.priority,
                trips ? Quantity.Unit.TRIPS : Quantity.Unit.CENTS,
                own ? contract.number("MínimoValor") : kind == Kind.CREDITO ? -number("credito-limit") : 0,
                own
                        ? contract.number("MáximoValor")
                        : kind == Kind.CREDITO ? 0 : number(trips ? "bpd-max" : "monedero-max"));
    }

    @Override
    public Optional<Seat> seat(Fare fare) {
        return Optional.of(Kind.of(fare)).filter(this::isListed).map(this::files);
    }

    Seat files(Kind kind) {
        String contract = "Contrato" + kind.title + "_EF";
        return new Seat(
                application.file(contract).number(),
                contract,
                "Servicio" + kind.title + "_EF",
                "Valor" + kind.title + "_EF");
    }

    /** Takes the first free sector of the product list. */
    void list(Fare fare) {
        RecordData list = get(PRODUCTS);
        Seat seat = files(Kind.of(fare));
        String sector = sectors()
                .filter(name -> list.number(name + "PunteroContrato") == 0)
                .findFirst()
                .orElseThrow(() -> TEXTS.checkFailed("products.full"));
        set(
                PRODUCTS,
                list.with(sector + "IdProducto", fare.id())
                        .with(sector + "PunteroContrato", seat.pointer())
                        .with(
                                sector + "PunteroServicio",
                                application.file(seat.service()).number())
                        .with(
                                sector + "PunteroValor",
                                application.file(seat.value()).number())
                        .with(sector + "PrioridadProducto", fare.priority()));
    }

    /** The last day of the holder's concession; empty for a holder who has none. */
    Optional<LocalDate> concessionEnd() {
        return categories().containsValue(holder().category()) ? Optional.empty() : holder().until();
    }

    /** Use case 11.2: a BPD is for beneficiaries. Returns the concession's last day. */
    LocalDate requireConcession() {
        return concessionEnd()
                .filter(day -> !day.isBefore(today()))
                .orElseThrow(() -> TEXTS.checkFailed("bpd.needsConcession"));
    }

    /** IdSAM, in hex. */
    String samId() {
        return samId.get();
    }

    long nextSequence() {
        return get(STATE).number(SEQUENCE) + 1;
    }

    int issueFileNumber() {
        return application.file(ISSUE).number();
    }

    int keyVersion() {
        return profile.masterKey("P").version();
    }

    private boolean isListed(Kind kind) {
        RecordData list = get(PRODUCTS);
        int pointer = files(kind).pointer();
        return sectors().anyMatch(sector -> list.number(sector + "PunteroContrato") == pointer);
    }

    private static Stream<String> sectors() {
        return IntStream.rangeClosed(1, SECTORS).mapToObj(sector -> "Sector[" + sector + "].");
    }
}
