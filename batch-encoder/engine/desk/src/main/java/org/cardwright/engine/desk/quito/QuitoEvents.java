package org.cardwright.engine.desk.quito;

import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.cardwright.engine.desk.interoperable.Fare;
import org.cardwright.engine.desk.interoperable.FareCard;
import org.cardwright.engine.desk.model.Action;
import org.cardwright.engine.desk.model.ClearingEvent;
import org.cardwright.engine.desk.model.Operation;
import org.cardwright.profiles.field.RecordData;

/** The events that go on the card (2.1.1.6), and those for the clearing house (5.3), which tell the card's state after them. */
final class QuitoEvents {
    static final int DISTRIBUTION = 1;
    static final int LOAD = 2;
    static final int ISSUE = 3;
    static final int HOLDER = 4;
    static final int USE = 5;
    static final int TRANSFER = 6;
    static final int EXIT = 7;
    static final int LOAD_UNDONE = 8;
    static final int FARE_REFUND = 9;
    static final int REFUND = 10;

    // Table 23 numbers a reconstruction, which is no event on the card.
    private static final int RECONSTRUCTION = 12;

    private static final Map<Integer, String> NAMES = Map.of(
            DISTRIBUTION,
            "E_Producto_Distribucion",
            LOAD,
            "E_Producto_Recarga",
            ISSUE,
            "E_MedioPago_Emision",
            HOLDER,
            "E_MedioPago_ModUsuario",
            LOAD_UNDONE,
            "E_Producto_Devolucion_Recarga",
            FARE_REFUND,
            "E_Producto_Devolucion_Tarifa",
            REFUND,
            "E_MedioPago_Reembolso");

    private static final Map<Action, Integer> ATTEMPTS = Map.of(
            Action.DISTRIBUTE,
            DISTRIBUTION,
            Action.RENEW,
            DISTRIBUTION,
            Action.LOAD,
            LOAD,
            Action.ISSUE,
            ISSUE,
            Action.HOLDER,
            HOLDER,
            Action.UNDO,
            LOAD_UNDONE,
            Action.REFUND_FARE,
            FARE_REFUND,
            Action.REPLACE,
            RECONSTRUCTION);

    private QuitoEvents() {}

    /** Logs an event on the card and reports it. */
    static void log(QuitoCard card, int type, Optional<Fare> fare, long amount) {
        long sequence = card.nextSequence();
        card.draft()
                .log(FareCard.zeros(card.eventLayout())
                        .with("IdProducto", fare.map(Fare::id).orElse(0L))
                        .with(
                                "PunteroProducto",
                                fare.map(product -> card.seated(product).pointer())
                                        .orElse(0))
                        .with("IdEntidad", card.number("issuer-id"))
                        .with("FechaHoraEvento", card.now())
                        .with("TipoEvento", type)
                        .with("MontoEvento", amount)
                        .with("ConsecutivoEvento", sequence)
                        .with("IdDispositivo", card.number("device-id"))
                        .with("IdUbicación", card.parameter("location-id"))
                        .bytes());
        card.draft().report(about(card, type, fare).with("MontoEvento", amount).with("ConsecutivoEvento", sequence));
    }

    static ClearingEvent about(QuitoCard card, int type, Optional<Fare> fare) {
        return about(card, Objects.requireNonNull(NAMES.get(type)), fare);
    }

    static ClearingEvent about(QuitoCard card, String name, Optional<Fare> fare) {
        RecordData state = card.get(card.statePart());
        ClearingEvent event = new ClearingEvent(name, card.draft().sam().toString(), Map.of())
                .with("SerialMedioPago", card.serial())
                .with("IdEntidad", card.number("issuer-id"))
                .with("IdDispositivo", card.number("device-id"))
                .with("IdUbicacion", card.parameter("location-id"))
                .with("EstadoAplicacion", state.number(FareCard.APPLICATION_STATE))
                .with("NumeroAccionAplicada", state.number(FareCard.APPLIED_ACTION))
                .with("CodigoPerfil", card.get(card.holderPart()).number(FareCard.PROFILE_CODE));
        if (fare.isEmpty()) {
            return event;
        }
        RecordData contract = card.get(card.seated(fare.get()).contract());
        ClearingEvent product = event.with("IdProducto", fare.get().id())
                .with(
                        "EstadoProducto",
                        card.get(card.seated(fare.get()).service()).number(FareCard.PRODUCT_STATE))
                .with("NumeroReactivacionProducto", contract.number(FareCard.REACTIVATIONS))
                .with("NumeroAccionAplicadaProducto", contract.number(FareCard.APPLIED_LOAD))
                .with("Saldo", card.value(fare.get()));
        return card.validUntil(fare.get())
                .map(day -> product.with(FareCard.VALID_UNTIL, day))
                .orElse(product);
    }

    /** Section 5.3.3, with the reason left unspecified: none of those listed is a card taken away. */
    static ClearingEvent notCarriedOut(Operation operation) {
        return new ClearingEvent(
                        "R_Evento_No_Efectuado", operation.events().get(0).sam(), Map.of())
                .with("SerialMedioPago", String.valueOf(operation.serial()))
                .with("TipoEventoIntentado", ATTEMPTS.getOrDefault(operation.action(), 0))
                .with("CodigoRazonFalla", 0);
    }
}
