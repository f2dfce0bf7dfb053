package org.cardwright.engine.desfire;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.cardwright.chips.samav2.KeyRef;
import org.cardwright.chips.samav2.SamAv2;
import org.cardwright.common.Secret;
import org.cardwright.common.Uid;
import org.cardwright.engine.encoding.RejectReason;
import org.cardwright.engine.line.BatchRequest;
import org.cardwright.engine.line.Outcome;
import org.cardwright.engine.rehearsal.Rehearsal;
import org.cardwright.engine.sam.AttachedSam;
import org.cardwright.engine.sam.SamReading;
import org.cardwright.engine.sam.StationSams;
import org.cardwright.engine.samav2.SamAv2Family;
import org.cardwright.engine.samav2.SamBatch;
import org.cardwright.engine.simulation.DirectLink;
import org.cardwright.engine.station.Station;
import org.cardwright.profiles.Chip;
import org.cardwright.simulator.card.SimulatedCard;
import org.cardwright.simulator.catalog.SimulatedChips;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A SAM AV3 under the profiles of the AV2. */
@SuppressWarnings("deprecation")
class SamAv3Test {
    private static final String INIT = "jalisco-sam-init";

    private Rehearsal rehearsal;
    private Station station;

    @BeforeEach
    void open(@TempDir Path folder) {
        rehearsal = new Rehearsal(folder.resolve("home"));
        station = rehearsal.station();
    }

    @AfterEach
    void close() {
        rehearsal.close();
    }

    @Test
    void itIsLoadedReadRaisedAndEncodesCards() throws Exception {
        BatchRequest request = withBlankAv3s(1);
        Uid serial = request.order().row(0).uid().orElseThrow();
        SamAv2Family family = new SamAv2Family();
        assertThat(family.read(station, new DirectLink(rehearsal.card(serial))).kind())
                .hasToString("Blank, not yet activated");

        assertThat(rehearsal.run(request).counts().encoded()).isEqualTo(1);
        assertThat(rehearsal.read(serial).chip()).isEqualTo("MIFARE SAM AV3");
        DirectLink link = new DirectLink(rehearsal.card(serial));
        family.write(station, link, 0, 77);
        SamReading reading = family.read(station, link);
        assertThat(reading.kind()).hasToString(INIT);
        assertThat(reading.counters().get(0).ceiling()).isEqualTo(77);

        StationSams.of(station).attach(AttachedSam.of(serial, Chip.SAM_AV2, null, false));
        BatchRequest cards = rehearsal.sample("jalisco", 1);
        assertThat(rehearsal.run(cards).counts().encoded()).isEqualTo(1);
        assertThat(station.ledger()
                        .card("jalisco", cards.order().row(0).uid().orElseThrow())
                        .orElseThrow()
                        .notes())
                .containsEntry("sam", serial.toString());
    }

    @Test
    void afterAnyFaultAtAnyExchangeItIsFinishedOnItsReturn() throws Exception {
        BatchRequest batch = rehearsal.survivesEveryFault(this::withBlankAv3s);

        for (int row = 0; row < batch.order().size(); row++) {
            SamAv2 sam = new SamAv2(
                    new DirectLink(rehearsal.card(batch.order().row(row).uid().orElseThrow())));
            assertThat(sam.version().orElseThrow().av3()).isTrue();
            assertThat(sam.holdsHostKey(KeyRef.MASTER, Secret.owning(new byte[16])))
                    .isFalse();
        }
    }

    @Test
    void oneThatSomebodyElseActivatedIsRejected() throws Exception {
        BatchRequest request = withBlankAv3s(1);
        SimulatedCard sam = rehearsal.card(request.order().row(0).uid().orElseThrow());
        assertThat(new SamAv2(new DirectLink(sam)).switchToAv2(Secret.owning(new byte[16])))
                .isTrue();

        assertThat(rehearsal.present(request, sam))
                .singleElement()
                .isInstanceOfSatisfying(
                        Outcome.Rejected.class,
                        rejected -> assertThat(rejected.reason()).isEqualTo(RejectReason.FOREIGN_KEYS));
    }

    private BatchRequest withBlankAv3s(int sams) {
        BatchRequest request = SamBatch.lent(rehearsal.sample(INIT, sams), station);
        for (int row = 0; row < sams; row++) {
            station.simulatedCards()
                    .put(SimulatedChips.blank(
                            "sam-av3",
                            request.order().row(row).uid().orElseThrow().bytes()));
        }
        return request;
    }
}
