package org.cardwright.engine.calypso;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import org.cardwright.chips.calypso.CalypsoCard;
import org.cardwright.chips.calypso.KeyRef;
import org.cardwright.chips.calypso.KeyRole;
import org.cardwright.chips.calypso.SecureSession;
import org.cardwright.chips.reader.CardException;
import org.cardwright.common.Bytes;
import org.cardwright.common.Serial;
import org.cardwright.common.Uid;
import org.cardwright.engine.encoding.CardReading;
import org.cardwright.engine.line.BatchRequest;
import org.cardwright.engine.line.Outcome;
import org.cardwright.engine.order.Order;
import org.cardwright.engine.order.OrderRules;
import org.cardwright.engine.rehearsal.Rehearsal;
import org.cardwright.engine.samc1.WorkingSam;
import org.cardwright.engine.simulation.DirectLink;
import org.cardwright.engine.station.Station;
import org.cardwright.journal.ledger.CardRecord;
import org.cardwright.journal.ledger.CardStatus;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.CardView;
import org.cardwright.profiles.Profile;
import org.cardwright.profiles.calypso.CalypsoLayout;
import org.cardwright.profiles.library.Profiles;
import org.cardwright.simulator.calypso.DirectoryOrder;
import org.cardwright.simulator.calypso.FileOrder;
import org.cardwright.simulator.calypso.SimulatedCalypso;
import org.cardwright.simulator.card.SimulatedCard;
import org.cardwright.simulator.catalog.SimulatedChips;
import org.cardwright.simulator.field.Fault;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@SuppressWarnings("deprecation") // It also tests the adapters that keep the released signatures.
class QuitoCardTest {
    private static final Bytes TRANSPORT = Bytes.fromHex("315449432E494341");

    @TempDir
    Path folder;

    private Rehearsal rehearsal;

    @BeforeEach
    void open() {
        rehearsal = new Rehearsal(folder);
    }

    @AfterEach
    void close() {
        rehearsal.close();
    }

    /** The simulator's own blank follows the manual's tables, and owes nothing to the profile. */
    @Test
    void scenario_1_0_initialization() throws CardException {
        BatchRequest request = rehearsal.sample("quito", 1);
        Uid serial = serialOf(request);

        rehearsal.present(request, SimulatedChips.blank("calypso", serial.bytes()));

        CardRecord record = record(serial);
        assertThat(record.status()).isEqualTo(CardStatus.ENCODED);
        assertThat(record.serial()).contains(Serial.of(serial));
        assertThat(record.notes().get("sam")).contains("stand-in");
        CardReading reading = rehearsal.read(serial);
        assertThat(reading.profiles()).containsExactly("quito");
        assertThat(reading.view().sections())
                .map(CardView.Section::name)
                .contains("MAESTRO", "TRANSPORTE_QUITO", "MONEDERO");
        assertThat(reading.view().field("SerialMedioPago").orElseThrow().text()).isEqualTo(serial.toString());
        assertThat(reading.view().field("EstadoAplicación").orElseThrow().text())
                .isEqualTo("inicializada");
        assertInitialized(serial);
    }

    @Test
    void everyFaultAtEveryExchangeEndsInAFinishedCard() throws CardException {
        BatchRequest request = rehearsal.survivesEveryFault(cards -> rehearsal.sample("quito", cards));

        for (int row = 0; row < request.order().size(); row++) {
            assertInitialized(request.order().row(row).uid().orElseThrow());
        }
    }

    @Test
    void theSmallestBufferTakesMoreSessions() throws CardException {
        BatchRequest request = rehearsal.sample("quito", 1);

        rehearsal.present(request, delivered(request, UnaryOperator.identity(), 0x06));

        assertInitialized(serialOf(request));
    }

    @Test
    void everyDifferenceInStructureIsNamedAndNothingIsWritten() throws CardException {
        BatchRequest request = rehearsal.sample("quito", 1);
        SimulatedCalypso card = delivered(
                request,
                file -> switch (file.lid()) {
                    case 0x2010 -> new FileOrder(0x2010, 0x08, FileOrder.CYCLIC, 3, 29, "A3N3");
                    case 0x2020 -> new FileOrder(0x2020, 0x09, FileOrder.LINEAR, 6, 35, "A3NN");
                    case 0x2006 -> new FileOrder(0x2007, 0x06, FileOrder.LINEAR, 6, 20, "A3NN");
                    default -> file;
                },
                SimulatedCalypso.USUAL_BUFFER);

        rehearsal.present(request, card);

        assertThat(record(serialOf(request)).detail())
                .contains(
                        "EVENTOS has record size \"29\" instead of \"50\"",
                        "EVENTOS has record count \"3\" instead of \"10\"",
                        "CONTRATOS has group 1 access \"session 3\" instead of \"session 2\"",
                        "SERVICIOS is missing",
                        "extra file with LID 2007");
        CalypsoCard driver = new CalypsoCard(new DirectLink(card));
        driver.select(TRANSPORT);
        assertThat(driver.directory().keys()).containsOnly(KeyRef.NULL);
    }

    @Test
    void aStaffRowTakesOnlyTheStaffVariant() {
        Profile profile = Profiles.builtIn("quito");
        Uid first = Uid.fromHex("00000000CA000001");
        Order order = Order.generate(
                "staff",
                Serial.of(first),
                2,
                OrderRules.of(profile.rehearsal()),
                row -> Optional.of(Serial.of(first).plus(row).asUid(8)),
                row -> Map.of("staff", "true"));
        Uid second = order.row(1).uid().orElseThrow();
        SimulatedCard staff = new CalypsoSupport()
                .simulatedBlank(rehearsal.station(), profile.rehearsal(), first, Map.of("staff", "true"));

        rehearsal.present(BatchRequest.of(profile, order), staff, SimulatedChips.blank("calypso", second.bytes()));

        assertThat(record(first).status()).isEqualTo(CardStatus.ENCODED);
        assertThat(rehearsal.read(first).view().sections())
                .map(CardView.Section::name)
                .contains("FUNCIONARIO")
                .doesNotContain("MONEDERO", "CONTADORES");
        assertThat(record(second).detail()).contains("FUNCIONARIO is missing", "must not have MONEDERO");
    }

    @Test
    void aCardFromAnotherStationIsNeverBlanked(@TempDir Path elsewhere) {
        BatchRequest request = rehearsal.sample("quito", 1);
        rehearsal.run(request);

        try (Rehearsal other = new Rehearsal(elsewhere)) {
            other.present(request, rehearsal.card(serialOf(request)));
            assertThat(other.station()
                            .ledger()
                            .card("quito", serialOf(request))
                            .orElseThrow()
                            .detail())
                    .contains("all the scheme's keys already");
        }
    }

    @Test
    void aCardThatLeftDuringItsReadBackAndWasIssuedSinceIsNotBlankedOnItsReturn() throws CardException {
        int written = (int) rehearsal.run(rehearsal.sample("quito", 1)).effort().writeExchanges();
        BatchRequest request = rehearsal.sample("quito", 1);
        AtomicInteger visits = new AtomicInteger();

        rehearsal.run(request, card -> {
            if (visits.getAndIncrement() == 0) {
                return Fault.pulledAfter(written + 1);
            }
            activate(card);
            return Fault.NONE;
        });

        assertThat(record(serialOf(request)).detail()).contains("ESTADO_APLICACIÓN");
        assertThat(rehearsal
                        .read(serialOf(request))
                        .view()
                        .field("EstadoAplicación")
                        .orElseThrow()
                        .text())
                .isEqualTo("activada");
    }

    @Test
    void cardsUnderTheMakersKeyNeedThatKeyAsAParameter() throws CardException {
        BatchRequest request = rehearsal.sample("quito", 1);
        Station station = rehearsal.station();
        BoundProfile delivered = request.profile().bind(Map.of("delivery-key", "2101"), true);
        SimulatedCard card = new CalypsoSupport().simulatedBlank(station, delivered, serialOf(request));
        rehearsal.present(request, card);
        assertThat(record(serialOf(request)).detail()).contains("KIF 21 KVC 01");

        station.home().changeSettings(settings -> settings.withParameter(request.profile(), "delivery-key", "2101"));
        rehearsal.present(request, card);

        assertInitialized(serialOf(request));
        assertThat(station.home().settings().parametersOf(Profiles.builtIn("quito-sam-cpx")))
                .containsEntry("delivery-key", "2101");
    }

    @Test
    void anotherChipIsRejected() {
        BatchRequest request = rehearsal.sample("quito", 1);

        List<Outcome> outcomes = rehearsal.present(
                request,
                SimulatedChips.blank("ultralight-ev1", new byte[7]),
                SimulatedChips.blank(
                        "desfire-ev1", Bytes.fromHex("04112233445566").toArray()));

        assertThat(outcomes).hasSize(2).allMatch(outcome -> outcome.toString().contains("WRONG_CHIP"));
    }

    @Test
    void theSheetListsEveryFileOfBothVariants() throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        StructureSheet.of(Profiles.builtIn("quito").rehearsal(), true, Locale.ENGLISH)
                .writeTo(out);

        try (var document = org.apache.pdfbox.Loader.loadPDF(out.toByteArray())) {
            assertThat(new org.apache.pdfbox.text.PDFTextStripper().getText(document))
                    .contains(
                            "304554502E494341",
                            "EVENTOS 2010 08 cyclic 10 × 50 always session 3 never session 3",
                            "FUNCIONARIO 2002 02 linear 1 × 128 always session 3 session 3 -");
        }
    }

    private void activate(SimulatedCard chip) {
        CalypsoLayout layout = Profiles.builtIn("quito").rehearsal().layout(CalypsoLayout.class);
        CalypsoCard card = new CalypsoCard(new DirectLink(chip));
        try (var loan = WorkingSam.borrow(
                rehearsal.station(), layout.application("TRANSPORTE_QUITO").keys())) {
            card.select(TRANSPORT);
            SecureSession session = card.openSession(loan.sam().driver(), KeyRole.DEBIT);
            session.updateRecord(0x05, 1, new byte[] {1});
            session.commit();
        } catch (CardException e) {
            throw new AssertionError(e);
        }
        rehearsal.station().simulatedCards().put(chip);
    }

    private void assertInitialized(Uid serial) throws CardException {
        CalypsoCard card = new CalypsoCard(new DirectLink(rehearsal.card(serial)));
        card.select(TRANSPORT);
        assertThat(card.directory().keys()).containsExactly(KeyRef.of(0x2179), KeyRef.of(0x2779), KeyRef.of(0x3079));
        assertThat(card.readRecords(0x08, 10, 50)).containsOnly(Bytes.of(new byte[50]));
        assertThat(card.readRecords(0x09, 6, 35)).containsOnly(Bytes.of(new byte[35]));
        assertThat(card.readRecord(0x19, 1, 18)).containsOnly(0);
    }

    private static SimulatedCalypso delivered(BatchRequest request, UnaryOperator<FileOrder> change, int buffer) {
        SimulatedCalypso card =
                new SimulatedCalypso("calypso", serialOf(request).bytes());
        card.manufacture(
                DirectoryOrder.QUITO.stream()
                        .map(each -> new DirectoryOrder(
                                each.aid(),
                                each.lid(),
                                each.access(),
                                each.files().stream().map(change).toList()))
                        .toList(),
                buffer);
        return card;
    }

    private CardRecord record(Uid serial) {
        return rehearsal.station().ledger().card("quito", serial).orElseThrow();
    }

    private static Uid serialOf(BatchRequest request) {
        return request.order().row(0).uid().orElseThrow();
    }
}
