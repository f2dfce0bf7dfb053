package org.cardwright.station.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.cardwright.common.Closer;
import org.cardwright.common.Progress;
import org.cardwright.common.Uid;
import org.cardwright.engine.home.Home;
import org.cardwright.engine.home.Mode;
import org.cardwright.engine.home.TokenChoice;
import org.cardwright.engine.station.Station;
import org.cardwright.simulator.store.CardStore;
import org.cardwright.simulator.store.FolderCardStore;
import org.cardwright.station.Cli;
import org.cardwright.testing.Pcscd;
import org.cardwright.testing.Project;
import org.cardwright.testing.SmallDisk;
import org.cardwright.testing.SoftHsm;

/** Sets up a factory and its authority, and has a station's process work through the lots while faults strike. */
final class Campaign implements AutoCloseable {
    static final Duration UPSET_LASTS = Duration.ofMillis(800);

    /** How long a station may go without passing a card. */
    static final Duration TIMEOUT = Duration.ofMinutes(3);

    private static final long DISK_BYTES = 160_000_000;
    private static final long DISK_BYTES_A_CARD = 8000;
    private static final int KILLED = 128 + 9;

    /** A card of a lot. */
    record Card(int lot, Uid uid) {}

    private final Path folder;
    private final long seed;
    private final int size;
    private final List<Lot> lots;
    private final Closer parts = new Closer();
    private final List<Integer> spentPlaces = new ArrayList<>();
    private final Map<String, Integer> faults = new TreeMap<>();
    private final Set<Card> passed = new LinkedHashSet<>();
    private final Set<Card> strangers = new LinkedHashSet<>();
    private final Deque<Uid> forPcscd = new ArrayDeque<>();

    private SoftHsm token;
    private SmallDisk disk;
    private AuthoritySite site;
    private PcscBench bench;
    private CardStore cards;
    private Process station;
    private int lot;
    private Instant lastAdvance;

    Campaign(Path folder, long seed, int size) {
        this.folder = folder;
        this.seed = seed;
        this.size = size;
        lots = Lot.all(size);
    }

    /** Returns the station's home as the campaign left it, copied from its disk and open. */
    Station run() throws IOException, InterruptedException {
        setUp();
        do {
            start();
        } while (follow() == KILLED);
        copy(disk.fromOutside().resolve("home"), folder.resolve("home"));
        Station left = parts.add(Station.open(Home.at(folder.resolve("home")), Progress.NONE));
        left.unlock(SoftHsm.PIN.toCharArray());
        return left;
    }

    private void setUp() throws IOException, InterruptedException {
        token = parts.add(SoftHsm.create());
        site = parts.add(new AuthoritySite(folder.resolve("authority")));
        disk = parts.add(new SmallDisk(folder.resolve("disk"), DISK_BYTES + size * DISK_BYTES_A_CARD));
        cards = parts.add(FolderCardStore.open(folder.resolve("cards")));
        bench = parts.add(new PcscBench(folder.resolve("pcscd"), cards));
        Station.createRehearsal(folder.resolve("maker")).close();
        Path home = folder.resolve("new-home");
        TokenChoice choice = new TokenChoice(SoftHsm.library().toString(), token.label());
        try (Station made = Station.create(home, Mode.REHEARSAL, choice, SoftHsm.PIN.toCharArray(), unused -> {})) {
            site.enrol(made, folder.resolve("enrolment"));
        }
        // Cards do not stop working when a disk is full.
        Files.createSymbolicLink(home.resolve("simulator"), folder.resolve("cards"));
        copy(home, disk.fromOutside().resolve("home"));
    }

    private void start() throws IOException {
        ProcessBuilder builder = Cli.java(
                        StationProcess.class,
                        Stream.concat(
                                        Stream.of(
                                                folder,
                                                seed,
                                                size,
                                                lot,
                                                bench.pcscd().readerName(0)),
                                        spentPlaces.stream())
                                .toList())
                .redirectError(ProcessBuilder.Redirect.appendTo(log().toFile()));
        builder.environment().putAll(SoftHsm.environment());
        builder.environment().put(Pcscd.SOCKET_VARIABLE, bench.pcscd().socket().toString());
        if (Project.longRun()) {
            builder.command().remove("-XX:TieredStopAtLevel=1");
        }
        station = disk.enter(builder).start();
        parts.add((AutoCloseable) station::destroyForcibly);
        lastAdvance = Instant.now();
    }

    /** Answers the station until it ends, and returns its exit code. */
    private int follow() throws IOException, InterruptedException {
        BufferedReader said = station.inputReader(StandardCharsets.UTF_8);
        for (String line = said.readLine(); line != null; line = said.readLine()) {
            String[] words = line.split("\t", -1);
            switch (words[0]) {
                case "passed" -> pass(card(words));
                case "stranger" -> strangers.add(card(words));
                case "mishap" -> count(words[1]);
                case "lot" -> begin(lots.get(Integer.parseInt(words[1])), line);
                case "upset" -> {
                    note(line);
                    spentPlaces.addAll(List.of(Integer.valueOf(words[2]), Integer.valueOf(words[3])));
                    strike(Upset.valueOf(words[1]));
                }
                default -> {
                    note(line);
                    site.approveRequests();
                    assertThat(Instant.now())
                            .as("stuck in %s: %s", lots.get(lot), line)
                            .isBefore(lastAdvance.plus(TIMEOUT));
                    feedPcscd(words[0].equals("running"));
                }
            }
        }
        assertThat(station.waitFor()).as(Files.readString(log())).isIn(0, KILLED);
        return station.exitValue();
    }

    private void begin(Lot next, String line) throws IOException {
        note(line);
        lot = next.number();
        lastAdvance = Instant.now();
        if (next.way() == Lot.Way.THROUGH_PCSCD) {
            forPcscd.clear();
            forPcscd.addAll(next.uids(site.station().bind(next.profile())));
        }
    }

    private void pass(Card card) throws IOException, InterruptedException {
        lastAdvance = Instant.now();
        feedPcscd(passed.add(card));
    }

    private void feedPcscd(boolean readerIsFree) throws IOException, InterruptedException {
        if (readerIsFree && station.isAlive() && !forPcscd.isEmpty()) {
            count("PCSCD_RESTARTED");
            bench.interrupt(forPcscd.remove(), new SplittableRandom(seed + forPcscd.size()));
        }
    }

    private void strike(Upset upset) throws IOException, InterruptedException {
        count(upset.name());
        switch (upset) {
            case KILLED -> kill();
            case KILLED_ON_A_FULL_DISK, DISK_FULL -> {
                disk.fill();
                letStationFeelIt();
                if (upset == Upset.KILLED_ON_A_FULL_DISK) {
                    kill();
                }
                disk.free();
            }
            case TOKEN_RESTARTED -> {
                token.remove();
                letStationFeelIt();
                token.putBack();
            }
            case AUTHORITY_RESTARTED -> {
                site.close();
                letStationFeelIt();
                site.start();
            }
            case CLOCK_AHEAD, CLOCK_BEHIND -> goOn();
        }
    }

    private void letStationFeelIt() throws InterruptedException {
        goOn();
        Thread.sleep(UPSET_LASTS.toMillis());
    }

    /** By its handle, which leaves what it said to be read. */
    private void kill() throws InterruptedException {
        station.toHandle().destroyForcibly();
        station.waitFor();
    }

    /** A station that was killed meanwhile hears nothing. */
    private void goOn() {
        PrintStream toStation = new PrintStream(station.getOutputStream(), true, StandardCharsets.UTF_8);
        toStation.println();
    }

    private void count(String fault) {
        faults.merge(fault, 1, Integer::sum);
    }

    private void note(String line) throws IOException {
        Files.writeString(
                log(), Instant.now() + " " + line + "\n", StandardOpenOption.CREATE, StandardOpenOption.APPEND);
    }

    private Path log() {
        return folder.resolve("station.log");
    }

    private static Card card(String[] words) {
        return new Card(Integer.parseInt(words[1]), Uid.fromHex(words[2]));
    }

    private static void copy(Path from, Path to) throws IOException, InterruptedException {
        assertThat(new ProcessBuilder("cp", "-a", from.toString(), to.toString())
                        .start()
                        .waitFor())
                .isZero();
    }

    List<Lot> lots() {
        return lots;
    }

    AuthoritySite site() {
        return site;
    }

    /** How often each fault struck. */
    Map<String, Integer> faults() {
        return faults;
    }

    /** The cards that the operator was told are good. */
    Set<Card> passed() {
        return passed;
    }

    Set<Card> strangers() {
        return strangers;
    }

    @Override
    public void close() {
        parts.close();
    }
}
