package org.cardwright.station.api;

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
