package org.cardwright.engine.desk.quito;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.cardwright.common.Texts;
import org.cardwright.documents.table.Excerpt;
import org.cardwright.engine.desk.interoperable.Fare;
import org.cardwright.engine.desk.interoperable.FareCard;
import org.cardwright.engine.desk.interoperable.Holders;
import org.cardwright.engine.desk.interoperable.Seat;
import org.cardwright.engine.desk.model.CardState;
import org.cardwright.engine.desk.model.Holder;
import org.cardwright.profiles.field.RecordData;

/** Writes the issuer's data (4.1.2), a holder (4.1.3) and a product's contract (4.1.4, 4.1.13). */
final class QuitoIssuing {
    private static final Texts TEXTS = Texts.of(QuitoIssuing.class);
    private static final String APPLICATION_VERSION = "10";
    private static final int SAM_ID_BYTES = 4;
    private static final Set<String> BY_AGE = Set.of("student", "senior");

    private QuitoIssuing() {}

    static void activate(QuitoCard card) {
        RecordData environment = card.get(QuitoCard.ENVIRONMENT)
                .with("VersiónAplicación", APPLICATION_VERSION)
                .with("IdRedPropietario", card.parameter("network-id"))
                .with("IdPropietario", card.number("owner-id"))
                .with("IdRedEmisor", card.parameter("network-id"))
                .with("IdEmisor", card.number("issuer-id"))
                .with("IdSAM", Arrays.copyOf(card.draft().sam().toArray(), SAM_ID_BYTES))
                .with("FechaEmisión", card.today());
        card.set(
                QuitoCard.ENVIRONMENT,
                card.periodEnd("card-validity")
                        .map(end -> environment.with("FechaFinAplicación", end))
                        .orElseGet(() -> QuitoCard.withoutLimit(environment, "FechaFinAplicación")));
        card.setState(CardState.ACTIVE);
        QuitoEvents.log(card, QuitoEvents.ISSUE, Optional.empty(), card.number("card-price"));
        card.draft().charge(card.number("card-price"));
    }

    /** The maker gives a staff card a structure of its own, so no card changes between staff and passenger. */
    static void setHolder(QuitoCard card, Holder asked, boolean cutName) {
        Holder holder = asked.over(card.holder());
        String category = holder.category();
        if (category.equals(Holder.GENERAL) && !holder.name().isEmpty()) {
            category = card.has(QuitoCard.STAFF) ? Holder.STAFF : Holder.PERSONALIZED;
        }
        long code = code(category);
        if (category.equals(Holder.STAFF) != card.has(QuitoCard.STAFF)) {
            throw TEXTS.badInput("staff.structure");
        }
        if (BY_AGE.contains(category) && holder.birth().isEmpty()) {
            throw TEXTS.badInput("holder.needsBirth");
        }
        Holders.write(card, holder.withCategory(category, holder.until()), code, cutName);
        if (holder.until().isEmpty()) {
            card.set(card.holderPart(), QuitoCard.withoutLimit(card.get(card.holderPart()), "FechaFinPerfil"));
        }
        QuitoEvents.log(card, QuitoEvents.HOLDER, Optional.empty(), 0);
    }

    static void distribute(QuitoCard card, Fare fare, Optional<LocalDate> until) {
        if (card.seat(fare).isEmpty()) {
            card.list(fare);
        }
        Seat seat = card.seated(fare);
        card.set(
                seat.contract(),
                FareCard.zeros(card.get(seat.contract()).layout())
                        .with("IdProducto", fare.id())
                        .with("IdRedProducto", card.parameter("network-id"))
                        .with("IdDistribuidorProducto", card.number("issuer-id"))
                        .with("FechaDistribución", card.now())
                        .with("InicioValidezProducto", card.now()));
        card.set(
                seat.service(),
                FareCard.zeros(card.get(seat.service()).layout())
                        .with("IdProducto", fare.id())
                        .with(FareCard.PRODUCT_STATE, FareCard.PRODUCT_ACTIVE));
        startPeriod(card, fare, until);
    }

    /** A concession's product ends with the concession unless a day is given. */
    static void startPeriod(QuitoCard card, Fare fare, Optional<LocalDate> until) {
        Seat seat = card.seated(fare);
        Optional<LocalDate> end = until.or(() -> fare.name().equals(QuitoCard.TRIPS)
                ? card.periodEnd("trips-validity").map(day -> day.minusDays(1))
                : card.holder().until().filter(day -> !fare.name().equals(Holder.GENERAL)));
        RecordData contract = card.get(seat.contract());
        card.set(
                seat.contract(),
                end.map(day -> contract.with(FareCard.VALID_UNTIL, card.endOf(day)))
                        .orElseGet(() -> QuitoCard.withoutLimit(contract, FareCard.VALID_UNTIL)));
        resetUse(card, seat);
        QuitoEvents.log(card, QuitoEvents.DISTRIBUTION, Optional.of(fare), 0);
    }

    /** NúmeroActualAceptaciones never goes back to zero. */
    static void resetUse(QuitoCard card, Seat seat) {
        card.set(
                seat.service(),
                card.get(seat.service())
                        .with("NúmeroSemanaAño", 0)
                        .with("NúmeroViajesDíaSemana", "")
                        .with("Mes", 0)
                        .with("Viajes", 0));
    }

    private static long code(String category) {
        return QuitoCard.CATEGORIES.entrySet().stream()
                .filter(known -> known.getValue().equals(category)
                        || known.getKey().toString().equals(category))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElseThrow(() -> TEXTS.badInput(
                        "category.unknown",
                        Excerpt.of(category),
                        List.copyOf(new TreeMap<>(QuitoCard.CATEGORIES).values())));
    }
}
