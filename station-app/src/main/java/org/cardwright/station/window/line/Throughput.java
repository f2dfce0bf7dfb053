package org.cardwright.station.window.line;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Cards an hour over the last minute, and a history of that which stays small however long the shift. */
final class Throughput {
    private static final Duration WINDOW = Duration.ofMinutes(1);
    private static final Duration SHORTEST_SPAN = Duration.ofSeconds(2);
    private static final int MOST_POINTS = 120;
    private static final double MILLIS_AN_HOUR = 3_600_000;

    record Point(Duration sinceStart, long cardsAnHour) {}

    private record Sample(Duration time, int encoded) {}

    private final Deque<Sample> recent = new ArrayDeque<>();
    private List<Point> history = List.of();
    private Duration step = Duration.ofSeconds(1);
    private Duration start = Duration.ZERO;

    /** The time is on any steady clock; the count may start above zero, as in a resumed batch. */
    void record(Duration time, int encoded) {
        if (recent.isEmpty()) {
            start = time;
        }
        recent.addLast(new Sample(time, encoded));
        while (time.minus(recent.getFirst().time()).compareTo(WINDOW) > 0) {
            recent.removeFirst();
        }
        Duration sinceStart = time.minus(start);
        Duration due = history.isEmpty()
                ? SHORTEST_SPAN
                : history.get(history.size() - 1).sinceStart().plus(step);
        if (sinceStart.compareTo(due) >= 0) {
            extendHistory(new Point(sinceStart, cardsAnHour()));
        }
    }

    /** Zero until there is enough to go by. */
    long cardsAnHour() {
        Duration span = recent.isEmpty()
                ? Duration.ZERO
                : recent.getLast().time().minus(recent.getFirst().time());
        if (span.compareTo(SHORTEST_SPAN) < 0) {
            return 0;
        }
        return Math.round(
                (recent.getLast().encoded() - recent.getFirst().encoded()) * MILLIS_AN_HOUR / span.toMillis());
    }

    Optional<Duration> timeFor(int cards) {
        long rate = cardsAnHour();
        return rate <= 0
                ? Optional.empty()
                : Optional.of(Duration.ofHours(cards).dividedBy(rate));
    }

    List<Point> history() {
        return history;
    }

    private void extendHistory(Point point) {
        List<Point> points = new ArrayList<>(history);
        points.add(point);
        int every = points.size() > MOST_POINTS ? 2 : 1;
        step = step.multipliedBy(every);
        history = IntStream.range(0, points.size())
                .filter(index -> index % every == 0)
                .mapToObj(points::get)
                .toList();
    }
}
