package org.cardwright.ceremony.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.cardwright.ceremony.run.Participants.CREATE;
import static org.cardwright.ceremony.run.Participants.TWO_OF_THREE;
import static org.cardwright.ceremony.run.SampleVenue.MASTER;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.cardwright.ceremony.components.Components;
import org.cardwright.ceremony.keyblock.Exportability;
import org.cardwright.ceremony.keyblock.KeyBlock;
import org.cardwright.ceremony.keyblock.KeyPolicy;
import org.cardwright.ceremony.keyblock.ProtectionKey;
import org.cardwright.ceremony.keyblock.Purpose;
import org.cardwright.ceremony.plan.CeremonyPlan;
import org.cardwright.ceremony.plan.ComponentHolders;
import org.cardwright.ceremony.plan.CreateKey;
import org.cardwright.ceremony.plan.ExportBlocks;
import org.cardwright.ceremony.plan.ExportComponents;
import org.cardwright.ceremony.plan.ImportBlocks;
import org.cardwright.ceremony.plan.ImportComponents;
import org.cardwright.ceremony.plan.KeyRelease;
import org.cardwright.ceremony.record.Ending;
import org.cardwright.common.Bytes;
import org.cardwright.common.Message;
import org.cardwright.common.keys.KeyAlgorithm;
import org.cardwright.common.keys.KeyId;
import org.cardwright.hsm.ClearKey;
import org.cardwright.hsm.RehearsalKeys;
import org.cardwright.hsm.Vault;
import org.cardwright.hsm.pkcs11.Pkcs11Vault;
import org.cardwright.testing.SoftHsm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Keys between two parties. */
class ExchangeTest {
    private static final KeyId TRANSPORT = new KeyId("transport/sample", 1);
    private static final ComponentHolders TWO = new ComponentHolders(2, true);

    @TempDir
    Path folder;

    private static CeremonyPlan importing(KeyId id, KeyAlgorithm kind, KeyPolicy policy, Optional<Bytes> checkValue) {
        return new ImportComponents(id.toString(), kind, policy, checkValue, TWO, TWO_OF_THREE);
    }

    private static KeyPolicy policy(Purpose purpose, Exportability exportability) {
        return KeyPolicy.of(purpose, KeyAlgorithm.AES128, exportability);
    }

    private static void bring(SampleStation station, ClearKey key) {
        List<ClearKey> parts = Components.split(key, 2);
        station.people.bring(1, parts.get(0));
        station.people.bring(2, parts.get(1));
    }

    @ParameterizedTest
    @EnumSource(names = {"TDES3", "AES256"})
    void aTransportKeyGoesAsComponentsAndOtherKeysFollowInBlocks(KeyAlgorithm kind) throws IOException {
        SampleStation sender = new SampleStation(folder.resolve("sender"));
        SampleStation receiver = new SampleStation(folder.resolve("receiver"));
        KeyPolicy transport = policy(Purpose.TRANSPORT, Exportability.ANY);
        sender.hold(CREATE);
        sender.hold(new CreateKey(TRANSPORT.label(), kind, transport, TWO_OF_THREE));
        sender.hold(new ExportComponents(TRANSPORT, new ComponentHolders(2, false)));
        receiver.people.components.putAll(sender.people.components);
        receiver.hold(importing(
                TRANSPORT,
                kind,
                transport,
                Optional.of(sender.venue.vault.checkValue(TRANSPORT).value())));

        List<KeyId> sent = new ArrayList<>(List.of(new KeyId("sample/token", 1)));
        if (kind == KeyAlgorithm.AES256) {
            sent.add(MASTER);
        } else {
            sender.assertRefused(new ExportBlocks(List.of(MASTER), TRANSPORT, false), "weaker tdes3");
        }
        Path file =
                sender.hold(new ExportBlocks(sent, TRANSPORT, false)).file().resolveSibling(CeremonyArchive.KEY_BLOCKS);
        Path saved = Files.writeString(folder.resolve("saved.txt"), Files.readString(file), StandardCharsets.UTF_16);
        List<KeyBlock> blocks = KeyBlock.readAll(saved);
        receiver.hold(new ImportBlocks(blocks, TRANSPORT, List.of(), TWO_OF_THREE));

        assertThat(blocks).allMatch(block -> block.header().version() == (kind == KeyAlgorithm.TDES3 ? 'B' : 'D'));
        assertThat(receiver.venue.schemeKeys()).containsKeys(sent.toArray(KeyId[]::new));
        assertThat(sender.venue.schemeKeys()).containsAllEntriesOf(receiver.venue.schemeKeys());
        receiver.assertRefused(new ExportBlocks(sent, TRANSPORT, true), "never leaves");
        receiver.assertRefused(new KeyRelease(Message.verbatim("Load"), sent, keys -> {}), "never leaves");
        receiver.assertRefused(new ImportBlocks(blocks, TRANSPORT, List.of(), TWO_OF_THREE), "never overwritten");
    }

    @Test
    void honoursUsageAndExportability() {
        SampleStation station = new SampleStation(folder);
        ClearKey shared = ClearKey.random(KeyAlgorithm.AES128);
        bring(station, shared);
        station.hold(importing(
                TRANSPORT, KeyAlgorithm.AES128, new KeyPolicy("K1", 'D', Exportability.BLOCKS), Optional.empty()));
        Function<KeyPolicy, CeremonyPlan> masterMarked = policy -> new ImportBlocks(
                List.of(KeyBlock.seal(MASTER, ClearKey.random(KeyAlgorithm.AES128), policy, ProtectionKey.of(shared))),
                TRANSPORT,
                List.of(),
                TWO_OF_THREE);

        station.assertRefused(masterMarked.apply(new KeyPolicy("P0", 'E', Exportability.ANY)), "usage P0");
        station.assertRefused(masterMarked.apply(new KeyPolicy("M6", 'V', Exportability.ANY)), "mode V");
        assertThatThrownBy(() -> station.hold(masterMarked.apply(policy(Purpose.DATA, Exportability.ANY))))
                .hasMessageContaining("meant for enciphering data");
        station.hold(masterMarked.apply(policy(Purpose.DERIVATION, Exportability.BLOCKS)));

        station.assertRefused(new ExportComponents(MASTER, TWO), "only in key blocks");
        station.assertRefused(new ExportBlocks(List.of(MASTER), TRANSPORT, false), "may not seal");
        station.assertRefused(new ExportBlocks(List.of(TRANSPORT), MASTER, false), "may not seal");
    }

    @Test
    void aWrongWholeKeyEndsTheCeremonyAndIsRecorded() {
        SampleStation station = new SampleStation(folder);
        bring(station, ClearKey.random(KeyAlgorithm.AES128));
        Ceremony ceremony = station.begin(importing(
                MASTER,
                KeyAlgorithm.AES128,
                policy(Purpose.DERIVATION, Exportability.ANY),
                Optional.of(Bytes.fromHex("0000000000"))));

        assertThatThrownBy(() -> station.people.finish(ceremony)).hasMessageContaining("One is missing");

        assertThat(ceremony.record().orElseThrow().ending()).isEqualTo(Ending.FAILED);
        assertThat(station.venue.schemeKeys()).isEmpty();
    }

    @Test
    void productionRefusesAPublicKeyUnderAnyLabel() {
        try (SoftHsm token = SoftHsm.create();
                Vault vault = Pkcs11Vault.open(SoftHsm.library(), token.label(), SoftHsm.PIN.toCharArray())) {
            SampleStation station = new SampleStation(folder, vault);
            station.venue.rehearsal = false;
            bring(station, RehearsalKeys.of(MASTER.label(), KeyAlgorithm.AES128));

            assertThatThrownBy(() -> station.hold(importing(
                            TRANSPORT,
                            KeyAlgorithm.AES128,
                            policy(Purpose.TRANSPORT, Exportability.ANY),
                            Optional.empty())))
                    .hasMessageContaining("public rehearsal key");
        }
    }
}
