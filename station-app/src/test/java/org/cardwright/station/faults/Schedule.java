package org.cardwright.station.faults;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Which fault strikes where. It follows from the seed; how the readers' threads interleave does not. */
final class Schedule {
    /** A row of a lot. */
    record Place(int lot, int row) {}

    private static final int CARDS_FOR_EACH_UPSET = 15_000;
    private static final double VISITS_WITH_A_MISHAP = 0.35;

    private static final List<Mishap> MISHAPS = List.of(Mishap.values());

    private final long seed;
    private final Map<Place, Upset> upsets = new HashMap<>();

    Schedule(long seed, List<Lot> lots) {
        this.seed = seed;
        Random random = new Random(seed);
        List<Lot> simulated =
                lots.stream().filter(lot -> lot.way() != Lot.Way.THROUGH_PCSCD).toList();
        int cards = simulated.stream().mapToInt(Lot::cards).sum();
        List<Place> places = simulated.stream()
                .flatMap(lot -> IntStream.range(0, lot.cards()).mapToObj(row -> new Place(lot.number(), row)))
                .toList();
        for (int round = 0; round <= cards / CARDS_FOR_EACH_UPSET; round++) {
            for (Upset upset : Upset.values()) {
                Place place;
                do {
                    // Every other round treats the lots alike, so that the small ones of SAMs get their turn.
                    Lot lot = simulated.get(random.nextInt(simulated.size()));
                    place = round % 2 == 0
                            ? places.get(random.nextInt(cards))
                            : new Place(lot.number(), random.nextInt(lot.cards()));
                } while (upsets.putIfAbsent(place, upset) != null);
            }
        }
    }

    /** The upset at this place, if it has not been taken yet. */
    synchronized Optional<Upset> take(Place place) {
        return Optional.ofNullable(upsets.remove(place));
    }

    /** The dice for a card's visit. Visits count from 0. */
    SplittableRandom dice(Place place, int visit) {
        long mixed = seed;
        for (int part : new int[] {place.lot(), place.row(), visit}) {
            mixed = new SplittableRandom(mixed + part).nextLong();
        }
        return new SplittableRandom(mixed);
    }

    static Optional<Mishap> mishap(SplittableRandom dice) {
        Mishap drawn = MISHAPS.get(dice.nextInt(MISHAPS.size()));
        return dice.nextDouble() < VISITS_WITH_A_MISHAP ? Optional.of(drawn) : Optional.empty();
    }
}
