package org.cardwright.station.cli.profile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.cardwright.ceremony.keyblock.Exportability;
import org.cardwright.ceremony.keyblock.KeyBlock;
import org.cardwright.ceremony.keyblock.KeyPolicy;
import org.cardwright.ceremony.keyblock.ProtectionKey;
import org.cardwright.ceremony.keyblock.Purpose;
import org.cardwright.ceremony.plan.BackUpKeys;
import org.cardwright.ceremony.plan.CeremonyPlan;
import org.cardwright.ceremony.plan.CreateKey;
import org.cardwright.ceremony.plan.ExportBlocks;
import org.cardwright.ceremony.plan.Quorum;
import org.cardwright.ceremony.record.CeremonyRecord;
import org.cardwright.ceremony.run.Ceremony;
import org.cardwright.ceremony.run.CeremonyArchive;
import org.cardwright.ceremony.script.ScriptStep;
import org.cardwright.ceremony.script.Typed;
import org.cardwright.chips.classic.Classic;
import org.cardwright.chips.classic.KeyType;
import org.cardwright.common.Actor;
import org.cardwright.common.Bytes;
import org.cardwright.common.Progress;
import org.cardwright.common.Role;
import org.cardwright.common.Secret;
import org.cardwright.common.Uid;
import org.cardwright.common.keys.Derivation;
import org.cardwright.common.keys.KeyAlgorithm;
import org.cardwright.common.keys.KeyId;
import org.cardwright.engine.home.Home;
import org.cardwright.engine.keys.Ceremonies;
import org.cardwright.engine.keys.KeyList;
import org.cardwright.engine.simulation.DirectLink;
import org.cardwright.engine.station.Station;
import org.cardwright.hsm.Vault;
import org.cardwright.hsm.file.FileVault;
import org.cardwright.station.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TerminalKeySetTest {
    private static final Uid UID = Uid.fromHex("F4673A54");
    private static final KeyId TRANSPORT = new KeyId("transport/terminals", 1);
    private static final Quorum QUORUM = new Quorum(2, 2);

    @TempDir
    Path folder;

    private final Map<Integer, String> shares = new HashMap<>();

    private CeremonyRecord hold(Station station, CeremonyPlan plan) {
        Actor leader = Actor.rehearsing("sample-leader");
        Ceremonies ceremonies = Ceremonies.of(station);
        Ceremony ceremony = ceremonies.begin(leader, ceremonies.check(leader, plan, Locale.ENGLISH));
        while (!ceremony.isOver()) {
            ScriptStep step = ceremony.step();
            if (ceremony.needsSignIn()) {
                ceremony.signIn(
                        step.seat().role() == Role.OFFICER
                                ? leader
                                : Actor.rehearsing("sample-" + step.seat().part()
                                        + step.seat().number()));
            }
            if (step.kind() == ScriptStep.Kind.TAKE_SHEET) {
                shares.put(
                        step.seat().number(),
                        ceremony.show("bag " + ceremony.number()).characters().toString());
            }
            if (step.kind() == ScriptStep.Kind.TYPE_BACK || step.kind() == ScriptStep.Kind.TYPE_SHARE) {
                ceremony.enter(new Typed(shares.get(step.seat().number()).toCharArray(), new char[0]), "");
            } else {
                ceremony.confirm();
            }
        }
        return ceremony.record().orElseThrow();
    }

    /** As a terminal would: six bytes of AN10922 over UID, sector and key type. */
    private static boolean opens(Classic card, Vault terminal, KeyId master, int sector, KeyType type) {
        Bytes input = Bytes.of(Bytes.concat(
                UID.bytes(), new byte[] {(byte) sector, (byte) type.name().charAt(0)}));
        Secret derived = terminal.derive(
                        List.of(new Derivation(master, KeyAlgorithm.AES128, Derivation.Method.AN10922, input)))
                .get(0);
        return assertDoesNotThrow(
                () -> card.authenticate(4 * sector, type, Secret.owning(Arrays.copyOf(derived.expose(), 6))));
    }

    @Test
    void theExportedSetOpensSectors4And5And15AndNoOthers() throws IOException {
        Cli cli = new Cli(folder.resolve("home"));
        cli.run("init", "--rehearsal").ok();
        Path order = Files.writeString(
                folder.resolve("order.csv"),
                "uid,serial,phone,name,type\n" + UID + ",1,5500000000,Titular de Muestra,ES\n");
        cli.run("encode", order, "--profile", "apolopay", "--simulate", 1).ok();

        try (Station station = Station.open(Home.at(cli.home()), Progress.NONE);
                Vault terminal = FileVault.rehearsal(folder.resolve("terminal.vault"))) {
            List<KeyId> set = new KeyList(station).keySet("apolopay/terminals");
            hold(
                    station,
                    new CreateKey(
                            TRANSPORT.label(),
                            KeyAlgorithm.AES128,
                            KeyPolicy.of(Purpose.TRANSPORT, KeyAlgorithm.AES128, Exportability.ANY),
                            QUORUM));
            hold(station, new BackUpKeys(QUORUM));
            Path blocks = hold(station, new ExportBlocks(set, TRANSPORT, false))
                    .file()
                    .resolveSibling(CeremonyArchive.KEY_BLOCKS);
            assertThat(KeyBlock.readAll(blocks)).hasSize(1);
            terminal.importKey(
                    set.get(0),
                    KeyBlock.readAll(blocks)
                            .get(0)
                            .open(ProtectionKey.in(station.vault(), TRANSPORT, KeyAlgorithm.AES128)));
            Classic card = new Classic(
                    new DirectLink(station.simulatedCards().find(UID.bytes()).orElseThrow()));

            for (KeyType type : KeyType.values()) {
                assertThat(IntStream.range(0, 16).filter(sector -> opens(card, terminal, set.get(0), sector, type)))
                        .containsExactly(4, 5, 15);
            }
        }
        assertThat(cli.run(
                                "ceremony",
                                "export-block",
                                "--key-set",
                                "apolopay/terminals",
                                "--transport",
                                TRANSPORT.label(),
                                "--script")
                        .ok()
                        .out())
                .contains("apolopay/terminal v1")
                .doesNotContain("apolopay/issuer");
        cli.run("ceremony", "export-block", "--key-set", "apolopay/all", "--transport", TRANSPORT.label(), "--script")
                .exits(2);
    }
}
