package org.cardwright.station.window.line;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;

class PaceTest {
    private final Pace pace = new Pace();

    @Test
    void aResumedBatchsEarlierCardsDoNotCount() {
        for (int second = 0; second <= 10; second++) {
            pace.record(Duration.ofSeconds(500 + second), 9000 + 2 * second);
        }

        assertThat(pace.cardsAnHour()).isEqualTo(7200);
        assertThat(pace.timeFor(3600)).contains(Duration.ofMinutes(30));
    }

    @Test
    void aLineThatStandsStillPromisesNoTime() {
        for (int second = 0; second < 100; second++) {
            pace.record(Duration.ofSeconds(second), Math.min(second, 30));
        }

        assertThat(pace.timeFor(10)).isEmpty();
    }

    @Test
    void aWholeShiftFitsInASmallChart() {
        int shift = 12 * 3600;
        for (int second = 0; second < shift; second++) {
            pace.record(Duration.ofSeconds(second), second);
        }

        assertThat(pace.history()).hasSizeBetween(60, 120).allMatch(point -> point.cardsAnHour() == 3600);
        assertThat(pace.history().get(pace.history().size() - 1).sinceStart().toHours())
                .isEqualTo(11);
    }
}
