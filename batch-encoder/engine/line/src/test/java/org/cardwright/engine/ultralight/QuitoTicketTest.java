package org.cardwright.engine.ultralight;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.cardwright.chips.calypso.KeyRef;
import org.cardwright.chips.calypso.SamC1;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.ultralight.FrameRun;
import org.cardwright.chips.ultralight.Ultralight;
import org.cardwright.common.Bytes;
import org.cardwright.common.Uid;
import org.cardwright.engine.chips.CardInspector;
import org.cardwright.engine.encoding.CardReading;
import org.cardwright.engine.encoding.RejectReason;
import org.cardwright.engine.line.BatchRequest;
import org.cardwright.engine.line.Line;
import org.cardwright.engine.line.LineStatus;
import org.cardwright.engine.line.Outcome;
import org.cardwright.engine.rehearsal.Rehearsal;
import org.cardwright.engine.sealing.SealCheck;
import org.cardwright.engine.simulation.DirectLink;
import org.cardwright.engine.simulation.SimulatedReader;
import org.cardwright.engine.station.Station;
import org.cardwright.journal.ledger.CardRecord;
import org.cardwright.journal.ledger.CardStatus;
import org.cardwright.simulator.calypso.SimulatedSamC1;
import org.cardwright.simulator.card.SimulatedCard;
import org.cardwright.simulator.card.StateReader;
import org.cardwright.simulator.card.StateWriter;
import org.cardwright.simulator.catalog.SimulatedChips;
import org.cardwright.simulator.field.Fault;
import org.cardwright.simulator.field.Feeder;
import org.cardwright.simulator.field.Slot;
import org.cardwright.simulator.field.Timing;
import org.cardwright.simulator.ultralight.SimulatedUltralight;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class QuitoTicketTest {
    private static final int COUNTER_FOR_TWO_DOLLARS = 0xFFFFFF - 200;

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

    @ParameterizedTest
    @EnumSource(SimulatedUltralight.RawFrames.class)
    void scenario10_1_1_3_issueOfATicket(SimulatedUltralight.RawFrames way) throws CardException {
        BatchRequest request = rehearsal.sample("quito-ticket", 1);
        Uid uid = uidOf(request, 0);
        SimulatedUltralight blank = new SimulatedUltralight("ultralight-ev1", uid.bytes());
        blank.behindReaderWith(Set.of(way));

        rehearsal.present(request, blank);

        Ultralight ticket = driver(rehearsal.card(uid));
        assertThat(Bytes.hex(ticket.readPages(2, 1))).endsWith("F800");
        assertThat(Bytes.hex(ticket.readPages(0x10, 2)))
                .as("the factory's configuration")
                .isEqualTo("000000FF00050000");
        CardReading reading = rehearsal.read(uid);
        assertThat(reading.profiles()).containsExactly("quito-ticket");
        assertThat(Stream.of(
                        "Emisión.VersiónAplicación", "ÚltimoEvento.TipoEvento", "ÚltimoEvento.MontoEvento", "balance"))
                .map(name -> reading.view().field(name).orElseThrow().text())
                .containsExactly("10", "emisión", "200", "2.00");
        assertValidatorAccepts(uid);
    }

    private SimulatedCard issued() {
        BatchRequest request = rehearsal.sample("quito-ticket", 1);
        rehearsal.run(request);
        return rehearsal.card(uidOf(request, 0));
    }

    private static CardReading read(Station station, SimulatedCard ticket) {
        return new CardInspector(station).read(Rehearsal.OPERATOR, new DirectLink(ticket));
    }

    private static String verdict(CardReading reading) {
        return reading.view().field("PSO signature check").orElseThrow().text();
    }

    @Test
    void readingChecksTheSignatureOfAnUnusedTicket() throws CardException {
        SimulatedCard ticket = issued();
        assertThat(verdict(read(rehearsal.station(), ticket))).isEqualTo("valid");

        driver(ticket).writePage(9, new byte[] {1, 2, 3, 4});

        assertThat(SealCheck.anyInvalid(read(rehearsal.station(), ticket))).isTrue();
    }

    @Test
    void readingSaysSoWhenItCannotKnowTheSigner(@TempDir Path elsewhere) throws CardException {
        SimulatedCard ticket = issued();
        try (Station other = Station.createRehearsal(elsewhere)) {
            assertThat(verdict(read(other, ticket))).contains("not checked", "which SAM");
        }

        try (FrameRun frames = driver(ticket).rawFrames()) {
            frames.increment(1, 35);
        }

        assertThat(verdict(read(rehearsal.station(), ticket))).contains("not checked", "which SAM");
    }

    @Test
    void everyFaultAtEveryExchangeLeavesTheBalanceExact() throws CardException {
        BatchRequest request = rehearsal.survivesEveryFault(cards -> rehearsal.sample("quito-ticket", cards));

        for (int row = 0; row < request.order().size(); row++) {
            assertValidatorAccepts(uidOf(request, row));
        }
    }

    @Test
    void aTicketWhoseCounterHasMovedIsNotIssued() throws CardException {
        BatchRequest request = rehearsal.sample("quito-ticket", 1);
        SimulatedCard used =
                SimulatedChips.blank("ultralight-ev1", uidOf(request, 0).bytes());
        try (FrameRun frames = driver(used).rawFrames()) {
            frames.increment(1, 7);
        }

        rehearsal.present(request, used);

        assertThat(record(request).detail()).contains("issued or used", "000007");
        assertThat(counter(driver(used))).isEqualTo(7);
    }

    @Test
    void aTicketThatWasPulledAtTheLastMomentAndThenUsedIsNotSignedAgain() throws CardException {
        LineStatus.Effort clean =
                rehearsal.run(rehearsal.sample("quito-ticket", 1)).effort();
        BatchRequest request = rehearsal.sample("quito-ticket", 1);
        SimulatedCard ticket =
                SimulatedChips.blank("ultralight-ev1", uidOf(request, 0).bytes());
        AtomicInteger visits = new AtomicInteger();
        Feeder feeder = new Feeder(List.of(ticket).iterator(), card -> {
            if (visits.getAndIncrement() == 0) {
                return Fault.pulledAfter((int) clean.writeExchanges() + 1);
            }
            card.transmit(Bytes.fromHex("FFD600080401020304").toArray());
            return Fault.NONE;
        });

        try (Line line = rehearsal.start(request)) {
            line.attach(
                    List.of(new SimulatedReader(
                            "Simulator", new Slot(rehearsal.station().simulatedCards(), Timing.NONE), feeder)),
                    outcome -> {});
            Rehearsal.end(line);
        }

        assertThat(record(request).status()).isEqualTo(CardStatus.REJECTED);
        assertThat(driver(ticket).readPages(8, 1)).containsExactly(1, 2, 3, 4);
    }

    /** Another SAM checks the 70 bytes of the manual, put together here from what is on the ticket. */
    private void assertValidatorAccepts(Uid uid) throws CardException {
        Ultralight ticket = driver(rehearsal.card(uid));
        assertThat(counter(ticket)).isEqualTo(COUNTER_FOR_TWO_DOLLARS);
        byte[] signed =
                Bytes.concat(ticket.readPages(0, 15), Bytes.fromHex("FFFF37").toArray(), uid.bytes());
        SimulatedSamC1 validator = new SimulatedSamC1("sam-c1", new byte[4]);
        byte[] key = Arrays.copyOf(
                Bytes.sha256().digest("cardwright rehearsal quito/ticket".getBytes(StandardCharsets.UTF_8)), 16);
        validator.install(0x2B, 0x79, new byte[10], key);
        String signer = rehearsal
                .station()
                .ledger()
                .card("quito-ticket", uid)
                .orElseThrow()
                .notes()
                .get("sam");

        assertThat(SamC1.on(new DirectLink(validator))
                        .orElseThrow()
                        .verify(
                                KeyRef.of(0x2B79),
                                Uid.fromHex(signer.substring(0, 8)),
                                signed,
                                ticket.readPages(15, 1)))
                .isTrue();
    }

    private CardRecord record(BatchRequest request) {
        return rehearsal
                .station()
                .ledger()
                .card("quito-ticket", uidOf(request, 0))
                .orElseThrow();
    }

    private static int counter(Ultralight ticket) throws CardException {
        try (FrameRun frames = ticket.rawFrames()) {
            return frames.counter(1);
        }
    }

    private static Ultralight driver(SimulatedCard ticket) {
        return Ultralight.on(new DirectLink(ticket)).orElseThrow();
    }

    private static Uid uidOf(BatchRequest request, int row) {
        return request.order().row(row).uid().orElseThrow();
    }

    @Test
    void whereOriginalityIsRequiredATicketWithAnotherSignatureIsRejected() {
        rehearsal.station().home().changeSettings(settings -> settings.withOriginality(true));
        BatchRequest request = rehearsal.sample("quito-ticket", 1);
        SimulatedCard counterfeit = withAlteredSignature(
                new SimulatedUltralight("ultralight-ev1", uidOf(request, 0).bytes()));

        assertThat(rehearsal.present(request, counterfeit))
                .singleElement()
                .isInstanceOfSatisfying(
                        Outcome.Rejected.class,
                        rejected -> assertThat(rejected.reason()).isEqualTo(RejectReason.NOT_GENUINE));
        assertThat(read(rehearsal.station(), counterfeit)
                        .view()
                        .field("originality")
                        .orElseThrow()
                        .text())
                .startsWith("NOT GENUINE");
        assertThat(read(rehearsal.station(), issued())
                        .view()
                        .field("originality")
                        .orElseThrow()
                        .text())
                .contains("simulator");
    }

    private static SimulatedCard withAlteredSignature(SimulatedCard ticket) {
        return new SimulatedCard(ticket.chip(), ticket.uid()) {
            @Override
            public byte[] atr() {
                return ticket.atr();
            }

            @Override
            public void reset() {
                ticket.reset();
            }

            @Override
            public void save(StateWriter out) {
                ticket.save(out);
            }

            @Override
            public void load(StateReader in) {
                ticket.load(in);
            }

            @Override
            protected byte[] process(byte[] command) {
                byte[] answer = ticket.transmit(command);
                assertThat(ticket.wroteMemory()).isFalse();
                if (Bytes.hex(command).contains("3C00")) {
                    answer[answer.length - 3] ^= 1;
                }
                return answer;
            }
        };
    }
}
