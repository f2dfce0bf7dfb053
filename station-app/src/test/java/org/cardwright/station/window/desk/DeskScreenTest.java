package org.cardwright.station.window.desk;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import org.cardwright.chips.reader.CardException;
import org.cardwright.common.Actor;
import org.cardwright.common.Bytes;
import org.cardwright.common.Progress;
import org.cardwright.common.Uid;
import org.cardwright.engine.desk.jalisco.Jalisco;
import org.cardwright.engine.desk.model.CardAccess;
import org.cardwright.engine.desk.model.Snapshot;
import org.cardwright.engine.desk.model.Step;
import org.cardwright.engine.line.BatchRequest;
import org.cardwright.engine.line.Batches;
import org.cardwright.engine.line.Line;
import org.cardwright.engine.order.Order;
import org.cardwright.engine.rehearsal.SampleOrders;
import org.cardwright.engine.rehearsal.SimulatedFeed;
import org.cardwright.engine.simulation.SimulatedLink;
import org.cardwright.engine.station.Station;
import org.cardwright.profiles.Profile;
import org.cardwright.simulator.field.Fault;
import org.cardwright.simulator.field.Slot;
import org.cardwright.simulator.field.Timing;
import org.cardwright.station.window.WindowDriver;
import org.cardwright.station.window.kit.Language;
import org.junit.jupiter.api.Test;

class DeskScreenTest extends WindowDriver {
    private List<Uid> encode(int cards) {
        Station station = station();
        Profile profile = station.profiles().named("jalisco");
        Order order = SampleOrders.of(station, profile, cards);
        try (Line line = Batches.of(station)
                .start(Actor.rehearsing("sample-operator"), BatchRequest.of(profile, order), Progress.NONE)) {
            SimulatedFeed.attach(station, line, 1, Timing.NONE, card -> Fault.NONE, outcome -> {});
            assertThat(line.awaitEnd(Duration.ofMinutes(2))).isTrue();
        }
        return order.rows().map(row -> row.uid().orElseThrow()).toList();
    }

    private void layDown(Uid uid) {
        settle();
        fill("#reader-uid-text", uid.toString());
        press("#read");
        waitForText("jalisco  ·  " + uid);
    }

    private void accept() {
        press("#dialog-accept");
    }

    @Test
    void aPassengerGetsACardLoadsItLosesItAndTheShiftAddsUp() throws IOException {
        openRehearsal();
        List<Uid> cards = encode(2);
        go("desk");
        layDown(cards.get(0));
        assertThat(isOffered("#action-load")).isFalse();

        press("#action-issue");
        fill("#holder-name", "Titular de Muestra con Apellidos Larguísimos");
        fill("#holder-document", "MUESTRA-0001");
        fill("#alsoLoad", "50");
        screenshot("desk-issue");
        accept();
        waitForText("Titular de Muestra con Apellidos Largu\n");
        accept();
        waitForText("The passenger pays $50.00");

        press("#action-load");
        fill("#amount", "2000");
        accept();
        waitForText("its limit is $1500.00");
        fill("#amount", "25,5");
        accept();
        waitForText("$75.50");
        screenshot("desk");
        press("#receipt");
        press("#paper-save");
        Path receipt = saveAs("receipt.pdf");
        waitUntil("the receipt is saved", () -> Files.exists(receipt));

        press("#action-block");
        find("#action-unblock");
        assertThat(isOffered("#action-load")).isFalse();

        layDown(cards.get(1));
        press("#action-replace");
        fill("#replace-old", cards.get(0).toString());
        accept();
        waitForText("$75.50");
        signInDialog("sample-officer", "");
        find("#action-load");
        assertThat(shownText()).contains("Titular de Muestra", "$75.50");

        press("#tab-shift");
        waitForText("Cash, jalisco");
        assertThat(shownText()).contains("$75.50", "$25.50");
        screenshot("desk-shift");

        press("#tab-clearing");
        press("#outbox-export");
        Path events = saveAs("events");
        waitUntil("the events are exported", () -> Files.exists(events.resolve("0001900000000001.xml")));
        settle();
        screenshot("desk-clearing");
        look(Language.SPANISH, true);
        layDown(cards.get(0));
        waitForText("lista de bloqueo");
        screenshot("desk-es");
    }

    @Test
    void aHolderComesWithALoadAndAProductWithAHolder() throws IOException {
        openRehearsal();
        Uid card = encode(1).get(0);
        go("desk");
        layDown(card);
        press("#action-issue");
        assertThat(shownText()).contains("Main product");
        accept();

        press("#action-holder");
        fill("#holder-name", "Titular de Muestra");
        fill("#alsoLoad", "12");
        accept();
        waitForText("The passenger pays $12.00");

        press("#action-distribute");
        fill("#holder-name", "Otra Titular de Muestra");
        screenshot("desk-distribute");
        accept();
        waitForText("only for a holder whose concession is in force");
        choose("#holder-category", "3");
        fill("#lastDay", LocalDate.now(ZoneOffset.UTC).plusDays(40).toString());
        accept();
        waitForText("Add product: done");
        waitForText("Otra Titular de Muestra");
    }

    @Test
    void aFareIsRefundedAndACertificateRequested() throws IOException, CardException {
        openRehearsal();
        Uid card = encode(1).get(0);
        go("desk");
        layDown(card);
        press("#action-issue");
        fill("#alsoLoad", "50");
        accept();
        waitForText("The passenger pays $50.00");
        ride(card);
        layDown(card);

        press("#action-refund-fare");
        screenshot("desk-refund-fare");
        accept();
        waitForText("Refund the last fare ($9.50): done");
        assertThat(shownText()).contains("Fare refunded", "$50.00");

        press("#tab-clearing");
        press("#certificate-request");
        fill("#certificate-subject", "CN=Sample Issuer");
        screenshot("desk-certificate");
        accept();
        Path request = saveAs("events.csr");
        waitUntil("the request is saved", () -> Files.exists(request));
        assertThat(Files.readString(request)).startsWith("-----BEGIN CERTIFICATE REQUEST-----");
    }

    /** Takes $9.50 from the Monedero, as a validator would. */
    private void ride(Uid uid) throws CardException {
        Station station = station();
        try (Slot slot = new Slot(station.simulatedCards(), Timing.NONE)) {
            slot.insert(station.simulatedCards().find(uid.bytes()).orElseThrow(), Fault.NONE);
            try (CardAccess access = new Jalisco()
                    .meet(station, () -> station.bind(station.profiles().named("jalisco")), new SimulatedLink(slot))
                    .orElseThrow()) {
                Snapshot before = access.read();
                ByteBuffer use = ByteBuffer.allocate(64)
                        .putShort((short) 1)
                        .put(9, (byte) 4)
                        .putShort(10, (short) 950);
                access.write(before, Step.add("ValorMonedero_EF", -950));
                access.write(before, Step.log(Bytes.of(use.array())));
            }
        }
    }
}
