package org.cardwright.ceremony.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.cardwright.ceremony.run.Participants.CREATE;
import static org.cardwright.ceremony.run.Participants.TWO_OF_THREE;
import static org.cardwright.ceremony.run.SampleVenue.MASTER;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.cardwright.ceremony.keyblock.Exportability;
import org.cardwright.ceremony.keyblock.KeyPolicy;
import org.cardwright.ceremony.keyblock.Purpose;
import org.cardwright.ceremony.plan.CeremonyPlan;
import org.cardwright.ceremony.plan.ChangeKeyState;
import org.cardwright.ceremony.plan.CheckShare;
import org.cardwright.ceremony.plan.ComponentHolders;
import org.cardwright.ceremony.plan.CreateProfileKeys;
import org.cardwright.ceremony.plan.ExportComponents;
import org.cardwright.ceremony.plan.ImportComponents;
import org.cardwright.ceremony.plan.KeyRelease;
import org.cardwright.ceremony.plan.Quorum;
import org.cardwright.ceremony.plan.ReplaceCustodians;
import org.cardwright.ceremony.plan.RestoreKeys;
import org.cardwright.ceremony.plan.RotateKeys;
import org.cardwright.ceremony.plan.SetUpToken;
import org.cardwright.ceremony.record.CeremonyRecord;
import org.cardwright.ceremony.record.RecordEntry;
import org.cardwright.ceremony.register.KeyRegister;
import org.cardwright.ceremony.register.KeyState;
import org.cardwright.ceremony.script.ScriptStep;
import org.cardwright.common.Message;
import org.cardwright.common.keys.KeyAlgorithm;
import org.cardwright.common.keys.KeyId;
import org.cardwright.hsm.CheckValue;
import org.cardwright.hsm.ClearKey;
import org.cardwright.hsm.RehearsalKeys;
import org.cardwright.hsm.Vault;
import org.cardwright.hsm.pkcs11.Pkcs11Vault;
import org.cardwright.testing.SoftHsm;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Keys from generation to destruction, and their backup. */
class CustodyTest {
    private static final KeyId SECOND = new KeyId(MASTER.label(), 2);

    @TempDir
    Path folder;

    private SampleStation station;

    @BeforeEach
    void makeStation() {
        station = new SampleStation(folder.resolve("home"));
    }

    private static RestoreKeys copyOf(SampleStation from) {
        return new RestoreKeys(Optional.of(KeyRegister.readCopy(from.home.resolve("keys.json"))));
    }

    @Test
    void keysOfEveryKindComeBackOnAWipedToken() {
        try (SoftHsm token = SoftHsm.create()) {
            Supplier<Vault> open = () -> Pkcs11Vault.open(SoftHsm.library(), token.label(), SoftHsm.PIN.toCharArray());
            station = new SampleStation(folder.resolve("production"), open.get());
            station.venue.rehearsal = false;
            CeremonyRecord created = station.hold(new CreateProfileKeys("every", Exportability.NEVER, TWO_OF_THREE));
            Map<KeyId, CheckValue> before = station.venue.schemeKeys();
            assertThat(before).hasSize(KeyAlgorithm.values().length);
            assertThat(created.all(RecordEntry.Event.KEY))
                    .hasSameSizeAs(before.keySet())
                    .allSatisfy(key -> assertThat(key.fact(RecordEntry.Fact.ATTRIBUTES))
                            .contains("SENSITIVE")
                            .doesNotContain("EXTRACTABLE"));
            assertThat(station.archive.register().keys())
                    .extracting(key -> key.policy().toString())
                    .contains("B3 X N", "M6 C N", "M7 C N", "S0 S N");
            station.assertRefused(new RestoreKeys(Optional.empty()), "nothing to restore");

            SampleStation practice = new SampleStation(folder.resolve("practice"));
            practice.assertRefused(copyOf(station), "a rehearsal would not protect");
            practice.hold(CREATE);
            SampleStation fresh = new SampleStation(folder.resolve("fresh"), station.venue.vault);
            fresh.venue.rehearsal = false;
            fresh.assertRefused(copyOf(practice), "made in a rehearsal");

            station.venue.vault.close();
            token.wipe();
            station.venue.vault = open.get();
            station.people.shares.put(1, station.people.shares.get(3));
            CeremonyRecord restored = station.hold(new RestoreKeys(Optional.empty()));

            assertThat(station.venue.schemeKeys()).isEqualTo(before);
            assertThat(restored.all(RecordEntry.Event.EXCEPTION))
                    .singleElement()
                    .extracting(RecordEntry::text)
                    .isEqualTo("sample-custodian1 presented share D, which was issued to sample-custodian3.");
            station.venue.vault.close();
        }
    }

    @Test
    void aNewHomeRestoresFromACopyButNotFromAnEditedOne() throws IOException {
        station.hold(new CreateProfileKeys("sample", Exportability.NEVER, TWO_OF_THREE));
        Path copy = station.home.resolve("keys.json");
        Path edited = Files.writeString(
                folder.resolve("edited.json"), Files.readString(copy).replace("NEVER", "ANY"));
        assertThatThrownBy(() -> KeyRegister.readCopy(station.home.resolve("vault.json")))
                .hasMessageContaining("not a whole copy of a key backup");
        SampleStation other = new SampleStation(folder.resolve("other"));
        other.people.shares.putAll(station.people.shares);

        assertThatThrownBy(() -> other.hold(new RestoreKeys(Optional.of(KeyRegister.readCopy(edited)))))
                .hasMessageContaining("was edited");
        assertThat(other.venue.schemeKeys()).isEmpty();
        other.hold(new RestoreKeys(Optional.of(KeyRegister.readCopy(copy))));

        assertThat(other.venue.schemeKeys()).isEqualTo(station.venue.schemeKeys());
        assertThat(other.archive.register()).isEqualTo(station.archive.register());
        other.assertRefused(new RestoreKeys(Optional.of(KeyRegister.readCopy(edited))), "backup of its own");
    }

    @Test
    void afterACustodianIsReplacedOnlyTheNewSharesCount() {
        station.hold(CREATE);
        Map<KeyId, CheckValue> keys = station.venue.schemeKeys();
        String old = station.people.shares.get(1);
        assertThat(station.hold(new CheckShare()).all(RecordEntry.Event.MEMORY)).hasSize(1);

        Ceremony replace = station.begin(new ReplaceCustodians(new Quorum(3, 4), 1));
        station.people.step(station.people.until(replace, ScriptStep.Kind.TYPE_SHARE));
        station.people
                .until(replace, ScriptStep.Kind.TYPE_SHARE)
                .enter(Participants.typed(station.people.shares.get(3), ""), "");
        station.people.finish(replace);

        assertThat(station.archive.register().requireBackup().holders()).hasSize(4);
        try (Ceremony check = station.people.until(station.begin(new CheckShare()), ScriptStep.Kind.TYPE_SHARE)) {
            assertThatThrownBy(() -> check.enter(Participants.typed(old, ""), ""))
                    .hasMessageContaining("newer envelope");
        }
        keys.keySet().forEach(station.venue.vault::destroy);
        station.hold(new RestoreKeys(Optional.empty()));
        assertThat(station.venue.schemeKeys()).isEqualTo(keys);
    }

    @Test
    void aKeyIsRotatedThenRetiredThenDestroyed() {
        station.hold(CREATE);
        station.assertRefused(CREATE, "lacks no key");
        station.hold(new RotateKeys(List.of(MASTER.label()), false, TWO_OF_THREE));
        assertThat(station.archive.register().activeVersions()).containsEntry(MASTER.label(), 1);
        station.assertRefused(new ChangeKeyState(MASTER, KeyState.RETIRED), "others are still in service");

        station.hold(new ChangeKeyState(SECOND, KeyState.ACTIVE));
        assertThat(station.state(MASTER)).isEqualTo(KeyState.SERVICE);
        station.assertRefused(new ChangeKeyState(MASTER, KeyState.DESTROYED), "only a retired one");

        station.hold(new ChangeKeyState(MASTER, KeyState.RETIRED));
        station.assertRefused(new ExportComponents(MASTER, new ComponentHolders(2, true)), "is retired");
        station.hold(new ChangeKeyState(MASTER, KeyState.SERVICE));
        assertThat(station.state(MASTER)).isEqualTo(KeyState.SERVICE);
        station.hold(new ChangeKeyState(MASTER, KeyState.RETIRED));
        station.hold(new ChangeKeyState(MASTER, KeyState.DESTROYED));

        assertThat(station.venue.schemeKeys()).containsKey(SECOND).doesNotContainKey(MASTER);
        assertThat(station.archive.register().backsUp(MASTER)).isFalse();
        KeyPolicy policy = KeyPolicy.of(Purpose.DERIVATION, KeyAlgorithm.AES128, Exportability.ANY);
        station.assertRefused(
                new ImportComponents(
                        "sample/master:1",
                        KeyAlgorithm.AES128,
                        policy,
                        Optional.empty(),
                        new ComponentHolders(2, true),
                        TWO_OF_THREE),
                "never overwritten");
    }

    @Test
    void aRehearsalsPublicKeyIsSucceededAndBackedUpToo() {
        station.venue.vault.importKey(MASTER, RehearsalKeys.of(MASTER.label(), KeyAlgorithm.AES128));
        station.assertRefused(new ExportComponents(MASTER, new ComponentHolders(2, true)), "backup ceremony first");

        station.hold(CREATE);

        assertThat(station.state(MASTER)).isEqualTo(KeyState.SERVICE);
        assertThat(station.state(SECOND)).isEqualTo(KeyState.ACTIVE);
        assertThat(station.archive.register().backsUp(MASTER)).isTrue();
    }

    @Test
    void releasedKeysAreTheVaultsAndAreWipedAfterTheirStep() {
        station.hold(CREATE);
        List<ClearKey> lent = new ArrayList<>();

        CeremonyRecord record =
                station.hold(new KeyRelease(Message.verbatim("Load a sample SAM"), List.of(MASTER), keys -> {
                    assertThat(keys.get(MASTER).checkValue()).isEqualTo(station.venue.vault.checkValue(MASTER));
                    lent.addAll(keys.values());
                }));

        assertThatThrownBy(() -> lent.get(0).material().expose()).hasMessageContaining("wiped");
        assertThat(record.all(RecordEntry.Event.MEMORY))
                .extracting(RecordEntry::text)
                .contains("Taken from the backup: sample/master v1.");
    }

    @Test
    void setsUpATokenWithAPinFromEachOfTwoPeople() {
        CeremonyPlan plan = new SetUpToken(SoftHsm.library(), "from a ceremony");
        Ceremony ceremony = station.people.until(station.begin(plan), ScriptStep.Kind.TYPE_PIN);
        assertThat(ceremony.faultIn(Participants.typed("abc", "abc")))
                .get()
                .asString()
                .contains("4 to 255");
        assertThat(ceremony.faultIn(Participants.typed("abcd", "abce")))
                .get()
                .asString()
                .contains("differ");

        station.people.finish(ceremony);

        try (Vault made = Pkcs11Vault.open(SoftHsm.library(), "from a ceremony", "pin-of-seat-0".toCharArray())) {
            assertThat(made.keys()).isEmpty();
        }
        station.assertRefused(plan, "never wiped");
    }

    @Test
    void productionKeepsMasterKeysOutOfAFile() {
        station.venue.rehearsal = false;

        station.assertRefused(CREATE, "only in a PKCS#11 token");
    }
}
