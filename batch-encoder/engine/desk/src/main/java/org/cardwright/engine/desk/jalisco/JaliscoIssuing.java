package org.cardwright.engine.desk.jalisco;

import java.nio.ByteBuffer;
import java.time.LocalDate;
import java.time.Period;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.cardwright.common.Bytes;
import org.cardwright.common.Texts;
import org.cardwright.documents.table.Excerpt;
import org.cardwright.engine.desk.interoperable.Fare;
import org.cardwright.engine.desk.interoperable.FareCard;
import org.cardwright.engine.desk.interoperable.Holders;
import org.cardwright.engine.desk.interoperable.Seat;
import org.cardwright.engine.desk.jalisco.JaliscoCard.Kind;
import org.cardwright.engine.desk.model.CardState;
import org.cardwright.engine.desk.model.Holder;
import org.cardwright.engine.desk.model.Quantity;
import org.cardwright.engine.desk.model.Request;
import org.cardwright.profiles.field.RecordData;

/** Writes the issuer's data (8.2), a holder (8.3) and a product's contract (8.5, 8.13). */
final class JaliscoIssuing {
    private static final Texts TEXTS = Texts.of(JaliscoIssuing.class);
    private static final int MEXICO = 484;
    private static final String APPLICATION_VERSION = "10";
    private static final int LAST_MINUTE = 24 * 60 - 1;
    private static final int MAX_PROFILE_CODE = 63;

    /** The fields that a product's {@code restrictions} parameter fills, in order. */
    private static final List<String> RESTRICTIONS = List.of(
            "DíasRestringidos",
            "MaxViajesDíaSemana",
            "TiempoPassback",
            "PassbacksPermitidos",
            "TiempoTransbordo",
            "TransbordosPermitidos");

    private JaliscoIssuing() {}

    static void activate(JaliscoCard card) {
        LocalDate expiry = card.today().plus(Period.parse(card.parameter("card-validity")));
        card.set(
                JaliscoCard.ISSUE,
                card.get(JaliscoCard.ISSUE)
                        .with("País", MEXICO)
                        .with("FechaFinValidezMedioPago", expiry)
                        .with("EmisorAplicación.IdRed", card.parameter("network-id"))
                        .with("IdDistribuidor", card.number("issuer-id"))
                        .with("IdSAM", card.samId())
                        .with("IdAlgSeguridad", card.number("algorithm-id"))
                        .with("IdVersiónLlaves", card.keyVersion()));
        card.set(
                JaliscoCard.ENVIRONMENT,
                card.get(JaliscoCard.ENVIRONMENT)
                        .with("VersiónAplicación", APPLICATION_VERSION)
                        .with("IdRed", card.parameter("network-id"))
                        .with("FechaFinValidezAplicación", expiry));
        card.setState(CardState.ACTIVE);
        long price = card.number("card-price");
        card.draft().report(JaliscoEvents.log(card, "Venta", JaliscoEvents.ISSUE, Optional.empty(), price, 0));
        card.draft().charge(price);
    }

    static void setHolder(JaliscoCard card, Request request) {
        Holder holder = request.holder().over(card.holder());
        long code = code(holder.category());
        if (code != 0 && code != JaliscoCard.STAFF_CODE && holder.until().isEmpty()) {
            throw TEXTS.badInput("concession.needsEnd");
        }
        Holders.write(
                card,
                holder.withCategory(card.categories().getOrDefault(code, holder.category()), holder.until()),
                code,
                request.cutName());
    }

    static void distribute(JaliscoCard card, Fare fare, Optional<LocalDate> until) {
        Seat seat = card.files(Kind.of(fare));
        byte[] sam = Bytes.fromHex(card.samId()).toArray();
        RecordData contract = FareCard.zeros(card.get(seat.contract()).layout())
                .with("IdRedProducto", card.parameter("network-id"))
                .with("IdDistribuidorProducto", card.number("issuer-id"))
                .with("IdProducto", fare.id())
                .with("SerialProducto", card.nextSequence())
                .with("UnidadValorProducto", fare.unit() == Quantity.Unit.TRIPS ? 1 : 0)
                .with("MínimoValor", fare.min())
                .with("MáximoValor", fare.max())
                .with("FechaDistribución", card.now())
                .with("IdSAMDistribución", Arrays.copyOfRange(sam, sam.length - 4, sam.length))
                .with("IdDispositivoDistribución", card.number("device-id"))
                .with("FinValidezDía", LAST_MINUTE);
        ByteBuffer restrictions = ByteBuffer.wrap(
                Bytes.fromHex(card.parameter(fare.name() + "-restrictions")).toArray());
        for (String field : RESTRICTIONS) {
            byte[] value = new byte[contract.layout().field(field).length()];
            restrictions.get(value);
            contract = contract.with(field, value);
        }
        card.set(seat.contract(), contract);
        if (card.seat(fare).isEmpty()) {
            card.list(fare);
        }
        startPeriod(card, fare, until);
    }

    /** Gives the product a validity from now, resets its use counters, and logs a distribution. */
    static void startPeriod(JaliscoCard card, Fare fare, Optional<LocalDate> until) {
        Seat seat = card.seated(fare);
        LocalDate usual = fare.unit() == Quantity.Unit.TRIPS
                ? card.today().plus(Period.parse(card.parameter("bpd-validity")))
                : card.expiry().orElseGet(() -> card.today().plus(Period.parse(card.parameter("card-validity"))));
        LocalDate lastDay = until.orElse(usual.minusDays(1));
        if (fare.unit() == Quantity.Unit.TRIPS && lastDay.isAfter(card.requireConcession())) {
            if (until.isPresent()) {
                throw TEXTS.badInput("bpd.beyondConcession", card.requireConcession());
            }
            lastDay = card.requireConcession();
        }
        card.set(
                seat.contract(),
                card.get(seat.contract())
                        .with("InicioValidezProducto", card.now())
                        .with(FareCard.VALID_UNTIL, card.endOf(lastDay)));
        card.set(
                seat.service(),
                FareCard.zeros(card.get(seat.service()).layout())
                        .with(FareCard.PRODUCT_STATE, FareCard.PRODUCT_ACTIVE));
        logDistribution(card, fare);
    }

    static void logDistribution(JaliscoCard card, Fare fare) {
        card.draft().report(JaliscoEvents.log(card, "Venta", JaliscoEvents.DISTRIBUTION, Optional.of(fare), 0, 0));
    }

    private static long code(String category) {
        if (category.equals(Holder.GENERAL) || category.equals(Holder.PERSONALIZED)) {
            return 0;
        }
        if (category.equals(Holder.STAFF)) {
            return JaliscoCard.STAFF_CODE;
        }
        if (!category.matches("\\d{1,2}") || Integer.parseInt(category) > MAX_PROFILE_CODE) {
            throw TEXTS.badInput("category.unknown", Excerpt.of(category), MAX_PROFILE_CODE);
        }
        return Integer.parseInt(category);
    }
}
