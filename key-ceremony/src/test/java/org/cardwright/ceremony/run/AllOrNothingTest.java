package org.cardwright.ceremony.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.cardwright.ceremony.run.Participants.CREATE;
import static org.cardwright.ceremony.run.SampleVenue.MASTER;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.cardwright.ceremony.plan.CeremonyPlan;
import org.cardwright.ceremony.plan.ChangeKeyState;
import org.cardwright.ceremony.plan.RestoreKeys;
import org.cardwright.ceremony.record.CeremonyRecord;
import org.cardwright.ceremony.record.Ending;
import org.cardwright.ceremony.record.RecordEntry;
import org.cardwright.ceremony.register.KeyRegister;
import org.cardwright.ceremony.register.KeyState;
import org.cardwright.common.Outage;
import org.cardwright.common.keys.KeyAlgorithm;
import org.cardwright.hsm.Vault;
import org.cardwright.hsm.file.FileVault;
import org.cardwright.hsm.pkcs11.Pkcs11Vault;
import org.cardwright.testing.Project;
import org.cardwright.testing.SoftHsm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AllOrNothingTest {
    @TempDir
    Path folder;

    /** Nothing catches it, so what follows it in the code does not run, as after a kill. */
    private static final class Killed extends Error {}

    /** Runs a ceremony on a real token, and waits to be killed at the step that it is told. */
    static final class Victim {
        private Victim() {}

        public static void main(String[] arguments) throws IOException {
            SampleStation station = new SampleStation(
                    Path.of(arguments[0]),
                    Pkcs11Vault.open(Path.of(arguments[1]), arguments[2], SoftHsm.PIN.toCharArray()));
            int fatalStep = Integer.parseInt(arguments[3]);
            Runnable awaitKill = () -> {
                System.out.println("ready");
                assertDoesNotThrow(() -> System.in.read());
                throw new Killed();
            };
            Ceremony ceremony = station.begin(CREATE);
            station.venue.vault = watched(station.venue.vault, call -> {
                if (call.equals("importKey")) {
                    awaitKill.run();
                }
            });
            while (ceremony.number() < fatalStep) {
                station.people.step(ceremony);
            }
            awaitKill.run();
        }
    }

    /** Tells the watcher of each call once it has taken effect. */
    private static Vault watched(Vault vault, Consumer<String> watcher) {
        return (Vault) Proxy.newProxyInstance(
                Vault.class.getClassLoader(), new Class<?>[] {Vault.class}, (proxy, method, arguments) -> {
                    try {
                        Object result = method.invoke(vault, arguments);
                        watcher.accept(method.getName());
                        return result;
                    } catch (InvocationTargetException e) {
                        throw e.getCause();
                    }
                });
    }

    private static void goToLastStep(SampleStation station, Ceremony ceremony) {
        while (ceremony.number() < ceremony.script().steps().size()) {
            station.people.step(ceremony);
        }
    }

    private static void assertNothingHappened(SampleStation station, CeremonyRecord record, Ending ending) {
        assertThat(record.ending()).isEqualTo(ending);
        assertThat(station.venue.schemeKeys()).isEmpty();
        assertThat(station.archive.register()).isEqualTo(KeyRegister.EMPTY);
        assertThat(station.venue.journal).endsWith("ceremony.ended " + ending.id());
        assertThat(station.archive.settle()).isEmpty();
    }

    @Test
    void stoppedOrCancelledAtEachStepItChangesNothingAndIsRecorded() {
        SampleStation station = new SampleStation(folder);
        int steps = new CheckedPlan(station.archive, CREATE, Locale.ENGLISH)
                .script()
                .steps()
                .size();
        for (int done = 0; done < steps; done++) {
            boolean both = Project.longRun() || done % 4 == 0;
            for (Ending ending : both ? List.of(Ending.INTERRUPTED, Ending.CANCELLED) : List.of(Ending.INTERRUPTED)) {
                Ceremony ceremony = station.begin(CREATE);
                IntStream.range(0, done).forEach(step -> station.people.step(ceremony));
                if (ending == Ending.CANCELLED) {
                    ceremony.cancel();
                }
                station.restart();
                CeremonyRecord record =
                        ceremony.record().or(station.archive::settle).orElseThrow();

                assertNothingHappened(station, record, ending);
                assertThat(record.all(RecordEntry.Event.STEP)).hasSize(done);
            }
        }
        assertThat(station.archive.transcripts()).hasSizeGreaterThan(steps);
    }

    @Test
    void stoppedAfterEachVaultCallOfTheLastStepItIsWholeOrAbsent() {
        Set<Ending> seen = stopAfterEachCall(station -> CREATE, (station, ending) -> {
            boolean whole = ending == Ending.COMPLETED;
            assertThat(station.venue.schemeKeys()).hasSize(whole ? 2 : 0);
            assertThat(station.archive.register().backedUp()).hasSize(whole ? 2 : 0);
        });

        assertThat(seen).containsExactlyInAnyOrder(Ending.INTERRUPTED, Ending.COMPLETED);
    }

    @Test
    void aDestructionIsFinishedOrNeverBegun() {
        Set<Ending> seen = stopAfterEachCall(
                station -> {
                    station.venue.vault.generate(MASTER, KeyAlgorithm.AES128);
                    station.hold(new ChangeKeyState(MASTER, KeyState.RETIRED));
                    return new ChangeKeyState(MASTER, KeyState.DESTROYED);
                },
                (station, ending) -> {
                    boolean gone = ending == Ending.COMPLETED;
                    assertThat(station.venue.schemeKeys()).hasSize(gone ? 0 : 1);
                    assertThat(station.state(MASTER)).isEqualTo(gone ? KeyState.DESTROYED : KeyState.RETIRED);
                });

        assertThat(seen).containsExactlyInAnyOrder(Ending.INTERRUPTED, Ending.COMPLETED);
    }

    private Set<Ending> stopAfterEachCall(
            Function<SampleStation, CeremonyPlan> prepare, BiConsumer<SampleStation, Ending> check) {
        Set<Ending> seen = new HashSet<>();
        for (int fatal = 1; ; fatal++) {
            SampleStation station = new SampleStation(folder.resolve("home" + fatal));
            Ceremony ceremony = station.begin(prepare.apply(station));
            goToLastStep(station, ceremony);
            Vault real = station.venue.vault;
            AtomicInteger callsLeft = new AtomicInteger(fatal);
            station.venue.vault = watched(real, call -> {
                if (callsLeft.decrementAndGet() == 0) {
                    throw new Killed();
                }
            });
            try {
                station.people.step(ceremony);
                return seen;
            } catch (Killed expected) {
                station.venue.vault = real;
                station.restart();
                Ending ending = station.archive.settle().orElseThrow().ending();
                check.accept(station, ending);
                seen.add(ending);
            }
        }
    }

    @Test
    void aKilledProcessLeavesTheTokenAsItWas() throws Exception {
        try (SoftHsm token = SoftHsm.create()) {
            int steps = new CheckedPlan(new SampleStation(folder.resolve("count")).archive, CREATE, Locale.ENGLISH)
                    .script()
                    .steps()
                    .size();
            // One past the last step is the worst moment: between two keys going into the token.
            for (int step = Project.longRun() ? 1 : steps + 1; step <= steps + 1; step++) {
                ProcessBuilder builder = new ProcessBuilder(
                                Path.of(System.getProperty("java.home"), "bin", "java")
                                        .toString(),
                                "-XX:TieredStopAtLevel=1",
                                "-cp",
                                System.getProperty("java.class.path"),
                                Victim.class.getName(),
                                folder.toString(),
                                SoftHsm.library().toString(),
                                token.label(),
                                Integer.toString(step))
                        .redirectError(folder.resolve("victim.log").toFile());
                builder.environment().putAll(SoftHsm.environment());
                Process victim = builder.start();
                try {
                    assertThat(victim.inputReader(StandardCharsets.UTF_8).readLine())
                            .isEqualTo("ready");
                } finally {
                    victim.destroyForcibly().waitFor();
                }

                try (Vault vault = Pkcs11Vault.open(SoftHsm.library(), token.label(), SoftHsm.PIN.toCharArray())) {
                    SampleStation station = new SampleStation(folder, vault);
                    assertThat(station.venue.schemeKeys()).hasSize(step > steps ? 1 : 0);
                    assertNothingHappened(station, station.archive.settle().orElseThrow(), Ending.INTERRUPTED);
                }
            }
        }
    }

    @Test
    void theLastStepWaitsForATokenThatLeavesHalfWay() {
        try (SoftHsm token = SoftHsm.create();
                Vault vault = Pkcs11Vault.open(SoftHsm.library(), token.label(), SoftHsm.PIN.toCharArray())) {
            SampleStation station = new SampleStation(folder, vault);
            Ceremony ceremony = station.begin(CREATE);
            goToLastStep(station, ceremony);
            station.venue.vault = watched(vault, call -> {
                if (call.equals("importKey")) {
                    token.remove();
                }
            });

            assertThatThrownBy(() -> station.people.step(ceremony)).isInstanceOf(Outage.class);
            assertThatThrownBy(station.archive::settledRegister).hasMessageContaining("storing its keys");
            station.venue.vault = vault;
            token.putBack();

            assertThat(station.people.finish(ceremony).all(RecordEntry.Event.KEY))
                    .hasSize(2);
            assertThat(station.venue.schemeKeys()).hasSize(2);
        }
    }

    @Test
    void undoingARestoreNeverTouchesAnotherVaultThatHoldsTheKeys() {
        SampleStation station = new SampleStation(folder.resolve("home"));
        station.hold(CREATE);
        Vault original = station.venue.vault;
        station.venue.vault = watched(FileVault.rehearsal(folder.resolve("spare.json")), call -> {
            if (call.equals("importKey")) {
                throw new Killed();
            }
        });
        assertThatThrownBy(() -> station.hold(new RestoreKeys(Optional.empty())))
                .isInstanceOf(Killed.class);

        station.venue.vault = original;
        station.restart();

        assertThat(station.archive.settle().orElseThrow().all(RecordEntry.Event.EXCEPTION))
                .singleElement()
                .extracting(RecordEntry::text)
                .asString()
                .contains("may still be in it");
        assertThat(station.venue.schemeKeys()).hasSize(2);
    }
}
