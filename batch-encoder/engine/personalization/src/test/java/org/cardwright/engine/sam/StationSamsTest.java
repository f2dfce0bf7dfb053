package org.cardwright.engine.sam;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.cardwright.chips.calypso.KeyRef;
import org.cardwright.chips.calypso.SamC1;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.common.Message;
import org.cardwright.common.Outage;
import org.cardwright.common.Uid;
import org.cardwright.engine.home.Home;
import org.cardwright.engine.home.Mode;
import org.cardwright.engine.home.Settings;
import org.cardwright.engine.simulation.SimulatedReader;
import org.cardwright.engine.station.Station;
import org.cardwright.profiles.Chip;
import org.cardwright.simulator.calypso.SimulatedSamC1;
import org.cardwright.simulator.card.SimulatedCard;
import org.cardwright.simulator.field.Feeder;
import org.cardwright.simulator.field.Slot;
import org.cardwright.simulator.field.Timing;
import org.cardwright.simulator.store.CardStore;
import org.cardwright.simulator.store.MemoryCardStore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@SuppressWarnings("deprecation") // It also tests the adapters that keep the released signatures.
class StationSamsTest {
    private static final SamFamily FAMILY = new SamFamily() {
        @Override
        public Chip chip() {
            return Chip.SAM_C1;
        }

        @Override
        public Optional<Uid> identify(CardLink link) {
            return SamC1.on(link).map(SamC1::serial);
        }

        @Override
        public SamReading read(Station station, CardLink link) {
            throw new AssertionError("Lending reads nothing");
        }
    };

    /** Needs the key with this KIF. */
    private record Need(int kif) implements SamNeed<SamC1> {
        @Override
        public SamFamily family() {
            return FAMILY;
        }

        @Override
        public Message title() {
            return Message.verbatim("a sample SAM");
        }

        @Override
        public Optional<SamC1> open(CardLink link) throws CardException {
            SamC1 sam = SamC1.on(link).orElseThrow();
            return sam.memory().workKey(new KeyRef(kif, 1)).map(key -> sam);
        }

        @Override
        public SimulatedCard simulate(Uid serial) {
            SimulatedSamC1 sam = new SimulatedSamC1("sam-c1", serial.bytes());
            sam.install(kif, 1, new byte[10], new byte[16]);
            return sam;
        }
    }

    private static final Need LOAD = new Need(0x27);
    private static final Uid FIRST = Uid.fromHex("00000001");
    private static final Uid SECOND = Uid.fromHex("00000002");

    @TempDir
    Path folder;

    private final CardStore store = new MemoryCardStore();
    private final Map<String, SimulatedCard> inReaders = new ConcurrentHashMap<>();
    private final Map<String, Slot> slots = new ConcurrentHashMap<>();

    @Test
    void aRehearsalMakesASamForEachNeedAndKeepsIt() {
        Home home = home(Mode.REHEARSAL);
        try (StationSams sams = sams(home)) {
            assertThat(List.of(serial(sams, LOAD), serial(sams, new Need(0x30)), serial(sams, LOAD)))
                    .map(Uid::toString)
                    .containsExactly("C1F00001", "C1F00002", "C1F00001");
        }
        try (StationSams sams = sams(home)) {
            assertThat(serial(sams, new Need(0x30))).hasToString("C1F00002");
            assertThat(sams.attached()).hasSize(2).allMatch(AttachedSam::simulated);
        }
    }

    @Test
    void productionNeverSimulatesAndPassesOverASamWithoutTheKey() {
        StationSams sams = sams(home(Mode.PRODUCTION));
        attach(sams, "one", new Need(0x30), FIRST);
        assertThatThrownBy(() -> sams.borrow(LOAD)).isInstanceOf(Outage.class).hasMessageContaining("a sample SAM");

        attach(sams, "two", LOAD, SECOND);
        assertThat(serial(sams, LOAD)).isEqualTo(SECOND);
    }

    @Test
    void aSamThatLeavesIsAnOutageAndAnotherInItsPlaceIsRefused() {
        StationSams sams = sams(home(Mode.PRODUCTION));
        attach(sams, "one", LOAD, FIRST);
        try (SamLoan<SamC1> loan = sams.borrow(LOAD)) {
            slots.get("one").remove();
            assertThatThrownBy(loan.sam()::writeChallenge).isInstanceOf(Outage.class);
        }

        inReaders.put("one", LOAD.simulate(SECOND));
        assertThatThrownBy(() -> sams.borrow(LOAD)).hasMessageContainingAll("00000001", "00000002");

        inReaders.put("one", LOAD.simulate(FIRST));
        assertThat(serial(sams, LOAD)).isEqualTo(FIRST);
    }

    @Test
    void useIsSpreadOverTheSams() {
        StationSams sams = sams(home(Mode.PRODUCTION));
        attach(sams, "one", LOAD, FIRST);
        attach(sams, "two", LOAD, SECOND);

        assertThat(Stream.generate(() -> serial(sams, LOAD)).limit(4)).containsExactly(FIRST, SECOND, FIRST, SECOND);
    }

    @Test
    @Timeout(120)
    void thoseWhoWaitAreServedInTheOrderOfAskingEvenIfTheHolderAsksAgainAtOnce() throws Exception {
        FairQueue<String> queue = new FairQueue<>();
        queue.add("SAM");
        queue.take(any -> true);
        List<Integer> served = new CopyOnWriteArrayList<>();
        ExecutorService readers = Executors.newCachedThreadPool();
        List<Future<?>> turns = new ArrayList<>();
        for (int reader = 0; reader < 6; reader++) {
            int number = reader;
            turns.add(readers.submit(() -> {
                String sam = queue.take(any -> true).orElseThrow();
                served.add(number);
                queue.giveBack(sam);
                return sam;
            }));
            while (queue.waiting() <= reader) {
                Thread.sleep(1);
            }
        }

        queue.giveBack("SAM");
        queue.take(any -> true);

        assertThat(served).containsExactly(0, 1, 2, 3, 4, 5);
        for (Future<?> turn : turns) {
            turn.get();
        }
        readers.shutdown();
    }

    private Home home(Mode mode) {
        return Home.create(folder, mode, Settings.initial(null), made -> {});
    }

    private StationSams sams(Home home) {
        return new StationSams(home, () -> store, name -> {
            slots.put(name, new Slot(store, Timing.NONE));
            return new SimulatedReader(
                    name,
                    slots.get(name),
                    new Feeder(List.of(inReaders.get(name)).iterator()));
        });
    }

    private void attach(StationSams sams, String reader, Need holding, Uid serial) {
        inReaders.put(reader, holding.simulate(serial));
        sams.attach(AttachedSam.of(serial, Chip.SAM_C1, reader, false));
    }

    private static Uid serial(StationSams sams, Need need) {
        try (SamLoan<SamC1> loan = sams.borrow(need)) {
            return loan.sam().serial();
        }
    }
}
