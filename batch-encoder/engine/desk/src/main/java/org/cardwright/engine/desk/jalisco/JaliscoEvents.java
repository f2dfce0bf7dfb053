package org.cardwright.engine.desk.jalisco;

import java.time.format.DateTimeFormatter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.cardwright.engine.desk.interoperable.Fare;
import org.cardwright.engine.desk.interoperable.FareCard;
import org.cardwright.engine.desk.model.ClearingEvent;
import org.cardwright.engine.desk.model.RefundReason;
import org.cardwright.profiles.field.RecordData;

/** The events that go on the card (6.4.7), and what the clearing house is told of each (10.1). */
final class JaliscoEvents {

    static final int DISTRIBUTION = 1;
    static final int USE = 4;
    static final int LOAD = 6;
    static final int FARE_REFUND = 14;
    static final int ISSUE = 20;
    static final int MAX_AMOUNT = 0xFFFF;

    private static final int SERVICE_DESK = 3;

    private JaliscoEvents() {}

    /**
     * Counts and logs an event, after the product's value has moved by {@code moved}.
     *
     * @param amount a price, or the size of the movement
     */
    static ClearingEvent log(JaliscoCard card, String name, int type, Optional<Fare> fare, long amount, long moved) {
        return log(card, name, type, fare, amount, moved, 0);
    }

    /** The same for a fare that has been given back, with its MotivoDevolución. */
    static ClearingEvent logRefund(JaliscoCard card, Fare fare, long amount, RefundReason reason) {
        int code =
                switch (reason) {
                    case TECHNICAL -> 1;
                    case LOGISTICAL -> 2;
                    case EXTERNAL -> 3;
                };
        return log(card, "DevolucionTarifa", FARE_REFUND, Optional.of(fare), amount, amount, code)
                .with("MotivoDevolucion", code);
    }

    private static ClearingEvent log(
            JaliscoCard card, String name, int type, Optional<Fare> fare, long amount, long moved, int refundReason) {
        card.set(JaliscoCard.STATE, JaliscoCard.SEQUENCE, card.nextSequence());
        RecordData event = FareCard.zeros(card.eventLayout())
                .with("IdProducto", fare.map(Fare::id).orElse(0L))
                .with(
                        "PunteroProducto",
                        fare.map(product -> card.seated(product).pointer()).orElse(card.issueFileNumber()))
                .with("IdEntidad", card.number("issuer-id"))
                .with("FechaHoraEvento", card.now())
                .with("TipoEvento", type)
                .with("MontoEvento", amount)
                .with("ConsecutivoEvento", card.nextSequence() - 1)
                .with("IdSAM", card.samId())
                .with("ConsecutivoSAM", card.draft().nextTransactionNumber())
                .with("IdDispositivo", card.number("device-id"))
                .with("IdUbicación", card.number("location-id"))
                .with("MotivoDevolución", refundReason)
                .with("IdTipoDispositivo", SERVICE_DESK);
        card.draft().log(event.bytes());
        Map<String, Object> data = new LinkedHashMap<>();
        data.put("ConsecutivoAplicacion", event.number("ConsecutivoEvento"));
        data.put("CodigoPerfil", card.get(card.holderPart()).number(FareCard.PROFILE_CODE));
        data.put("IdProducto", event.number("IdProducto"));
        fare.ifPresent(product -> describe(card, product, moved, data));
        data.put("MontoEvento", amount);
        data.put("TipoEvento", type);
        data.put("IdSAM", card.samId());
        data.put("ConsecutivoSAM", event.number("ConsecutivoSAM"));
        data.put("Latitud", card.parameter("latitude"));
        data.put("Longitud", card.parameter("longitude"));
        data.put("IdUbicacion", card.number("location-id"));
        data.put("IdRutaEstacion", event.number("IdRuta_Estación"));
        return about(card, name, data);
    }

    /** An event about this card, at this device and time. */
    static ClearingEvent about(JaliscoCard card, String name, Map<String, ?> particulars) {
        Map<String, String> data = new LinkedHashMap<>();
        data.put("FechaHoraEvento", DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(card.now()));
        data.put("UID", card.draft().card().uid().toString());
        data.put("SerialMedioPago", card.serial().toString());
        data.put("IdEntidad", card.parameter("issuer-id"));
        data.put("IdDispositivo", card.parameter("device-id"));
        new TreeMap<>(particulars).forEach((field, value) -> data.put(field, value.toString()));
        return new ClearingEvent(name, card.samId(), data);
    }

    private static void describe(JaliscoCard card, Fare fare, long moved, Map<String, Object> data) {
        RecordData contract = card.get(card.seated(fare).contract());
        for (String field : List.of("InicioValidezProducto", FareCard.VALID_UNTIL)) {
            contract.dateTime(field)
                    .ifPresent(time -> data.put(field, DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time)));
        }
        data.put("InicioValidezDia", contract.number("InicioValidezDía"));
        data.put("FinValidezDia", contract.number("FinValidezDía"));
        data.put("SaldoInicial", card.value(fare) - moved);
        data.put("SaldoFinal", card.value(fare));
    }
}
