package org.cardwright.ceremony.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cardwright.ceremony.keyblock.Exportability;
import org.cardwright.ceremony.keyblock.KeyPolicy;
import org.cardwright.ceremony.keyblock.Purpose;
import org.cardwright.ceremony.plan.AdoptKey;
import org.cardwright.ceremony.plan.BackUpKeys;
import org.cardwright.ceremony.plan.CeremonyPlan;
import org.cardwright.ceremony.plan.ComponentHolders;
import org.cardwright.ceremony.plan.CreateInToken;
import org.cardwright.ceremony.plan.ImportComponents;
import org.cardwright.ceremony.plan.ImportPublishedKey;
import org.cardwright.ceremony.plan.KeyInventory;
import org.cardwright.ceremony.plan.KeyNeed;
import org.cardwright.ceremony.plan.KeyRelease;
import org.cardwright.ceremony.plan.RestoreKeys;
import org.cardwright.ceremony.plan.RotateKeys;
import org.cardwright.ceremony.record.CeremonyRecord;
import org.cardwright.ceremony.record.RecordEntry;
import org.cardwright.ceremony.record.RecordEntry.Event;
import org.cardwright.ceremony.register.KeyOrigin;
import org.cardwright.ceremony.register.KeyRegister;
import org.cardwright.common.Bytes;
import org.cardwright.common.Closer;
import org.cardwright.common.Message;
import org.cardwright.common.keys.KeyAlgorithm;
import org.cardwright.common.keys.KeyId;
import org.cardwright.hsm.ForeignKey;
import org.cardwright.hsm.KeyInfo;
import org.cardwright.hsm.RehearsalKeys;
import org.cardwright.hsm.Vault;
import org.cardwright.hsm.pkcs11.Pkcs11Vault;
import org.cardwright.testing.SampleToken;
import org.cardwright.testing.TokenMake;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Ceremonies on tokens that allow less than SoftHSM2 does. */
class TokenCeremoniesTest {
    private static final CeremonyPlan IN_TOKEN = new CreateInToken(Participants.CREATE);

    @TempDir
    Path folder;

    private final Closer opened = new Closer();

    @AfterEach
    void close() {
        opened.close();
    }

    private SampleStation production(TokenMake make) {
        SampleToken token = opened.add(make.create());
        Vault vault = opened.add(Pkcs11Vault.open(
                token.library(), token.arguments(), token.label(), token.pin().toCharArray()));
        SampleStation station = new SampleStation(folder.resolve(make.name()), vault);
        station.venue.rehearsal = false;
        return station;
    }

    private static String texts(CeremonyRecord record, Event event) {
        return record.all(event).stream().map(RecordEntry::text).collect(Collectors.joining("\n"));
    }

    @Test
    void aTokenThatImportsNothingIsRefusedBeforeTheFirstStepAndGeneratesInside() {
        SampleStation station = production(TokenMake.SECUROSYS);
        station.assertRefused(Participants.CREATE, "cannot take sample/master v1");
        station.assertRefused(
                new ImportComponents(
                        "sample/other",
                        KeyAlgorithm.AES128,
                        KeyPolicy.of(Purpose.DATA, KeyAlgorithm.AES128, Exportability.ANY),
                        Optional.empty(),
                        new ComponentHolders(2, true),
                        Participants.TWO_OF_THREE),
                "cannot take sample/other v1");

        CeremonyRecord record = station.hold(IN_TOKEN);
        station.hold(new RotateKeys(List.of("sample/master"), true, Participants.TWO_OF_THREE));

        assertThat(record.all(Event.MEMORY)).isEmpty();
        assertThat(texts(record, Event.NOTE)).contains("the HSM’s own", "cannot go into a SAM or a key block");
        assertThat(station.archive.register().keys()).hasSize(3).allSatisfy(key -> {
            assertThat(key.origin()).isEqualTo(KeyOrigin.IN_TOKEN);
            assertThat(station.venue.vault.find(key.id()).orElseThrow().attributes())
                    .contains(KeyInfo.Attribute.LOCAL, KeyInfo.Attribute.NEVER_EXTRACTABLE);
        });
        station.assertRefused(
                new KeyRelease(Message.verbatim("Load"), List.of(SampleVenue.MASTER), keys -> {}), "only in the HSM");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void keysThatTheTokenGeneratedLeaveItIfTheCeremonyIsCancelledOrKilled(boolean killed) {
        SampleStation station = production(TokenMake.SOFTHSM);
        Ceremony ceremony = station.begin(IN_TOKEN);
        while (station.venue.schemeKeys().isEmpty()) {
            station.people.step(ceremony);
        }

        if (killed) {
            station.restart();
            station.archive.settle();
        } else {
            ceremony.cancel();
        }

        assertThat(station.venue.schemeKeys()).isEmpty();
        assertThat(station.archive.register().keys()).isEmpty();
    }

    @Test
    void aKeyThatAnotherTokenCannotHoldIsNamedAndSkippedInARestore() {
        SampleStation first = production(TokenMake.SOFTHSM);
        first.hold(Participants.CREATE);
        SampleStation second = production(TokenMake.NSS_FIPS);
        second.people.shares.putAll(first.people.shares);

        CeremonyRecord record = second.hold(new RestoreKeys(Optional.of(first.archive.register())));

        assertThat(texts(record, Event.EXCEPTION)).contains("sample/token v1 was skipped");
        assertThat(second.venue.schemeKeys())
                .containsExactly(Map.entry(SampleVenue.MASTER, first.venue.vault.checkValue(SampleVenue.MASTER)));
    }

    @Test
    void noCeremonyBeginsOnAProductionTokenWithARehearsalKey() {
        SampleStation station = production(TokenMake.SOFTHSM);
        station.venue.vault.importKey(SampleVenue.MASTER, RehearsalKeys.of("sample/master", KeyAlgorithm.AES128));

        station.assertRefused(new BackUpKeys(Participants.TWO_OF_THREE), "holds public rehearsal keys");
    }

    @Test
    void theRecordDoesNotKeepAWholeBlockThatWasStatedAsACheckValue() {
        SampleStation station = production(TokenMake.SOFTHSM);
        KeyId old = new KeyId("older/key", 1);
        station.venue.vault.generate(old, KeyAlgorithm.TDES3);
        Bytes block = Bytes.of(station.venue.vault.encipher(old, new byte[8]));

        CeremonyRecord record =
                station.hold(new AdoptKey("older/key", new ForeignKey(old.toString(), KeyAlgorithm.TDES3), block));

        assertThat(Stream.of(Event.values()).map(event -> texts(record, event)).collect(Collectors.joining()))
                .contains(block.toString().substring(0, 6) + "...")
                .doesNotContain(block.toString());
    }

    @Test
    void aKeyThatTheTokenKeepsSecretIsNotAdoptedAsAFixedCardKey() {
        SampleStation station = production(TokenMake.SOFTHSM);
        KeyId old = new KeyId("older/key", 1);
        station.venue.vault.generate(old, KeyAlgorithm.AES128);

        station.assertRefused(
                new AdoptKey(
                        "sample/door.fixed",
                        new ForeignKey(old.toString(), KeyAlgorithm.AES128),
                        station.venue.vault.checkValue(old).value()),
                "must go on cards as it is");
    }

    @Test
    void aPublishedKeyIsImportedKnowinglyAndRestored() {
        SampleStation station = production(TokenMake.SOFTHSM);
        KeyId read = new KeyId("sample/read", 1);
        Optional<Bytes> value = Optional.of(Bytes.fromHex("00112233445566778899AABBCCDDEEFF"));
        station.venue.more.add(new KeyNeed("other", read, KeyAlgorithm.AES128, Optional.of(Purpose.DERIVATION), value));
        station.venue.more.add(
                new KeyNeed("other", new KeyId("sample/mac", 1), KeyAlgorithm.AES128, Optional.of(Purpose.MAC), value));
        station.assertRefused(
                new ImportPublishedKey("sample/mac", Participants.TWO_OF_THREE), "that production may use");

        KeyRegister ofAnotherStation = station.archive.register();
        CeremonyRecord record = station.hold(new ImportPublishedKey("sample/read", Participants.TWO_OF_THREE));
        assertThat(new KeyInventory(station.venue, ofAnotherStation).rehearsalKeys())
                .isEmpty();
        station.venue.vault.destroy(read);
        station.hold(new RestoreKeys(Optional.empty()));

        assertThat(texts(record, Event.EXCEPTION)).contains("imported knowingly");
        assertThat(station.venue.vault.checkValue(read)).hasToString("53E107B36E (cmac)");
        assertThat(new KeyInventory(station.venue, station.archive.register()).rehearsalKeys())
                .isEmpty();
    }
}
