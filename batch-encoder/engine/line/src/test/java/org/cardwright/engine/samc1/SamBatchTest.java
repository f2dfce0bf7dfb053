package org.cardwright.engine.samc1;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import org.cardwright.chips.calypso.CalypsoCard;
import org.cardwright.chips.calypso.KeyRole;
import org.cardwright.chips.calypso.SamC1;
import org.cardwright.chips.calypso.SecureSession;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.common.Actor;
import org.cardwright.common.Bytes;
import org.cardwright.common.Refusal;
import org.cardwright.common.Role;
import org.cardwright.common.Uid;
import org.cardwright.engine.line.BatchRequest;
import org.cardwright.engine.rehearsal.Rehearsal;
import org.cardwright.engine.sam.AttachedSam;
import org.cardwright.engine.sam.SamReading;
import org.cardwright.engine.sam.StationSams;
import org.cardwright.engine.simulation.DirectLink;
import org.cardwright.engine.station.Station;
import org.cardwright.profiles.Chip;
import org.cardwright.simulator.calypso.SimulatedSamC1;
import org.cardwright.simulator.catalog.SimulatedChips;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@SuppressWarnings("deprecation") // It also tests the adapters that keep the released signatures.
class SamBatchTest {
    private static final Actor CUSTODIAN = new Actor("sample-custodian", Set.of(Role.CUSTODIAN));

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
    @CsvSource({"cpx, SAM-CPX, 9", "cp, SAM-CP, 6", "cl, SAM-CL, 4", "cv, SAM-CV, 3"})
    void eachKindGetsItsOwnKeysAndIsLocked(String profile, String kind, int workKeys) throws CardException {
        BatchRequest request = batch(profile, 1);

        assertThat(rehearsal.run(request).counts().encoded()).isEqualTo(1);

        CardLink link = new DirectLink(rehearsal.card(serialOf(request)));
        SamReading reading = SamC1Family.INSTANCE.read(rehearsal.station(), link);
        assertThat(reading.kind()).hasToString(kind);
        assertThat(reading.keys())
                .hasSize(4 + workKeys)
                .noneMatch(key -> key.name().isEmpty());
        assertThat(reading.counters()).hasSize(27);
        assertThat(SamC1.on(link).orElseThrow().isLocked()).isTrue();
    }

    @Test
    void aSamMadeHereInitializesCardsThatAnotherMadeHereCanLoad() throws CardException {
        Station station = rehearsal.station();
        BatchRequest initializing = batch("cpx", 1);
        rehearsal.run(initializing);
        BatchRequest loading = batch("cl", 1);
        rehearsal.run(loading);
        StationSams.of(station).attach(AttachedSam.of(serialOf(initializing), Chip.SAM_C1, null, false));
        BatchRequest cards = rehearsal.sample("quito", 1);
        rehearsal.present(cards, SimulatedChips.blank("calypso", serialOf(cards).bytes()));
        assertThat(station.ledger()
                        .card("quito", serialOf(cards))
                        .orElseThrow()
                        .notes()
                        .get("sam"))
                .startsWith(serialOf(initializing).toString());

        CardLink link = new DirectLink(rehearsal.card(serialOf(loading)));
        SamC1Family.INSTANCE.unlock(station, link, Optional.empty());
        CalypsoCard card = new CalypsoCard(new DirectLink(rehearsal.card(serialOf(cards))));
        card.select(Bytes.fromHex("315449432E494341"));
        try (SecureSession session = card.openSession(SamC1.on(link).orElseThrow(), KeyRole.LOAD)) {
            session.reload(150, 0, 0);
            session.commit();
        }

        assertThat(card.purse().balance()).isEqualTo(150);
        assertThat(SamC1Family.INSTANCE.read(station, link).countersInUse())
                .containsExactly(new SamReading.Counter(4, 1, 1000));
    }

    @Test
    void everyFaultAtEveryExchangeEndsInAFinishedSam() {
        rehearsal.survivesEveryFault(sams -> batch("cl", sams));
    }

    @Test
    void aBatchTakesTwoDifferentPeople() {
        BatchRequest alone = rehearsal.sample("quito-sam-cv", 1);

        assertThatThrownBy(() -> rehearsal.start(alone)).hasMessageContaining("two people");
        assertThatThrownBy(() -> rehearsal.start(alone.withSecond(Rehearsal.OPERATOR)))
                .isInstanceOf(Refusal.class);
        assertThatThrownBy(() -> rehearsal.start(alone.withSecond(new Actor("sample-agent", Set.of(Role.DESK_AGENT)))))
                .isInstanceOf(Refusal.class);
    }

    @Test
    void aSamWithAWorkKeyIsNotGivenMore() throws CardException {
        BatchRequest request = batch("cl", 1);
        SimulatedSamC1 sam = new SimulatedSamC1("sam-c1", serialOf(request).bytes());
        sam.install(0x30, 0x79, new byte[10], new byte[16]);

        rehearsal.present(request, sam);

        assertThat(rehearsal
                        .station()
                        .ledger()
                        .card("quito-sam-cl", serialOf(request))
                        .orElseThrow()
                        .detail())
                .contains("holds work keys already");
        assertThat(SamC1.on(new DirectLink(sam)).orElseThrow().memory().workKeys())
                .hasSize(1);
    }

    @Test
    void aSamFromAnUnknownSupplierIsNamed() {
        BatchRequest request = batch("cl", 1);
        SimulatedSamC1 sam = new SimulatedSamC1("sam-c1", serialOf(request).bytes());
        sam.installSystemKey(0xE1, 0x42, new byte[10], new byte[16]);

        rehearsal.present(request, sam);

        assertThat(rehearsal
                        .station()
                        .ledger()
                        .card("quito-sam-cl", serialOf(request))
                        .orElseThrow()
                        .detail())
                .contains("KIF E1 KVC 42");
    }

    private BatchRequest batch(String kind, int sams) {
        return rehearsal.sample("quito-sam-" + kind, sams).withSecond(CUSTODIAN);
    }

    private static Uid serialOf(BatchRequest request) {
        return request.order().row(0).uid().orElseThrow();
    }
}
