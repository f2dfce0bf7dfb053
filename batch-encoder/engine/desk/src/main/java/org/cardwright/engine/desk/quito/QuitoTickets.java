package org.cardwright.engine.desk.quito;

import java.math.BigInteger;
import java.util.Map;
import java.util.Objects;
import org.cardwright.engine.desk.model.ClearingEvent;
import org.cardwright.engine.desk.model.Tickets;
import org.cardwright.engine.samc1.WorkingSam;
import org.cardwright.journal.ledger.CardRecord;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.ultralight.TicketLayout;

/** Reports a ticket's issue (5.3.1) from the SAM and the counter that the line noted when it signed the ticket. */
final class QuitoTickets implements Tickets {
    @Override
    public String profile() {
        return "quito-ticket";
    }

    @Override
    public ClearingEvent issued(BoundProfile profile, CardRecord ticket) {
        return new ClearingEvent(
                        "E_Precargado_Emision",
                        WorkingSam.serialIn(note(ticket, "sam")).toString(),
                        Map.of())
                .with("SerialMedioPago", new BigInteger(1, ticket.uid().bytes()))
                .with("IdEntidad", profile.parameter("issuer-id"))
                .with("IdDispositivo", profile.parameter("device-id"))
                .with("IdUbicacion", profile.parameter("location-id"))
                .with("MontoEvento", TicketLayout.FULL_COUNTER - Integer.parseInt(note(ticket, "counter")));
    }

    private static String note(CardRecord ticket, String name) {
        return Objects.requireNonNull(ticket.notes().get(name), name);
    }
}
