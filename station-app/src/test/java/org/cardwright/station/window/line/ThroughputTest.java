package org.cardwright.station.window.line;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;

class ThroughputTest {
    private final Throughput throughput = new Throughput();

    @Test
    void aResumedBatchsEarlierCardsDoNotCount() {
        for (int second = 0; second <= 10; second++) {
            throughput.record(Duration.ofSeconds(500 + second), 9000 + 2 * second);
        }

        assertThat(throughput.cardsAnHour()).isEqualTo(7200);
        assertThat(throughput.timeFor(3600)).contains(Duration.ofMinutes(30));
    }

    @Test
    void aLineThatStandsStillPromisesNoTime() {
        for (int second = 0; second < 100; second++) {
            throughput.record(Duration.ofSeconds(second), Math.min(second, 30));
        }

        assertThat(throughput.timeFor(10)).isEmpty();
    }

    @Test
    void aWholeShiftFitsInASmallChart() {
        int shift = 12 * 3600;
        for (int second = 0; second < shift; second++) {
            throughput.record(Duration.ofSeconds(second), second);
        }

        assertThat(throughput.history()).hasSizeBetween(60, 120).allMatch(point -> point.cardsAnHour() == 3600);
        assertThat(throughput
                        .history()
                        .get(throughput.history().size() - 1)
                        .sinceStart()
                        .toHours())
                .isEqualTo(11);
    }
}
