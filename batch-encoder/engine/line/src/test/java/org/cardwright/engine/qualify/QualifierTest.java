package org.cardwright.engine.qualify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Predicate;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.chips.reader.CardLostException;
import org.cardwright.chips.reader.CardReader;
import org.cardwright.common.Bytes;
import org.cardwright.common.Progress;
import org.cardwright.common.Uid;
import org.cardwright.engine.line.BatchRequest;
import org.cardwright.engine.qualify.Qualification.CardState;
import org.cardwright.engine.qualify.Qualification.Finding;
import org.cardwright.engine.qualify.Qualification.Verdict;
import org.cardwright.engine.rehearsal.Rehearsal;
import org.cardwright.engine.simulation.SimulatedLink;
import org.cardwright.simulator.card.SimulatedCard;
import org.cardwright.simulator.catalog.SimulatedChips;
import org.cardwright.simulator.field.Fault;
import org.cardwright.simulator.field.Slot;
import org.cardwright.simulator.field.Timing;
import org.cardwright.simulator.store.MemoryCardStore;
import org.cardwright.testing.Project;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class QualifierTest {
    private static final CardReader SIMULATOR = Qualifier.simulatedReader("classic-1k", Timing.NONE);

    @TempDir
    static Path folder;

    private static Rehearsal rehearsal;
    private static Qualifier qualifier;

    private final Slot slot = new Slot(new MemoryCardStore(), Timing.NONE);
    private final CardLink link = new SimulatedLink(slot);

    @BeforeAll
    static void open() {
        rehearsal = new Rehearsal(folder);
        qualifier = new Qualifier(rehearsal.station());
    }

    @AfterAll
    static void close() {
        rehearsal.close();
    }

    @ParameterizedTest
    @CsvSource({
        "desfire-ev1-2k, AS_DELIVERED, 0",
        "desfire-ev3, AS_DELIVERED, 0",
        "classic-1k, AS_DELIVERED, 1",
        "classic-4k, AS_DELIVERED, 1",
        "ultralight-ev1, CHANGED_FOR_GOOD, 0",
        "calypso, CHANGED_FOR_GOOD, 1",
        "cipurse, AS_DELIVERED, 1",
        "cipurse-l, AS_DELIVERED, 3"
    })
    void everyAssumptionHoldsOnTheSimulator(String chip, CardState state, int untried) throws IOException {
        slot.insert(blank(chip));

        Qualification report = qualify(link, true);

        assertThat(with(report, Verdict.BROKEN)).isEmpty();
        assertThat(with(report, Verdict.NOT_TRIED)).hasSize(untried);
        assertThat(report.cardState()).isEqualTo(state);
        assertThat(report.commands())
                .isNotEmpty()
                .noneMatch(time -> time.command().isEmpty());
        assertThat(Files.readString(qualifier.fileOf(report))
                        .replace(report.uid().toString(), "")
                        .replace(report.atr().toString(), ""))
                .doesNotContainPattern("[0-9A-Fa-f]{10}");
    }

    @ParameterizedTest
    @ValueSource(strings = {"desfire-ev1", "classic-1k", "ultralight-ev1", "calypso", "cipurse"})
    void aCardThatIsPulledIsAsDeliveredAfterTheNextRun(String chip) {
        slot.insert(blank(chip));
        Qualifier.Spare spare = qualifier.meet(Rehearsal.OPERATOR, SIMULATOR, link);
        int met = slot.exchanges();
        slot.insert(blank(chip));
        run(link, spare, false);
        int exchanges = slot.exchanges();
        int step = Project.longRun() ? 1 : 1 + exchanges / 12;

        for (int exchange = met + 1; exchange < exchanges; exchange += step) {
            SimulatedCard card = blank(chip);
            slot.insert(card, Fault.pulledAfter(exchange));
            assertThat(run(link, spare, false).passed()).isFalse();

            slot.insert(card);
            Qualification again = run(link, spare, false);
            assertThat(with(again, Verdict.BROKEN))
                    .as("pulled after %d", exchange)
                    .isEmpty();
            assertThat(again.cardState()).isEqualTo(CardState.AS_DELIVERED);
        }
    }

    @Test
    void aStoppedRunLeavesADesfireThatTheLineTakes() {
        BatchRequest request = rehearsal.sample("jalisco", 1);
        SimulatedCard card = SimulatedChips.blank(
                "desfire-ev1", request.order().row(0).uid().orElseThrow().bytes());
        slot.insert(card);
        Qualifier.Spare spare = qualifier.meet(Rehearsal.OPERATOR, SIMULATOR, link);
        Progress stopsLate = (done, total) -> {
            if (done == total - 1) {
                throw new CancellationException();
            }
        };

        assertThatThrownBy(() -> qualifier.run(Rehearsal.OPERATOR, SIMULATOR, link, spare, false, stopsLate))
                .isInstanceOf(CancellationException.class);
        slot.remove();
        rehearsal.present(request, card);

        assertThat(rehearsal.read(spare.uid()).profiles()).containsExactly("jalisco");
        slot.insert(card);
        assertThatThrownBy(() -> qualify(link, true)).hasMessageContaining("is not blank");
    }

    @Test
    void aCounterfeitDesfireFailsTheSignatureCheckAlone() {
        slot.insert(blank("desfire-counterfeit"));

        assertThat(with(qualify(link, false), Verdict.BROKEN))
                .singleElement()
                .satisfies(finding -> assertThat(finding.id()).isEqualTo("desfire.originality"));
    }

    @Test
    void aDesfireWithoutGetIsoFileIdsBreaksThatAssumptionAlone() {
        slot.insert(blank("desfire-ev1"));

        Qualification report = qualify(answering(0x61, "911C"), false);

        assertThat(with(report, Verdict.BROKEN)).singleElement().satisfies(finding -> {
            assertThat(finding.id()).isEqualTo("desfire.isoIds");
            assertThat(finding.detail().orElseThrow().toString()).contains("911C");
        });
        assertThat(report.passed()).isFalse();
        assertThat(report.cardState()).isEqualTo(CardState.AS_DELIVERED);
    }

    @Test
    void aTicketThatAcknowledgesWritesAndDropsThemIsFoundOut() {
        slot.insert(blank("ultralight-ev1"));

        assertThat(with(qualify(answering(0xD6, "9000"), true), Verdict.BROKEN))
                .extracting(Finding::id)
                .containsExactly("ultralight.page");
    }

    @Test
    void aTicketThatKeepsTheTrialsMarkDoesNotPass() {
        slot.insert(blank("ultralight-ev1"));
        Set<Bytes> written = new HashSet<>();

        // The page is cleared before the trial and after it, with the same command.
        Qualification report = qualify(
                answering(command -> command[1] == (byte) 0xD6 && !written.add(Bytes.of(command)), "9000"), false);

        assertThat(with(report, Verdict.BROKEN)).isEmpty();
        assertThat(report.cardState()).isEqualTo(CardState.NOT_RESTORED);
        assertThat(report.passed()).isFalse();
    }

    @Test
    void leaveForOneCardDoesNotCoverAnother() {
        slot.insert(blank("ultralight-ev1"));
        Qualifier.Spare other =
                new Qualifier.Spare("MIFARE Ultralight", Uid.fromHex("04A1000000FFFF"), Optional.empty());

        assertThatThrownBy(() -> run(link, other, true)).hasMessageContaining("Nothing was written");
    }

    private CardLink answering(int instruction, String answer) {
        return answering(command -> (command[1] & 0xFF) == instruction, answer);
    }

    /** The card in the slot, except that some commands get this answer and never reach it. */
    private CardLink answering(Predicate<byte[]> kept, String answer) {
        return new CardLink() {
            @Override
            public byte[] atr() {
                return link.atr();
            }

            @Override
            public byte[] transmit(byte[] command) throws CardLostException {
                return kept.test(command) ? Bytes.fromHex(answer).toArray() : link.transmit(command);
            }

            @Override
            public void reset() {
                slot.reset();
            }
        };
    }

    private static Qualification qualify(CardLink card, boolean irreversible) {
        return run(card, qualifier.meet(Rehearsal.OPERATOR, SIMULATOR, card), irreversible);
    }

    private static Qualification run(CardLink card, Qualifier.Spare spare, boolean irreversible) {
        return qualifier.run(Rehearsal.OPERATOR, SIMULATOR, card, spare, irreversible, Progress.NONE);
    }

    private static List<Finding> with(Qualification report, Verdict verdict) {
        return report.findings().stream()
                .filter(finding -> finding.verdict() == verdict)
                .toList();
    }

    private static SimulatedCard blank(String chip) {
        return SimulatedChips.blank(chip, SimulatedChips.byId(chip).sampleUid(1));
    }
}
