package org.cardwright.station.cli.ceremony;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Set;
import java.util.stream.Stream;
import org.cardwright.common.Actor;
import org.cardwright.common.Progress;
import org.cardwright.common.Uid;
import org.cardwright.engine.home.Home;
import org.cardwright.engine.line.BatchRequest;
import org.cardwright.engine.line.Batches;
import org.cardwright.engine.line.Line;
import org.cardwright.engine.order.Order;
import org.cardwright.engine.rehearsal.SampleOrders;
import org.cardwright.engine.rehearsal.SimulatedFeed;
import org.cardwright.engine.station.Station;
import org.cardwright.profiles.Profile;
import org.cardwright.profiles.library.Profiles;
import org.cardwright.simulator.field.Timing;
import org.cardwright.station.Cli;
import org.cardwright.testing.Project;
import org.cardwright.testing.SampleToken;
import org.cardwright.testing.TokenMake;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A home, a ceremony, a batch and a restore, on each make of token. */
public class EveryTokenWalkTest {
    private static final int BLOCK = 256;

    static Stream<TokenMake> makes() {
        // The imitations are SoftHSM2 underneath, which other tests walk; one of them imports in the least usual way.
        return TokenMake.importing()
                .filter(make -> Project.longRun()
                        || !Set.of(TokenMake.NSHIELD, TokenMake.CLOUDHSM, TokenMake.YUBIHSM)
                                .contains(make));
    }

    static Object[] naming(SampleToken token, Object... words) {
        Stream<Object> arguments =
                token.arguments() == null ? Stream.of() : Stream.of("--pkcs11-args", token.arguments());
        return Stream.of(
                        Stream.of(words),
                        Stream.<Object>of("--pkcs11", token.library(), "--token", token.label()),
                        arguments)
                .flatMap(part -> part)
                .toArray();
    }

    @ParameterizedTest
    @MethodSource("makes")
    void keysAreCreatedUsedLostAndRestored(TokenMake make, @TempDir Path folder) throws Exception {
        try (SampleToken token = make.create()) {
            Cli cli = new Cli(folder.resolve("home"));
            Conversation people = new Conversation();
            String notes = cli.runWithInput(token.pin() + "\n", naming(token, "init", "--rehearsal"))
                    .ok()
                    .err();
            assertThat(notes.contains("Skipped tesc/signature (ec-secp160r1)")).isEqualTo(!make.holds("ec-secp160r1"));

            people.typingFirst(token.pin())
                    .run(cli, "create", "--profile", "jalisco", "--quorum", "2-of-2")
                    .ok();
            Uid card;
            try (Station station = open(cli, token)) {
                card = encodeWithFewCalls(station);
                station.ceremonies()
                        .register()
                        .backedUp()
                        .forEach(key -> station.vault().destroy(key.id()));
            }
            people.typingFirst(token.pin()).run(cli, "restore").ok();

            try (Station station = open(cli, token)) {
                EncodedCards.verify(station, card, 2);
            }
        }
    }

    static Station open(Cli cli, SampleToken token) {
        Station station = Station.open(Home.at(cli.home()), Progress.NONE);
        station.unlock(token.pin().toCharArray());
        return station;
    }

    /** The first block's keys are fetched at the start, so the calls that follow are those of the second. */
    private static Uid encodeWithFewCalls(Station station) {
        Profile jalisco = Profiles.builtIn("jalisco");
        Order order = SampleOrders.of(station, jalisco, 2 * BLOCK);
        try (Line line = Batches.of(station)
                .start(Actor.rehearsing("sample-operator"), BatchRequest.of(jalisco, order), Progress.NONE)) {
            long before = station.vault().calls();
            SimulatedFeed.attach(station, line, 2, Timing.NONE);
            assertThat(line.awaitEnd(Duration.ofMinutes(5))).isTrue();
            assertThat(line.status().counts().encoded()).isEqualTo(order.size());
            assertThat((station.vault().calls() - before) / (double) BLOCK).isBetween(0.01, 0.1);
        }
        return order.row(0).uid().orElseThrow();
    }
}
