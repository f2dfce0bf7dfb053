package org.cardwright.station.cli.backup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cardwright.common.Actor;
import org.cardwright.common.Progress;
import org.cardwright.common.Refusal;
import org.cardwright.common.Uid;
import org.cardwright.engine.desk.Desk;
import org.cardwright.engine.home.Home;
import org.cardwright.engine.home.Mode;
import org.cardwright.engine.home.TokenChoice;
import org.cardwright.engine.station.Station;
import org.cardwright.station.Cli;
import org.cardwright.station.cli.ceremony.Conversation;
import org.cardwright.station.cli.ceremony.EncodedCards;
import org.cardwright.station.window.SamplePeople;
import org.cardwright.testing.SoftHsm;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BackupCommandsTest {
    private static final Uid CARD = Uid.fromHex("04A1B2C3D4E5F6");
    private static final String PIN = SoftHsm.PIN + "\n";

    @TempDir
    Path folder;

    private Cli old;
    private Cli moved;
    private Path file;

    @BeforeEach
    void name() {
        old = new Cli(folder.resolve("old"));
        moved = new Cli(folder.resolve("moved"));
        file = folder.resolve("backup.zip");
    }

    private Cli.Result encode(Cli at, String rows) throws IOException {
        Path order = Files.writeString(folder.resolve("order.csv"), "uid,serial\n" + rows);
        return at.runWithInput(PIN, "encode", order, "--profile", "jalisco", "--simulate", 1);
    }

    @Test
    void aBatchThatAnotherProcessIsRunningIsFinishedOnTheNewPc() throws Exception {
        old.run("init", "--rehearsal").ok();
        String rows = IntStream.rangeClosed(1, 100)
                .mapToObj(serial -> "04E4%010X,%d\n".formatted(serial, serial))
                .collect(Collectors.joining());
        Path order = Files.writeString(folder.resolve("order.csv"), "uid,serial\n" + rows);
        Process line = old.process(
                        folder.resolve("log"),
                        "encode",
                        order,
                        "--profile",
                        "jalisco",
                        "--simulate",
                        1,
                        "--timing",
                        "field")
                .start();
        Cli.Result made;
        try {
            await().atMost(Duration.ofMinutes(3))
                    .until(() -> Files.readString(old.home().resolve("journal/journal.log"))
                            .contains("card.encoded"));
            made = old.run("backup", file).ok();
        } finally {
            line.destroyForcibly().waitFor();
        }
        assertThat(made.err()).contains("system log only");

        moved.run("restore", file, "--digest", "00").exits(1);
        assertThat(moved.home()).doesNotExist();
        String digest = made.out().replaceFirst("(?s).*Digest +", "");
        assertThat(moved.run("restore", file, "--digest", digest).ok().out()).contains("Never use the old home");
        moved.run("restore", file).exits(2);

        moved.run("audit", "verify").ok();
        assertThat(encode(moved, rows).ok().out()).contains("100 of 100");
    }

    @Test
    void theSameTokenNeedsNothingAndANewOneNeedsTheCeremonyAndANewSeal() throws Exception {
        Conversation people = new Conversation();
        try (SoftHsm token = SoftHsm.create();
                SoftHsm blank = SoftHsm.create()) {
            Station.create(
                            old.home(),
                            Mode.REHEARSAL,
                            new TokenChoice(SoftHsm.library().toString(), token.label()),
                            SoftHsm.PIN.toCharArray(),
                            home -> {})
                    .close();
            encode(old, "04A1B2C3D4E5F5,1").ok();
            people.typingFirst(SoftHsm.PIN)
                    .run(old, "rotate", "--profile", "jalisco", "--quorum", "2-of-2")
                    .ok();
            encode(old, CARD + ",2").ok();
            old.runWithInput(PIN, "desk", "issue", "--uid", "04A1B2C3D4E5F5").ok();
            assertThat(old.run("backup", file).ok().err()).contains("not in the backup");

            moved.run("restore", file).ok();
            assertThat(moved.runWithInput(PIN, "audit", "verify").ok().out()).doesNotContain("lost");
            useRestored(moved, station -> Desk.of(station).lastState(Actor.rehearsing("sample-agent"), "jalisco", "1"));

            Cli spare = new Cli(folder.resolve("spare"));
            spare.run("restore", file).ok();
            spare.run("settings", "token", "--pkcs11", SoftHsm.library(), "--token", blank.label())
                    .ok();
            encode(spare, "04A1B2C3D4E5F7,3").exits(3);
            people.typingFirst(SoftHsm.PIN).run(spare, "restore").ok();
            spare.runWithInput(PIN, "audit", "rekey").ok();
            spare.runWithInput(PIN, "audit", "verify").ok();
            encode(spare, "04A1B2C3D4E5F7,3").ok();
            useRestored(
                    spare,
                    station -> assertThatThrownBy(
                                    () -> Desk.of(station).lastState(Actor.rehearsing("sample-agent"), "jalisco", "1"))
                            .isInstanceOf(Refusal.class));
        }
    }

    private static void useRestored(Cli at, Consumer<Station> more) throws Exception {
        try (Station station = Station.open(Home.at(at.home()), Progress.NONE)) {
            station.unlock(SoftHsm.PIN.toCharArray());
            EncodedCards.verify(station, CARD, 2);
            more.accept(station);
        }
    }

    @Test
    void onlyAnAdministratorMakesOneAndTheJournalSaysSo() {
        old.run("init", "--rehearsal").ok();
        SamplePeople.addTo(old.home());

        old.runWithInput(SamplePeople.PASSWORD, "backup", folder, "--user", "sample-operator")
                .exits(3);
        assertThat(old.runWithInput(SamplePeople.PASSWORD, "backup", folder, "--user", "sample-administrator")
                        .ok()
                        .out())
                .containsPattern("cardwright-ST\\w+-\\d{8}-\\d{6}\\.zip");
        assertThat(old.home().resolve("journal/journal.log"))
                .content()
                .contains("\"backup.made\",\"actor\":\"sample-administrator\"");
    }
}
