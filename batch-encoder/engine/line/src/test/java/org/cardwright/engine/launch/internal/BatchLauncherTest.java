package org.cardwright.engine.launch.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.cardwright.common.Progress;
import org.cardwright.common.Refusal;
import org.cardwright.engine.line.BatchRequest;
import org.cardwright.engine.line.Batches;
import org.cardwright.engine.line.Line;
import org.cardwright.engine.line.LineStatus;
import org.cardwright.engine.rehearsal.Rehearsal;
import org.cardwright.engine.station.Station;
import org.cardwright.simulator.field.Timing;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BatchLauncherTest {
    @TempDir
    Path folder;

    private Station station;
    private BatchLauncher launcher;
    private BatchRequest request;

    @BeforeEach
    void open() {
        station = Station.createRehearsal(folder);
        launcher = BatchLauncher.of(station);
        request = new Rehearsal(station).sample("jalisco", 2);
    }

    @AfterEach
    void close() {
        station.close();
    }

    @Test
    void aFailedAttachClosesTheLineSoThatTheBatchCanStartAgain() {
        List<String> tooMany = IntStream.rangeClosed(0, Line.MAX_READERS)
                .mapToObj(number -> "Sample reader " + number)
                .toList();
        CardSource refused = CardSource.readers(tooMany, outcome -> {});

        assertThatThrownBy(() -> launcher.launch(Rehearsal.OPERATOR, request, refused, Progress.NONE))
                .isInstanceOf(Refusal.class)
                .hasMessageContaining(Integer.toString(Line.MAX_READERS));

        assertThat(Batches.of(station).latest().map(line -> line.status().state()))
                .contains(LineStatus.State.STOPPED);
        CardSource simulators = CardSource.simulators(station, 2, Timing.NONE, outcome -> {});
        try (Line line = launcher.launch(Rehearsal.OPERATOR, request, simulators, Progress.NONE)) {
            assertThat(Rehearsal.end(line).counts().encoded()).isEqualTo(2);
        }
    }

    @Test
    void aFailureWhileFollowingClosesTheLine() {
        assertThatThrownBy(() -> launcher.run(Rehearsal.OPERATOR, request, line -> {}, Progress.NONE, line -> {
                    throw new IllegalStateException("The terminal is closed");
                }))
                .hasMessage("The terminal is closed");

        assertThat(Batches.of(station).latest().map(line -> line.status().state()))
                .contains(LineStatus.State.STOPPED);
    }
}
