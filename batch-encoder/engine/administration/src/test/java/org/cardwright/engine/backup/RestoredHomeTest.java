package org.cardwright.engine.backup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.cardwright.engine.rehearsal.Rehearsal.OPERATOR;

import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.cardwright.common.Progress;
import org.cardwright.common.Uid;
import org.cardwright.engine.grants.Links;
import org.cardwright.engine.grants.SampleScheme;
import org.cardwright.engine.home.Home;
import org.cardwright.engine.line.BatchRequest;
import org.cardwright.engine.line.Batches;
import org.cardwright.engine.line.Line;
import org.cardwright.engine.rehearsal.Rehearsal;
import org.cardwright.engine.rehearsal.SimulatedFeed;
import org.cardwright.engine.station.Station;
import org.cardwright.journal.Position;
import org.cardwright.journal.ledger.CardQuery;
import org.cardwright.journal.ledger.CardRecord;
import org.cardwright.journal.ledger.CardStatus;
import org.cardwright.journal.ledger.Queries;
import org.cardwright.profiles.Authorizer;
import org.cardwright.profiles.Profile;
import org.cardwright.profiles.library.Profiles;
import org.cardwright.simulator.card.SimulatedCard;
import org.cardwright.simulator.catalog.SimulatedChips;
import org.cardwright.simulator.field.Timing;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RestoredHomeTest {
    private static final Profile JALISCO = Profiles.builtIn("jalisco");

    @TempDir
    Path folder;

    private Backup backUp(Rehearsal from, Progress progress) {
        return Backups.make(from.station().home(), OPERATOR, folder.resolve("backup.zip"), Clock.systemUTC(), progress);
    }

    private Rehearsal restore(Backup backup, String advice) {
        Path home = folder.resolve("new");
        assertThat(Restores.restore(backup, home, Clock.systemUTC(), Progress.NONE)
                        .toString())
                .contains(advice);
        return new Rehearsal(Station.open(Home.at(home), Progress.NONE));
    }

    private static List<CardRecord> encoded(Rehearsal at) {
        return at.station()
                .ledger()
                .queries()
                .search(CardQuery.ALL.withStatus(CardStatus.ENCODED), Queries.NEWEST, 1000);
    }

    @Test
    void aCopyTakenWhileTheLineRunsIsWholeAndGivesNoSerialToASecondCard() {
        BatchRequest batch = SampleScheme.order(JALISCO, 500, false);
        Backup backup;
        try (Rehearsal old = new Rehearsal(folder.resolve("old"));
                Line line = old.start(batch)) {
            SimulatedFeed.attach(old.station(), line, 2, Timing.FIELD);
            await().atMost(Rehearsal.TIMEOUT).until(() -> line.status().counts().encoded() >= 2);
            // The head moves on after each file that is copied.
            backup = backUp(old, (done, total) -> {
                old.station().journal().append("sample.entry", "sample-operator", Map.of());
                old.station().journal().seal();
            });
            assertThat(line.status().state().hasEnded()).isFalse();
        }

        try (Rehearsal restored = restore(backup, "cannot know of later grants")) {
            assertThat(restored.station().journal().verify(Progress.NONE).fault())
                    .isEmpty();
            List<CardRecord> known = encoded(restored);
            assertThat(known).hasSizeGreaterThanOrEqualTo(2);
            known.forEach(card -> assertThat(restored.card(card.uid()).uid())
                    .isEqualTo(card.uid().bytes()));

            SimulatedCard blank = SimulatedChips.blank(
                    "desfire-ev1", Uid.fromHex("04E30000000001").bytes());
            restored.present(batch, blank);

            assertThat(restored.station()
                            .ledger()
                            .card("jalisco", Uid.of(blank.uid()))
                            .flatMap(CardRecord::serial))
                    .isEmpty();
            assertThat(restored.run(SampleScheme.order(JALISCO, 2, false))
                            .counts()
                            .encoded())
                    .isEqualTo(2);
        }
    }

    @Test
    void aReconciliationThatWasCutShortCountsEveryCardAtTheNextStart() {
        try (SampleScheme scheme = new SampleScheme(folder, Authorizer.AUTHORITY).serve()) {
            BatchRequest batch = SampleScheme.order(JALISCO, 3, false);
            Uid first = Uid.fromHex("04E30000000003");
            Uid second = Uid.fromHex("04E30000000004");
            Backup backup;
            try (Rehearsal old = new Rehearsal(folder.resolve("old"))) {
                scheme.enrol(old.station(), "amqps", false);
                scheme.grant(old.station(), batch);
                backup = backUp(old, Progress.NONE);
                old.present(
                        batch,
                        SimulatedChips.blank("desfire-ev1", first.bytes()),
                        SimulatedChips.blank("desfire-ev1", second.bytes()));
            }

            try (Rehearsal restored = restore(backup, "learns from its authority")) {
                Progress stopAfterOneCard = (done, total) -> {
                    if (restored.station().ledger().card("jalisco", first).isPresent()) {
                        throw new CancellationException();
                    }
                };
                assertThatThrownBy(() -> Batches.of(restored.station()).start(OPERATOR, batch, stopAfterOneCard))
                        .isInstanceOf(CancellationException.class);

                try (Line line = restored.start(batch)) {
                    assertThat(line.status().counts().encoded()).isEqualTo(2);
                }
            }
        }
    }

    @Test
    void anOlderCopyLearnsFromItsAuthorityWhatWasMadeSinceAndOnlyOnce() {
        try (SampleScheme scheme = new SampleScheme(folder, Authorizer.AUTHORITY).serve()) {
            BatchRequest batch = SampleScheme.order(JALISCO, 3, false);
            Uid made = Uid.fromHex("04E30000000002");
            Backup backup;
            try (Rehearsal old = new Rehearsal(folder.resolve("old"))) {
                scheme.enrol(old.station(), "amqps", false);
                scheme.grant(old.station(), batch);
                old.start(batch).close();
                backup = backUp(old, Progress.NONE);
                old.present(batch, SimulatedChips.blank("desfire-ev1", made.bytes()));
            }

            try (Rehearsal restored = restore(backup, "learns from its authority")) {
                assertThat(encoded(restored)).isEmpty();
                restored.run(batch);

                assertThat(encoded(restored)).extracting(CardRecord::uid).containsExactly(made);
            }
            try (Station reopened = Station.open(Home.at(folder.resolve("new")), Progress.NONE)) {
                Links.of(reopened).test(Authorizer.AUTHORITY);
                assertThat(reopened.ledger().queries().entries("link.restored", Position.START, 9))
                        .hasSize(1);
            }
        }
    }
}
