package org.cardwright.station.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RateLimitTest {
    private final AtomicLong now = new AtomicLong();
    private final RateLimit limit = new RateLimit(10, now::get);

    private long allowedOf(int requests) {
        return IntStream.range(0, requests).filter(request -> limit.allows()).count();
    }

    @Test
    void allowsItsRateAndSavesUpNoMoreThanASecond() {
        assertThat(allowedOf(50)).isEqualTo(10);
        now.addAndGet(Duration.ofMillis(500).toNanos());
        assertThat(allowedOf(50)).isEqualTo(5);
        now.addAndGet(Duration.ofHours(1).toNanos());
        assertThat(allowedOf(50)).isEqualTo(10);
    }
}
