package org.cardwright.engine.desk.jalisco;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cardwright.common.Bytes;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;
import org.cardwright.engine.desk.desfire.DeskSams;
import org.cardwright.engine.desk.interoperable.Fare;
import org.cardwright.engine.desk.interoperable.FareCard;
import org.cardwright.engine.desk.interoperable.FareRules;
import org.cardwright.engine.desk.interoperable.Seat;
import org.cardwright.engine.desk.jalisco.JaliscoCard.Kind;
import org.cardwright.engine.desk.model.Action;
import org.cardwright.engine.desk.model.ClearingEvent;
import org.cardwright.engine.desk.model.Draft;
import org.cardwright.engine.desk.model.Holder;
import org.cardwright.engine.desk.model.ListEntry;
import org.cardwright.engine.desk.model.ListKind;
import org.cardwright.engine.desk.model.Product;
import org.cardwright.engine.desk.model.Quantity;
import org.cardwright.engine.desk.model.RefundReason;
import org.cardwright.engine.desk.model.Request;
import org.cardwright.engine.desk.model.Snapshot;
import org.cardwright.engine.desk.model.Step;
import org.cardwright.engine.station.Station;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.field.RecordData;

/** What each action does to a Jalisco card. */
final class JaliscoRules extends FareRules<JaliscoCard> {
    private static final Texts TEXTS = Texts.of(JaliscoRules.class);
    private static final String SAM_NOT_YET_CHOSEN = "00000000000000";

    private final BoundProfile profile;
    private final Predicate<String> hasKey;
    private final Predicate<String> inSam;

    /** A product's master key, in the vault or in a SAM, is what entitles this station to that product. */
    static JaliscoRules of(Station station, BoundProfile profile) {
        DeskSams sams = DeskSams.of(station);
        return new JaliscoRules(
                profile,
                key -> station.vault().find(profile.masterKey(key).id()).isPresent(),
                key -> sams.holds(profile.masterKey(key).label()));
    }

    private JaliscoRules(BoundProfile profile, Predicate<String> inVault, Predicate<String> inSam) {
        this.profile = profile;
        this.inSam = inSam;
        hasKey = inVault.or(inSam);
    }

    @Override
    protected JaliscoCard on(Draft draft) {
        return new JaliscoCard(profile, draft, () -> samId(draft));
    }

    /** The parameter stands for the vault, so a desk that works through SAMs needs none. */
    private String samId(Draft draft) {
        if (draft.sam().length() > 0) {
            return draft.sam().toString();
        }
        return draft.isTrial() && inSam.test("S") ? SAM_NOT_YET_CHOSEN : profile.parameter("sam-id");
    }

    @Override
    public List<String> categories() {
        return Stream.concat(
                        Stream.of(Holder.GENERAL, Holder.STAFF),
                        IntStream.rangeClosed(1, 63)
                                .filter(code -> code != JaliscoCard.STAFF_CODE)
                                .mapToObj(Integer::toString))
                .toList();
    }

    @Override
    public Set<ListKind> lists() {
        return Jalisco.CAPABILITIES.lists();
    }

    /** Use cases 11.1 and 11.2. A card that was made for staff is issued to staff unless the request says otherwise. */
    @Override
    protected void issue(JaliscoCard card, Request request) {
        Holder holder = request.holder();
        if (holder.category().isEmpty() && card.has(card.staffPart())) {
            holder = holder.withCategory(Holder.STAFF, holder.until());
        }
        if (!holder.given().isEmpty()) {
            JaliscoIssuing.setHolder(card, request.withHolder(holder));
        }
        JaliscoIssuing.activate(card);
        String category = card.holder().category();
        if (!category.equals(Holder.STAFF)) {
            JaliscoIssuing.distribute(card, card.fare(Kind.MONEDERO), Optional.empty());
            Kind second = category.equals(Holder.GENERAL) ? Kind.CREDITO : Kind.BPD;
            if (hasKey.test(second.key)) {
                JaliscoIssuing.distribute(card, card.fare(second), Optional.empty());
            }
        }
        sellNamed(card, request);
    }

    @Override
    protected void changeHolder(JaliscoCard card, Request request) {
        JaliscoIssuing.setHolder(card, request);
        LocalDate lastDay = card.concessionEnd().orElse(card.today().minusDays(1));
        Stream.of(Kind.BPD, Kind.BPD2).forEach(kind -> card.endBy(card.fare(kind), lastDay));
        card.set(JaliscoCard.STATE, JaliscoCard.SEQUENCE, card.nextSequence());
        card.draft()
                .report(JaliscoEvents.about(
                        card,
                        "ModificacionUsuario",
                        Map.of(
                                "ConsecutivoAplicacion",
                                card.nextSequence() - 1,
                                "CodigoPerfil",
                                card.get(card.holderPart()).number(FareCard.PROFILE_CODE))));
        sellNamed(card, request);
    }

    @Override
    protected void distribute(JaliscoCard card, Fare fare, Request request) {
        if (!request.holder().given().isEmpty()) {
            changeHolder(card, request.withAmount(0));
        }
        if (Kind.of(fare) == Kind.CREDITO) {
            card.seated(card.fare(Kind.MONEDERO));
        }
        JaliscoIssuing.distribute(card, fare, request.until());
        checkReactivation(card, fare);
        sell(card, fare, request.amount());
    }

    /** Use case 11.6: the trips that are left of the old period are written off. */
    @Override
    protected void renew(JaliscoCard card, Fare fare, Request request) {
        if (fare.unit() == Quantity.Unit.TRIPS && card.value(fare) > 0) {
            take(card, "Ajuste", fare, card.value(fare));
        }
        JaliscoIssuing.startPeriod(card, fare, request.until());
        checkReactivation(card, fare);
        sell(card, fare, request.amount());
    }

    /** Only one of BPD and BPD2 may be in force. */
    @Override
    protected void checkReactivation(JaliscoCard card, Fare fare) {
        if (fare.unit() == Quantity.Unit.TRIPS) {
            card.requireConcession();
        }
        if (fare.unit() == Quantity.Unit.TRIPS
                && Stream.of(Kind.BPD, Kind.BPD2)
                        .allMatch(kind -> card.status(card.fare(kind)) == Product.Status.ACTIVE)) {
            throw TEXTS.checkFailed("bpd.onlyOne");
        }
    }

    /** A load at the counter is one event for each product, which is what the passenger's receipt shows. */
    @Override
    protected void load(JaliscoCard card, Fare fare, long amount) {
        long debt = fare.unit() == Quantity.Unit.TRIPS ? 0 : -card.value(card.fare(Kind.CREDITO));
        loadFromList(card, fare, amount);
        if (amount - debt > JaliscoEvents.MAX_AMOUNT) {
            throw TEXTS.checkFailed(
                    "load.tooLarge", fare.quantity(JaliscoEvents.MAX_AMOUNT).text());
        }
    }

    /** Section 8.6: money pays the whole debt first, and the rest goes to the Monedero. */
    @Override
    protected void loadFromList(JaliscoCard card, Fare fare, long amount) {
        if (fare.unit() == Quantity.Unit.TRIPS) {
            card.requireConcession();
            credit(card, fare, amount);
            return;
        }
        Fare credit = card.fare(Kind.CREDITO);
        long debt = -card.value(credit);
        if (amount < debt) {
            throw TEXTS.checkFailed("load.belowDebt", Quantity.cents(debt).text());
        }
        if (debt > 0) {
            credit(card, credit, debt);
        }
        if (amount > debt) {
            Fare purse = card.fare(Kind.MONEDERO);
            if (card.isExpired(purse)) {
                throw TEXTS.checkFailed("load.purseExpired");
            }
            credit(card, purse, amount - debt);
        }
    }

    /** One validation may take from the Monedero and then from the Crédito, with an event for each. */
    @Override
    protected List<RecordData> lastFare(JaliscoCard card) {
        List<RecordData> events = card.events();
        Set<Long> products = new HashSet<>();
        List<RecordData> uses = new ArrayList<>();
        for (RecordData event : events) {
            if (event.number("TipoEvento") != JaliscoEvents.USE
                    || !Arrays.equals(
                            event.bytes("FechaHoraEvento"), events.get(0).bytes("FechaHoraEvento"))
                    || !products.add(event.number("IdProducto"))) {
                break;
            }
            if (event.number("MontoEvento") > 0) {
                uses.add(event);
            }
        }
        return uses;
    }

    @Override
    protected void refundFare(JaliscoCard card, Fare fare, RecordData use, Optional<RefundReason> reason) {
        long amount = use.number("MontoEvento");
        card.move(fare, amount, card.nextSequence());
        card.draft()
                .report(JaliscoEvents.logRefund(
                        card, fare, amount, reason.orElseThrow(() -> TEXTS.badInput("refund.needsReason"))));
    }

    @Override
    protected void reverse(JaliscoCard card, Fare fare, long amount) {
        take(card, "AnulacionRecarga", fare, amount);
    }

    /** A load pays the debt first (section 8.6), so a confirmed balance above zero means that none is left. */
    private static long carriedOver(Fare fare, JaliscoCard old, OptionalLong confirmed) {
        if (Kind.of(fare) == Kind.MONEDERO) {
            return confirmed.orElse(old.value(fare));
        }
        return Kind.of(fare) == Kind.CREDITO && confirmed.orElse(0) > 0 ? 0 : old.value(fare);
    }

    /** Section 8.8. */
    @Override
    public void rebuild(Draft draft, Snapshot last, OptionalLong money) {
        JaliscoCard card = on(draft);
        JaliscoCard old = new JaliscoCard(profile, Draft.viewing(last, draft.time()), card::samId);
        if (old.network().isEmpty()
                || old.get(JaliscoCard.ISSUE).number("IdDistribuidor") != card.number("issuer-id")) {
            throw TEXTS.checkFailed("replace.otherIssuer");
        }
        Stream.of(old.holderPart(), old.staffPart()).filter(old::has).forEach(part -> card.set(part, old.get(part)));
        JaliscoIssuing.activate(card);
        long report = draft.nextTransactionNumber();
        card.set(JaliscoCard.PRODUCTS, old.get(JaliscoCard.PRODUCTS));
        for (Fare fare : old.catalogue()) {
            Optional<Seat> seat = old.seat(fare);
            if (seat.isPresent()) {
                Stream.of(seat.get().contract(), seat.get().service()).forEach(part -> card.set(part, old.get(part)));
                JaliscoIssuing.logDistribution(card, fare);
                transfer(card, fare, carriedOver(fare, old, money), report);
            }
        }
        draft.report(JaliscoEvents.about(
                old,
                "SolicitudLAM",
                Map.of(
                        "FolioReporte",
                        report,
                        "NumeroAccionAplicada",
                        old.get(JaliscoCard.STATE).number(FareCard.APPLIED_ACTION) + 1,
                        "TipoAccion",
                        ListEntry.DEACTIVATE)));
    }

    /**
     * The counter is under key E, a product under its own key and the events under key S, so they take a transaction
     * each. The events' numbers are reserved first, and a change of state comes last.
     */
    @Override
    public List<Step> steps(Draft draft) {
        JaliscoCard before = on(Draft.viewing(draft.before(), draft.time()));
        JaliscoCard after = on(draft);
        Map<String, Bytes> parts = draft.changedParts();
        requireKeys(
                after,
                Stream.concat(
                                parts.keySet().stream().filter(part -> part.startsWith("Contrato")),
                                draft.changedValues().keySet().stream())
                        .toList());
        List<Step> steps = new ArrayList<>();
        RecordData reserved = before.get(JaliscoCard.STATE).with(JaliscoCard.SEQUENCE, after.nextSequence() - 1);
        if (after.nextSequence() != before.nextSequence()) {
            steps.add(new Step(Map.of(JaliscoCard.STATE, Bytes.of(reserved.bytes())), Map.of(), List.of(), true));
        }
        parts.remove(JaliscoCard.STATE);
        Optional<Bytes> list = Optional.ofNullable(parts.remove(JaliscoCard.PRODUCTS));
        parts.forEach((part, content) -> steps.add(Step.put(part, content)));
        draft.changedValues().forEach((value, amount) -> steps.add(Step.add(value, amount)));
        list.ifPresent(content -> steps.add(Step.put(JaliscoCard.PRODUCTS, content)));
        draft.newEvents().forEach(event -> steps.add(Step.log(event)));
        if (!after.get(JaliscoCard.STATE).equals(reserved)) {
            steps.add(Step.put(JaliscoCard.STATE, draft.card().part(JaliscoCard.STATE)));
        }
        return steps;
    }

    @Override
    protected Fare mainProduct(JaliscoCard card) {
        return card.fare(Kind.MONEDERO);
    }

    @Override
    protected Optional<Quantity> balance(JaliscoCard card) {
        Fare purse = card.fare(Kind.MONEDERO);
        return card.seat(purse).map(seat -> Quantity.cents(card.value(purse) + card.value(card.fare(Kind.CREDITO))));
    }

    @Override
    protected Message eventTitle(long type) {
        return switch ((int) type) {
            case JaliscoEvents.DISTRIBUTION -> TEXTS.get("event.distribution");
            case JaliscoEvents.USE -> TEXTS.get("event.use");
            case JaliscoEvents.LOAD -> TEXTS.get("event.load");
            case JaliscoEvents.FARE_REFUND -> TEXTS.get("event.fareRefund");
            case JaliscoEvents.ISSUE -> TEXTS.get("event.issue");
            default -> type == adjustmentType() ? TEXTS.get("event.adjustment") : TEXTS.get("event.other", type);
        };
    }

    @Override
    protected int direction(long type) {
        return type == JaliscoEvents.LOAD || type == JaliscoEvents.FARE_REFUND
                ? 1
                : type == JaliscoEvents.USE || type == adjustmentType() ? -1 : 0;
    }

    @Override
    protected void reportState(JaliscoCard card, long code, boolean fromList) {
        long applied = card.get(JaliscoCard.STATE).number(FareCard.APPLIED_ACTION);
        card.draft()
                .report(JaliscoEvents.about(
                        card, "AccionMedioPago", Map.of("NumeroAccionAplicada", applied, "TipoAccion", code)));
    }

    @Override
    protected void reportProduct(JaliscoCard card, Fare fare, Action action, boolean fromList) {
        RecordData contract = card.get(card.seated(fare).contract());
        String name = action == Action.LOAD
                ? "ConfirmacionLAP_R"
                : action == Action.SUSPEND ? "SuspensionProducto" : "ReactivacionProducto";
        card.draft()
                .report(JaliscoEvents.about(
                        card,
                        name,
                        Map.of(
                                "IdProducto", fare.id(),
                                "NumeroReactivacionProducto", contract.number(FareCard.REACTIVATIONS),
                                "NumeroAccionAplicadaProducto", contract.number(FareCard.APPLIED_LOAD))));
    }

    /** Refused now, a missing key leaves nothing half done. */
    private void requireKeys(JaliscoCard card, List<String> files) {
        for (Kind kind : Kind.values()) {
            Seat seat = card.files(kind);
            if ((files.contains(seat.contract()) || files.contains(seat.value())) && !hasKey.test(kind.key)) {
                throw TEXTS.notReady("key.missing", kind.title, kind.key);
            }
        }
    }

    /** An event's amount has 16 bits, so a large load takes several. */
    private static void credit(JaliscoCard card, Fare fare, long amount) {
        card.requireRoom(fare, amount);
        for (long left = amount; left > 0; left -= JaliscoEvents.MAX_AMOUNT) {
            long part = Math.min(left, JaliscoEvents.MAX_AMOUNT);
            card.move(fare, part, card.nextSequence());
            card.draft().report(JaliscoEvents.log(card, "Recarga", JaliscoEvents.LOAD, Optional.of(fare), part, part));
        }
    }

    private void take(JaliscoCard card, String name, Fare fare, long amount) {
        card.move(fare, -amount, card.nextSequence());
        card.draft().report(JaliscoEvents.log(card, name, adjustmentType(), Optional.of(fare), amount, -amount));
    }

    /** An event's amount has 16 bits, so a large balance takes several. A debt goes over as an adjustment. */
    private void transfer(JaliscoCard card, Fare fare, long value, long report) {
        for (long left = Math.abs(value); left > 0; left -= JaliscoEvents.MAX_AMOUNT) {
            long amount = Math.min(left, JaliscoEvents.MAX_AMOUNT);
            long moved = Long.signum(value) * amount;
            card.move(fare, moved, card.nextSequence());
            ClearingEvent event = JaliscoEvents.log(
                    card,
                    "Transferencia",
                    value > 0 ? JaliscoEvents.LOAD : adjustmentType(),
                    Optional.of(fare),
                    amount,
                    moved);
            card.draft().report(event.with("FolioReporte", report));
        }
    }

    private int adjustmentType() {
        return Integer.parseInt(profile.parameter("adjustment-event"));
    }
}
