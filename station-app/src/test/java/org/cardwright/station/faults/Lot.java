package org.cardwright.station.faults;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cardwright.common.Actor;
import org.cardwright.common.Serial;
import org.cardwright.common.Uid;
import org.cardwright.engine.chips.internal.StationChips;
import org.cardwright.engine.line.BatchRequest;
import org.cardwright.engine.order.Order;
import org.cardwright.engine.order.OrderRules;
import org.cardwright.engine.station.Station;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.MasterKey;
import org.cardwright.profiles.Profile;
import org.cardwright.profiles.library.Profiles;
import org.cardwright.simulator.card.SimulatedCard;
import org.cardwright.simulator.catalog.SimulatedChip;
import org.cardwright.simulator.catalog.SimulatedChips;
import org.cardwright.simulator.store.CardStore;

/** One batch of the campaign. The lots follow from the campaign's size alone, so each process can work them out. */
public record Lot(int number, Profile profile, int cards, Way way) {
    /** How the cards come to the station. */
    public enum Way {
        LISTED,
        /** The order has serials and no UIDs. */
        AS_THEY_COME,
        THROUGH_PCSCD
    }

    static final int MAX_CARDS = 400_000;

    /** In thousandths of the campaign. The chips that are quick to simulate carry the bulk. */
    private static final Map<String, Integer> SHARES = Map.of(
            "jalisco",
            50,
            "tesc-classic",
            30,
            "tesc-desfire",
            10,
            "apolopay",
            150,
            "example",
            300,
            "artesp",
            10,
            "artesp-exempt",
            10,
            "quito",
            10,
            "quito-ticket",
            200);

    private static final int SAM_SHARE = 1;
    private static final int CARDS_FOR_ONE_THROUGH_PCSCD = 10_000;

    /** A lot for each built-in profile, one through pcscd, and what is left of the size on unlisted cards. */
    static List<Lot> all(int size) {
        List<Lot> lots = new ArrayList<>();
        for (String name : Profiles.builtInNames()) {
            int cards = Math.max(2, size * SHARES.getOrDefault(name, SAM_SHARE) / 1000);
            lots.add(new Lot(lots.size(), Profiles.builtIn(name), cards, Way.LISTED));
        }
        lots.add(new Lot(
                lots.size(),
                Profiles.builtIn("jalisco"),
                Math.max(1, size / CARDS_FOR_ONE_THROUGH_PCSCD),
                Way.THROUGH_PCSCD));
        int left = size - lots.stream().mapToInt(Lot::cards).sum();
        lots.add(new Lot(lots.size(), Profiles.builtIn("example"), Math.max(2, left), Way.AS_THEY_COME));
        return lots;
    }

    /** The rows past the lot's last give UIDs for strangers. */
    List<Uid> uids(BoundProfile bound, int from, int until) {
        SimulatedChip chip = SimulatedChips.byId(StationChips.simulatedModel(bound));
        Uid first = Uid.of(chip.sampleUid(firstNumber()));
        return IntStream.range(from, until)
                .mapToObj(row -> profile.serialIsCardsOwn()
                        ? Serial.of(first).plus(row).asUid(first.length())
                        : Uid.of(chip.sampleUid(firstNumber() + row)))
                .toList();
    }

    public List<Uid> uids(BoundProfile bound) {
        return uids(bound, 0, cards);
    }

    BatchRequest request(BoundProfile bound) {
        List<Uid> uids = uids(bound);
        Order order = Order.generate(
                "lot " + number,
                profile.serialIsCardsOwn() ? Serial.of(uids.get(0)) : new Serial(firstNumber()),
                cards,
                OrderRules.of(bound),
                row -> way == Way.AS_THEY_COME ? Optional.empty() : Optional.of(uids.get(row)),
                row -> profile.exampleColumns());
        BatchRequest request = BatchRequest.of(profile, order);
        return profile.chip().isSam()
                ? request.withSecond(Actor.rehearsing("sample-second"))
                        .withMasterKeys(bound.layout().loadedMasterKeys().stream()
                                .collect(Collectors.toMap(
                                        MasterKey::label, Station::rehearsalValue, (one, same) -> one)))
                : request;
    }

    /** The card as it is stored, or else as its maker delivers it. */
    public SimulatedCard card(CardStore store, Station maker, BoundProfile bound, Uid uid) {
        return store.find(uid.bytes())
                .orElseGet(() -> StationChips.of(maker).simulatedBlank(bound, uid, profile.exampleColumns()));
    }

    private long firstNumber() {
        return 1L + (long) number * MAX_CARDS;
    }

    @Override
    public String toString() {
        return "lot " + number + " (" + profile.name() + ")";
    }
}
