package org.cardwright.engine.desk.quito;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;
import org.cardwright.engine.desk.interoperable.Fare;
import org.cardwright.engine.desk.interoperable.FareCard;
import org.cardwright.engine.desk.interoperable.FareRules;
import org.cardwright.engine.desk.model.Action;
import org.cardwright.engine.desk.model.ClearingEvent;
import org.cardwright.engine.desk.model.Draft;
import org.cardwright.engine.desk.model.Holder;
import org.cardwright.engine.desk.model.ListEntry;
import org.cardwright.engine.desk.model.ListKind;
import org.cardwright.engine.desk.model.Operation;
import org.cardwright.engine.desk.model.Product;
import org.cardwright.engine.desk.model.Quantity;
import org.cardwright.engine.desk.model.Receipt;
import org.cardwright.engine.desk.model.RefundReason;
import org.cardwright.engine.desk.model.Request;
import org.cardwright.engine.desk.model.Snapshot;
import org.cardwright.engine.desk.model.Step;
import org.cardwright.engine.desk.records.DeskJournal;
import org.cardwright.engine.station.Station;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.field.RecordData;

/** What each action does to a Quito card. */
final class QuitoRules extends FareRules<QuitoCard> {
    private static final Texts TEXTS = Texts.of(QuitoRules.class);

    private final BoundProfile profile;
    private final DeskJournal journal;

    private QuitoRules(BoundProfile profile, DeskJournal journal) {
        this.profile = profile;
        this.journal = journal;
    }

    static QuitoRules of(Station station, BoundProfile profile) {
        return new QuitoRules(profile, DeskJournal.of(station));
    }

    @Override
    protected QuitoCard on(Draft draft) {
        return new QuitoCard(profile, draft);
    }

    @Override
    public List<String> categories() {
        return List.copyOf(new TreeMap<>(QuitoCard.CATEGORIES).values());
    }

    @Override
    public Set<ListKind> lists() {
        return Quito.CAPABILITIES.lists();
    }

    /** Every passenger's card has the general product (1.3.1), and a concession's own besides. */
    @Override
    protected void issue(QuitoCard card, Request request) {
        QuitoIssuing.activate(card);
        if (card.has(QuitoCard.STAFF)
                || !Set.of(Holder.NONE, Holder.NONE.withCategory(Holder.GENERAL, Optional.empty()))
                        .contains(request.holder())) {
            setHolder(card, request.holder(), request.cutName());
        }
        if (!card.has(QuitoCard.STAFF)) {
            QuitoIssuing.distribute(card, card.fare(Holder.GENERAL), Optional.empty());
        }
        followHolder(card, request);
    }

    @Override
    protected void changeHolder(QuitoCard card, Request request) {
        setHolder(card, request.holder(), request.cutName());
        followHolder(card, request);
    }

    /** Section 4.1.4: a special product needs a holder, whose profile becomes the product's. */
    @Override
    protected void distribute(QuitoCard card, Fare fare, Request request) {
        Holder holder = request.holder();
        if (isConcession(fare) && !fare.name().equals(card.holder().category())) {
            holder = holder.withCategory(fare.name(), holder.until().or(request::until));
        }
        if (!holder.given().isEmpty()) {
            setHolder(card, holder, request.cutName());
        }
        QuitoIssuing.distribute(card, fare, request.until());
        sell(card, fare, request.amount());
    }

    @Override
    protected void renew(QuitoCard card, Fare fare, Request request) {
        requireOwnCategory(card, fare);
        if (card.purse() + (fare.unit() == Quantity.Unit.CENTS ? request.amount() : 0) <= 0) {
            throw TEXTS.checkFailed("renew.noFunds");
        }
        QuitoIssuing.startPeriod(card, fare, request.until());
        sell(card, fare, request.amount());
    }

    /** Section 4.1.5: after a load the purse has no debt and pays the highest fare. */
    @Override
    protected void load(QuitoCard card, Fare fare, long amount) {
        if (fare.unit() == Quantity.Unit.CENTS && card.purse() + amount < card.number("highest-fare")) {
            throw TEXTS.checkFailed(
                    "load.belowFare",
                    Quantity.cents(card.number("highest-fare") - card.purse()).text());
        }
        credit(card, fare, amount);
    }

    @Override
    protected void reverse(QuitoCard card, Fare fare, long amount) {
        card.move(fare, -amount, card.nextSequence());
        // Scenario 10.2.1.4 demands this, though the counter otherwise belongs to the LAM.
        card.set(
                card.statePart(),
                FareCard.APPLIED_ACTION,
                card.get(card.statePart()).number(FareCard.APPLIED_ACTION) + 1);
        QuitoEvents.log(card, QuitoEvents.LOAD_UNDONE, Optional.of(fare), amount);
    }

    /** Section 4.1.7: only the validation that nothing has followed. */
    @Override
    protected List<RecordData> lastFare(QuitoCard card) {
        return card.events().stream()
                .limit(1)
                .filter(event -> event.number("TipoEvento") >= QuitoEvents.USE
                        && event.number("TipoEvento") <= QuitoEvents.EXIT
                        && event.number("MontoEvento") > 0)
                .toList();
    }

    @Override
    protected void refundFare(QuitoCard card, Fare fare, RecordData use, Optional<RefundReason> reason) {
        long amount = use.number("MontoEvento");
        card.move(fare, amount, card.nextSequence());
        String service = card.seated(fare).service();
        long trips = card.get(service).number("Viajes");
        if (use.number("TipoEvento") == QuitoEvents.USE && trips > 0) {
            card.set(service, "Viajes", trips - 1);
        }
        QuitoEvents.log(card, QuitoEvents.FARE_REFUND, Optional.of(fare), amount);
    }

    /** Section 5.3 makes IdSAM a number. */
    @Override
    public String samInEventFile(String hex) {
        return hex.isEmpty() ? "0" : new BigInteger(hex, 16).toString();
    }

    @Override
    protected boolean canRefund(QuitoCard card) {
        return card.isUsable() && card.purse() > 0 && card.status(card.fare(Holder.GENERAL)) == Product.Status.ACTIVE;
    }

    /** Section 4.1.10: an anonymous card is handed in, and forgets its past. */
    @Override
    protected void refund(QuitoCard card) {
        Fare general = card.fare(Holder.GENERAL);
        long amount = card.purse();
        card.move(general, -amount, card.nextSequence());
        card.draft().charge(-amount);
        if (!card.holder().category().equals(Holder.GENERAL)) {
            QuitoEvents.log(card, QuitoEvents.REFUND, Optional.of(general), amount);
            return;
        }
        QuitoIssuing.resetUse(card, card.seated(general));
        if (!card.events().isEmpty()) {
            IntStream.range(0, card.draft().card().logCapacity())
                    .forEach(i ->
                            card.draft().log(FareCard.zeros(card.eventLayout()).bytes()));
        }
        card.draft()
                .report(QuitoEvents.about(card, QuitoEvents.REFUND, Optional.of(general))
                        .with("MontoEvento", amount));
    }

    @Override
    protected void checkReactivation(QuitoCard card, Fare fare) {
        requireOwnCategory(card, fare);
        if (fare.unit() == Quantity.Unit.CENTS
                && !fare.name().equals(QuitoCard.BLIND)
                && card.purse() < card.number("highest-fare")) {
            throw TEXTS.checkFailed(
                    "load.belowFare",
                    Quantity.cents(card.number("highest-fare") - card.purse()).text());
        }
    }

    /** Section 4.1.9. A debt cannot be put on a fresh purse, so the passenger pays it here. */
    @Override
    public void rebuild(Draft draft, Snapshot last, OptionalLong money) {
        QuitoCard card = on(draft);
        QuitoCard old = on(new Draft(last, draft.time(), draft.sam(), () -> 0));
        if (old.network().isEmpty() || old.get(QuitoCard.ENVIRONMENT).number("IdEmisor") != card.number("issuer-id")) {
            throw TEXTS.checkFailed("replace.otherIssuer");
        }
        if (old.has(QuitoCard.STAFF) != card.has(QuitoCard.STAFF)) {
            throw TEXTS.badInput("staff.structure");
        }
        last.parts().keySet().stream()
                .filter(part -> !part.equals(QuitoCard.INVALIDATED) && !part.equals(QuitoCard.ENVIRONMENT))
                .sorted()
                .forEach(part -> card.set(part, old.get(part)));
        QuitoIssuing.activate(card);
        List<Fare> fares = Stream.concat(card.catalogue().stream(), card.otherProducts().stream())
                .filter(fare -> card.seat(fare).isPresent())
                .toList();
        fares.forEach(fare -> QuitoEvents.log(card, QuitoEvents.DISTRIBUTION, Optional.of(fare), 0));
        fares.stream()
                .filter(fare -> fare.unit() == Quantity.Unit.TRIPS && old.value(fare) > 0)
                .forEach(fare -> credit(card, fare, old.value(fare)));
        if (!fares.isEmpty()) {
            restorePurse(card, money.orElse(old.purse()));
        }
        draft.report(QuitoEvents.about(card, "E_MedioPago_Reconstruccion", Optional.empty())
                .with("SerialAnterior", old.serial()));
        draft.report(QuitoEvents.about(old, "S_Accion_LAM", Optional.empty())
                .with("NumeroAccion", nextLamNumber(old))
                .with("CodigoAccion", ListEntry.DEACTIVATE));
    }

    /** A deactivated application is also invalidated, in Calypso's sense (4.1.11.1). */
    @Override
    protected void changeState(QuitoCard card, long code, boolean fromList) {
        super.changeState(card, code, fromList);
        if (code == ListEntry.DEACTIVATE) {
            card.draft().put(QuitoCard.INVALIDATED, QuitoCard.YES.toArray());
        }
    }

    @Override
    public List<Step> steps(Draft draft) {
        return QuitoSteps.of(draft, on(draft).statePart());
    }

    @Override
    public List<ClearingEvent> notCarriedOut(Operation operation) {
        return List.of(QuitoEvents.notCarriedOut(operation));
    }

    /** The holder's own product while it is in force, since the profile decides what a load goes to. */
    @Override
    protected Fare mainProduct(QuitoCard card) {
        if (card.has(QuitoCard.STAFF)) {
            throw TEXTS.badInput("staff.noValue");
        }
        return concession(card)
                .filter(fare -> !fare.name().equals(QuitoCard.BLIND) && card.status(fare) == Product.Status.ACTIVE)
                .orElse(card.fare(Holder.GENERAL));
    }

    @Override
    protected Optional<Quantity> balance(QuitoCard card) {
        return card.network().isEmpty() || !card.draft().card().values().containsKey(QuitoCard.PURSE)
                ? Optional.empty()
                : Optional.of(Quantity.cents(card.purse()));
    }

    @Override
    protected Message eventTitle(long type) {
        return type >= QuitoEvents.DISTRIBUTION && type <= QuitoEvents.REFUND
                ? TEXTS.get("event." + type)
                : TEXTS.get("event.other", type);
    }

    @Override
    protected int direction(long type) {
        return switch ((int) type) {
            case QuitoEvents.LOAD, QuitoEvents.FARE_REFUND -> 1;
            case QuitoEvents.USE, QuitoEvents.TRANSFER, QuitoEvents.EXIT, QuitoEvents.LOAD_UNDONE, QuitoEvents.REFUND ->
                -1;
            default -> 0;
        };
    }

    /** The manual has no event for a change made at a desk, so that asks for the list's action of the same effect. */
    @Override
    protected void reportState(QuitoCard card, long code, boolean fromList) {
        long applied = card.get(card.statePart()).number(FareCard.APPLIED_ACTION);
        card.draft()
                .report(QuitoEvents.about(card, fromList ? "E_Confirmacion_LAM" : "S_Accion_LAM", Optional.empty())
                        .with("NumeroAccion", fromList ? applied : nextLamNumber(card))
                        .with("CodigoAccion", code));
    }

    @Override
    protected void reportProduct(QuitoCard card, Fare fare, Action action, boolean fromList) {
        String name =
                switch (action) {
                    case LOAD -> "E_Confirmacion_LAP_R";
                    case RENEW -> "E_Confirmacion_LAP_RP";
                    case SUSPEND -> fromList ? "E_Confirmacion_LAP_A" : "S_Accion_LAP_A";
                    default -> "E_Producto_Reactivacion";
                };
        ClearingEvent event = QuitoEvents.about(card, name, Optional.of(fare));
        long reactivations = card.get(card.seated(fare).contract()).number(FareCard.REACTIVATIONS);
        card.draft()
                .report(
                        action == Action.SUSPEND && !fromList
                                ? event.with("NumeroSuspension", reactivations + 1)
                                : event);
    }

    /** Section 4.1.11.1: a validator applies only a number above the last, and the card may not have had our earlier ones yet. */
    private long nextLamNumber(QuitoCard card) {
        long asked = journal.history(profile.name(), card.draft().card().uid()).actions().stream()
                .filter(receipt -> receipt.outcome() == Receipt.Outcome.DONE)
                .flatMap(receipt -> receipt.operation().events().stream())
                .filter(event -> event.name().equals("S_Accion_LAM")
                        && card.serial().toString().equals(event.data().get("SerialMedioPago")))
                .mapToLong(event -> Long.parseLong(event.data().getOrDefault("NumeroAccion", "0")))
                .max()
                .orElse(0);
        return Math.max(asked, card.get(card.statePart()).number(FareCard.APPLIED_ACTION)) + 1;
    }

    /** A special product goes with its profile (4.1.4). */
    private static void requireOwnCategory(QuitoCard card, Fare fare) {
        if (isConcession(fare) && !fare.name().equals(card.holder().category())) {
            throw TEXTS.checkFailed("product.needsCategory", fare.title());
        }
    }

    /** The product of a concession that the holder no longer has ends at once. The purse stays. */
    private static void setHolder(QuitoCard card, Holder holder, boolean cutName) {
        QuitoIssuing.setHolder(card, holder, cutName);
        card.catalogue().stream()
                .filter(fare ->
                        isConcession(fare) && !fare.name().equals(card.holder().category()))
                .forEach(fare -> card.endBy(fare, card.today().minusDays(1)));
    }

    /** Gives the holder the category's product or renews it with the concession, then any other product and load asked for. */
    private void followHolder(QuitoCard card, Request request) {
        String before = on(Draft.viewing(card.draft().before(), card.draft().time()))
                .holder()
                .category();
        concession(card)
                .filter(fare -> card.status(fare) != Product.Status.SUSPENDED)
                .ifPresent(fare -> {
                    if (card.status(fare) == Product.Status.ABSENT) {
                        QuitoIssuing.distribute(card, fare, Optional.empty());
                    } else if (request.holder().until().isPresent()
                            || !fare.name().equals(before)) {
                        QuitoIssuing.startPeriod(card, fare, Optional.empty());
                    }
                });
        if (request.product().equals(QuitoCard.TRIPS)
                && card.status(card.fare(QuitoCard.TRIPS)) == Product.Status.ABSENT) {
            QuitoIssuing.distribute(card, card.fare(QuitoCard.TRIPS), request.until());
        }
        if (request.amount() > 0) {
            sellNamed(card, request);
        }
    }

    /** The purse must end up paying the highest fare; the passenger pays what it lacks. */
    private void restorePurse(QuitoCard card, long balance) {
        long lacking = card.holder().category().equals(QuitoCard.BLIND)
                ? Math.max(0, -balance)
                : Math.max(0, card.number("highest-fare") - balance);
        if (balance + lacking > 0) {
            credit(card, mainProduct(card), balance + lacking);
        }
        card.draft().charge(lacking);
    }

    private static Optional<Fare> concession(QuitoCard card) {
        return card.catalogue().stream()
                .filter(fare ->
                        isConcession(fare) && fare.name().equals(card.holder().category()))
                .findFirst();
    }

    private static boolean isConcession(Fare fare) {
        return !fare.name().equals(Holder.GENERAL) && !fare.name().equals(QuitoCard.TRIPS);
    }

    private static void credit(QuitoCard card, Fare fare, long amount) {
        card.move(fare, amount, card.nextSequence());
        QuitoEvents.log(card, QuitoEvents.LOAD, Optional.of(fare), amount);
    }
}
