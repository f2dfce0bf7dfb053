package org.cardwright.engine.remote;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.cardwright.common.Actor;
import org.cardwright.common.Bytes;
import org.cardwright.common.Progress;
import org.cardwright.engine.line.BatchRequest;
import org.cardwright.engine.line.Batches;
import org.cardwright.engine.line.Line;
import org.cardwright.engine.rehearsal.Rehearsal;
import org.cardwright.engine.samav2.SamBatch;
import org.cardwright.simulator.catalog.SimulatedChips;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RemoteHeadsTest {
    private static final Actor MACHINE = Actor.rehearsing("machine:sample-press");

    @TempDir
    Path folder;

    @Test
    void aMachineLoadsSamsOnlyWhenTheCustodiansWereToldOfIt() {
        try (Rehearsal rehearsal = new Rehearsal(folder);
                RemoteHeads heads = new RemoteHeads(rehearsal.station(), Rehearsal.TIMEOUT, outcome -> {})) {
            BatchRequest sams = SamBatch.lent(rehearsal.sample("jalisco-sam-use", 1), rehearsal.station());
            byte[] atr = SimulatedChips.byId("sam-av2")
                    .blank(sams.order().row(0).uid().orElseThrow().bytes())
                    .atr();
            List<Instruction> told = new CopyOnWriteArrayList<>();

            assertThat(purpose(rehearsal, sams)).doesNotContain("machine");
            try (Line line = rehearsal.start(sams)) {
                assertThatThrownBy(() -> heads.announce(MACHINE, "h1", "a", atr, told::add))
                        .hasMessageContaining("the station's own readers");
                assertThat(line.status().heads()).isEmpty();
            }

            assertThat(purpose(rehearsal, sams.withMachine(true))).contains("machine, which can learn those keys");
            try (Line line = rehearsal.start(sams.withMachine(true))) {
                await().atMost(Rehearsal.TIMEOUT).until(() -> {
                    heads.announce(MACHINE, "h1", "a", atr, told::add);
                    return told.stream().anyMatch(Instruction.Transmit.class::isInstance);
                });
                heads.answer(MACHINE, "h1", "a", 1, null, told::add);
            }
        }
    }

    @Test
    void closingDoesNotLeaveTheLineWaitingForAnAnswer() {
        List<Instruction> told = new CopyOnWriteArrayList<>();
        try (Rehearsal rehearsal = new Rehearsal(folder);
                Line line = rehearsal.start(rehearsal.sample("jalisco", 1))) {
            try (RemoteHeads heads =
                    new RemoteHeads(rehearsal.station(), Rehearsal.TIMEOUT.multipliedBy(2), outcome -> {})) {
                await().atMost(Rehearsal.TIMEOUT).until(() -> {
                    heads.announce(
                            MACHINE, "h1", "a", Bytes.fromHex("3B8180018080").toArray(), told::add);
                    return told.stream().anyMatch(Instruction.Transmit.class::isInstance);
                });
            }
            line.stop();

            assertThat(line.awaitEnd(Rehearsal.TIMEOUT)).isTrue();
        }
    }

    private static String purpose(Rehearsal rehearsal, BatchRequest request) {
        return Batches.of(rehearsal.station())
                .keyRelease(Rehearsal.OPERATOR, request, Progress.NONE, ready -> {})
                .orElseThrow()
                .purpose()
                .toString();
    }
}
