package org.cardwright.station.faults;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cardwright.chips.pcsc.PcscReaders;
import org.cardwright.chips.reader.CardReader;
import org.cardwright.common.Actor;
import org.cardwright.common.Progress;
import org.cardwright.common.Refusal;
import org.cardwright.common.Uid;
import org.cardwright.engine.grants.Grants;
import org.cardwright.engine.home.Home;
import org.cardwright.engine.line.BatchRequest;
import org.cardwright.engine.line.Batches;
import org.cardwright.engine.line.Line;
import org.cardwright.engine.line.LineStatus;
import org.cardwright.engine.line.Outcome;
import org.cardwright.engine.selftest.SelfTest;
import org.cardwright.engine.station.Station;
import org.cardwright.journal.ledger.CardStatus;
import org.cardwright.testing.SoftHsm;

/**
 * The station under test, with an operator who runs lot after lot and tries again whenever the station refuses. It
 * tells the campaign what happens, a line at a time, and waits for a line in answer to each upset.
 */
final class StationProcess implements Floor {
    static final Actor OPERATOR = Actor.rehearsing("sample-operator");

    private static final int READERS = 4;
    private static final Duration RETRY = Duration.ofMillis(100);

    /** Past a message's freshness and a grant's first moment, and past its last. */
    private static final Duration BEHIND = Duration.ofHours(-7);

    private static final Duration AHEAD = Duration.ofDays(Grants.DEFAULT_DAYS + 1);

    private final BufferedReader campaign =
            new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    private final MovedClock clock = new MovedClock();

    /** The arguments: the campaign's folder, seed and size, the first lot, the PC/SC reader, and each spent place as two numbers. */
    public static void main(String[] arguments) {
        Path folder = Path.of(arguments[0]);
        List<Lot> lots = Lot.all(Integer.parseInt(arguments[2]));
        Schedule schedule = new Schedule(Long.parseLong(arguments[1]), lots);
        for (int at = 5; at < arguments.length; at += 2) {
            schedule.take(new Schedule.Place(Integer.parseInt(arguments[at]), Integer.parseInt(arguments[at + 1])));
        }
        var unused = ProcessHandle.current()
                .parent()
                .orElseThrow()
                .onExit()
                .thenRun(() -> Runtime.getRuntime().halt(1));
        new StationProcess()
                .work(folder, lots.subList(Integer.parseInt(arguments[3]), lots.size()), schedule, arguments[4]);
    }

    private void work(Path folder, List<Lot> lots, Schedule schedule, String pcscReader) {
        Home home = Home.at(folder.resolve("disk/home"));
        try (Station maker = Station.open(Home.at(folder.resolve("maker")), Progress.NONE);
                Station station = persist(() -> Station.open(home, clock.withZone(ZoneOffset.UTC), Progress.NONE))) {
            persist(() -> {
                station.unlock(SoftHsm.PIN.toCharArray());
                return station;
            });
            for (Lot lot : lots) {
                BatchRequest request = lot.request(maker.bind(lot.profile()));
                say("lot", lot.number());
                persist(() -> run(
                        station,
                        lot,
                        request,
                        () -> lot.way() == Lot.Way.THROUGH_PCSCD
                                ? List.of(PcscReaders.open(pcscReader))
                                : readers(station, maker, lot, schedule)));
            }
        }
    }

    private List<? extends CardReader> readers(Station station, Station maker, Lot lot, Schedule schedule) {
        Pile pile = new Pile(
                lot,
                maker,
                station.simulatedCards(),
                uid -> station.ledger()
                        .card(lot.profile().name(), uid)
                        .filter(card -> card.status() == CardStatus.ENCODED)
                        .isPresent());
        return IntStream.rangeClosed(1, Math.min(READERS, lot.cards() / 2))
                .mapToObj(number -> new UnsteadyReader("Simulator " + number, pile, schedule, this))
                .toList();
    }

    private LineStatus run(
            Station station, Lot lot, BatchRequest request, Supplier<List<? extends CardReader>> readers) {
        if (clock.takeCorrection()) {
            new SelfTest(station).acceptClock(OPERATOR);
        }
        try (Line line = Batches.of(station).start(OPERATOR, request, Progress.NONE)) {
            line.attach(readers.get(), outcome -> {
                if (outcome instanceof Outcome.Encoded card) {
                    passed(lot, card.uid());
                } else if (outcome instanceof Outcome.AlreadyDone card) {
                    passed(lot, card.uid());
                }
            });
            say("running");
            while (!line.awaitEnd(RETRY)) {
                line.status().reason().ifPresent(reason -> say("held", reason));
                line.resume();
            }
            line.failure().ifPresent(refusal -> {
                throw refusal;
            });
            return line.status();
        }
    }

    private <T> T persist(Supplier<T> attempt) {
        while (true) {
            try {
                return attempt.get();
            } catch (Refusal refusal) {
                say("refused", refusal.message());
                LockSupport.parkNanos(RETRY.toNanos());
            }
        }
    }

    @Override
    public void strike(Upset upset, Schedule.Place place) {
        synchronized (campaign) {
            say("upset", upset, place.lot(), place.row());
            try {
                campaign.readLine();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        if (upset == Upset.CLOCK_AHEAD || upset == Upset.CLOCK_BEHIND) {
            clock.move(upset == Upset.CLOCK_AHEAD ? AHEAD : BEHIND, Campaign.UPSET_LASTS);
        }
    }

    @Override
    public void struck(Mishap mishap) {
        say("mishap", mishap);
    }

    @Override
    public void stranger(Lot lot, Uid uid) {
        say("stranger", lot.number(), uid);
    }

    @Override
    public void passed(Lot lot, Uid uid) {
        say("passed", lot.number(), uid);
    }

    /** In one write, so that a kill leaves no half of a line. */
    private static void say(Object... words) {
        System.out.writeBytes(Arrays.stream(words)
                .map(word -> word.toString().replace('\n', ' '))
                .collect(Collectors.joining("\t", "", "\n"))
                .getBytes(StandardCharsets.UTF_8));
    }
}
