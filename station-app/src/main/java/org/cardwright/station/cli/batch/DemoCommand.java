package org.cardwright.station.cli.batch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.cardwright.engine.launch.internal.CardSource;
import org.cardwright.engine.line.BatchRequest;
import org.cardwright.engine.line.LineStatus;
import org.cardwright.engine.order.Order;
import org.cardwright.engine.rehearsal.SampleOrders;
import org.cardwright.engine.rehearsal.SimulatedFeed;
import org.cardwright.engine.station.Station;
import org.cardwright.engine.station.StationProfiles;
import org.cardwright.profiles.Profile;
import org.cardwright.profiles.library.Profiles;
import org.cardwright.simulator.field.Fault;
import org.cardwright.station.cli.Invocation;
import org.cardwright.station.cli.StationCommand;
import org.cardwright.station.cli.Terminal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code demo}. */
@Command(
        name = "demo",
        description =
                "Encodes a whole batch on fresh simulated cards. Without --home it makes a rehearsal home of its own.",
        sortOptions = false)
public final class DemoCommand extends StationCommand {
    @Option(
            names = "--profile",
            paramLabel = "P",
            description = "A profile's name, or its YAML file. Default: jalisco.")
    private String profileName = "jalisco";

    @Option(names = "--cards", paramLabel = "N", description = "How many cards. Default: 100.")
    private int cards = 100;

    @Option(names = "--readers", paramLabel = "N", description = "How many simulated readers. Default: 4.")
    private int readers = 4;

    @Mixin
    private TimingOption timing = new TimingOption();

    @Option(names = "--json", description = "Prints the figures as JSON.")
    private boolean json;

    /** What {@code --json} prints. */
    record Figures(
            int encoded,
            int rejected,
            double seconds,
            double cardSeconds,
            double writeExchanges,
            double verifyExchanges,
            long vaultCalls,
            String profile,
            String batch,
            int readers,
            String mode,
            String home) {}

    @Override
    protected int run(Invocation invocation) throws IOException {
        if (cards < 1 || cards > Order.MAX_ROWS) {
            throw badInput("--cards takes a number from 1 to " + Order.MAX_ROWS + ".");
        }
        SimulatedFeed.requireReaders(readers);
        boolean hasHome = invocation.namedFolder().isPresent() && invocation.hasHome();
        Profile profile =
                hasHome ? new StationProfiles(invocation.home()).find(profileName) : Profiles.find(profileName);
        Station station =
                hasHome ? invocation.station() : invocation.adopt(Station.createRehearsal(newHome(invocation)));
        SimulatedFeed.requirePossible(station, readers);

        Order order = SampleOrders.of(station, profile, cards);
        long callsBefore = invocation.unlockedStation().vault().calls();
        BatchWatch watch = new BatchWatch(invocation);
        AtomicReference<SimulatedFeed> feed = new AtomicReference<>();
        CardSource simulators = line -> feed.set(
                SimulatedFeed.attach(station, line, readers, timing.timing(), card -> Fault.NONE, watch::tell));
        LineStatus status = ReaderOptions.withLine(
                invocation, BatchRequest.of(profile, order), simulators, timing.timing(), watch::follow);
        Figures figures = new Figures(
                status.counts().encoded(),
                status.counts().allRejected(),
                seconds(status.effort().elapsed()),
                seconds(Objects.requireNonNull(feed.get()).cardTime()),
                status.effort().meanWriteExchanges(),
                status.effort().meanVerifyExchanges(),
                station.vault().calls() - callsBefore,
                profile.name(),
                status.batch(),
                readers,
                station.home().identity().mode().id(),
                station.home().folder().toString());
        if (json) {
            invocation.terminal().json(figures);
        } else {
            describe(invocation.terminal(), status, figures, profile, order);
        }
        return BatchWatch.exitCode(status);
    }

    private static Path newHome(Invocation invocation) throws IOException {
        Optional<Path> named = invocation.namedFolder();
        return named.isPresent() ? named.get() : Files.createTempDirectory("cardwright-demo-");
    }

    private static void describe(Terminal terminal, LineStatus status, Figures figures, Profile profile, Order order) {
        terminal.say(BatchWatch.summary(status, true));
        terminal.say("Made on simulated %s chips, with public rehearsal keys: %s."
                .formatted(profile.chip().title(), profile.title()));
        terminal.say(String.format(
                Locale.ROOT,
                "Each took %.0f exchanges to write and %.0f to read back: %.2f s on a reader (modelled). This run took %.2f s.",
                figures.writeExchanges(),
                figures.verifyExchanges(),
                figures.cardSeconds() / Math.max(1, figures.encoded()),
                figures.seconds()));
        profile.caveats().forEach(caveat -> terminal.say("Note: " + caveat));
        String command = System.getProperty("cardwright.command", "cardwright") + " --home " + quoted(figures.home());
        terminal.say("\nThe results are in " + figures.home() + ". Try:");
        terminal.say("  " + command + " results export");
        terminal.say("  " + command + " card read --uid " + order.row(0).uid().orElseThrow());
        terminal.say("  " + command + " audit verify");
    }

    private static String quoted(String path) {
        return path.matches("[\\w/.\\\\:-]+") ? path : "'" + path.replace("'", "'\\''") + "'";
    }

    private static double seconds(Duration duration) {
        return duration.toNanos() / 1e9;
    }
}
