package org.cardwright.engine.cipurse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.crypto.Cipher;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.cardwright.chips.cipurse.Cipurse;
import org.cardwright.chips.cipurse.ClearKeys;
import org.cardwright.chips.cipurse.KeyHolder;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.common.Bytes;
import org.cardwright.common.Secret;
import org.cardwright.common.Serial;
import org.cardwright.common.Uid;
import org.cardwright.common.keys.CardKeys;
import org.cardwright.engine.chips.internal.StationChips;
import org.cardwright.engine.encoding.Candidate;
import org.cardwright.engine.encoding.CardJob;
import org.cardwright.engine.encoding.RejectReason;
import org.cardwright.engine.encoding.VaultKeys;
import org.cardwright.engine.line.BatchRequest;
import org.cardwright.engine.line.Outcome;
import org.cardwright.engine.simulation.DirectLink;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.CardData;
import org.cardwright.profiles.CardView;
import org.cardwright.profiles.Chip;
import org.cardwright.profiles.Profile;
import org.cardwright.profiles.library.Profiles;
import org.cardwright.simulator.card.SimulatedCard;
import org.cardwright.simulator.card.StateWriter;
import org.cardwright.simulator.catalog.SimulatedChips;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CipurseLineTest {
    @TempDir
    Path folder;

    private Artesp artesp;

    @BeforeEach
    void open() {
        artesp = new Artesp(folder.resolve("home"));
    }

    @AfterEach
    void close() {
        artesp.close();
    }

    private static Uid firstUid(BatchRequest request) {
        return request.order().row(0).uid().orElseThrow();
    }

    private static SimulatedCard blank(String chip, BatchRequest request) {
        return SimulatedChips.blank(chip, firstUid(request).bytes());
    }

    private static List<RejectReason> reasons(List<Outcome> outcomes) {
        return outcomes.stream()
                .flatMap(outcome ->
                        outcome instanceof Outcome.Rejected rejected ? Stream.of(rejected.reason()) : Stream.empty())
                .toList();
    }

    @ParameterizedTest
    @CsvSource({"artesp", "artesp-sam-station"})
    void survivesEveryFaultAtEveryExchange(String profile) {
        BatchRequest all = artesp.rehearsal.survivesEveryFault(count -> artesp.batch(profile, count));
        assertThat(artesp.rehearsal.read(firstUid(all)).profiles()).containsExactly(profile);
    }

    @Test
    void soDoesAChipWithoutTransactionsWhoseKeysComeThroughASam() {
        artesp.set("artesp-exempt", "station-sam", "true");
        artesp.rehearsal.survivesEveryFault(count -> {
            BatchRequest request = artesp.batch("artesp-exempt", count);
            for (int row = 0; row < count; row++) {
                Uid uid = request.order().row(row).uid().orElseThrow();
                artesp.station.simulatedCards().put(SimulatedChips.blank("cipurse-l", uid.bytes()));
            }
            return request;
        });
    }

    @Test
    void aPurseReadsBackFieldByField() {
        CardView view = artesp.rehearsal.read(artesp.make("artesp")).view();
        assertThat(Stream.of("IdentificadorGC", "NúmeroLógico", "Saldo")
                        .map(name -> view.field(name).orElseThrow().text()))
                .containsExactly("1", "1", "0.00");
    }

    /** The key is worked out here from the published rule, with the JDK's AES. */
    @Test
    void aCardKeyIsTheMasterOverUidAndDiversifier() throws Exception {
        Uid uid = artesp.make("artesp");
        byte[] master = Bytes.sha256().digest("cardwright rehearsal artesp/debit".getBytes(StandardCharsets.UTF_8));
        byte[] data = Bytes.fromHex(uid + "415254455350000001").toArray();
        Cipher aes = Cipher.getInstance("AES/CBC/NoPadding");
        aes.init(Cipher.ENCRYPT_MODE, new SecretKeySpec(master, 0, 16, "AES"), new IvParameterSpec(new byte[16]));
        CardKeys keys = new CardKeys(Map.of("debit", Secret.owning(Bytes.xor(aes.doFinal(data), data))));

        Cipurse card = new Cipurse(artesp.link(uid));
        card.selectApplication(Bytes.fromHex("F0435741525401"));
        assertThatThrownBy(() -> card.files().readValue(3, 1)).hasMessageContaining("access rules");
        assertThat(card.authenticate(3, new ClearKeys(keys), "debit")).isTrue();
        assertThatThrownBy(() -> card.files().updateRecord(3, 1, new byte[12])).hasMessageContaining("access rules");
    }

    @ParameterizedTest
    @CsvSource({"factory", "transport"})
    void aCardMadeThroughTheSamIsTheSameAsOneFromTheVault(String deliveryKey) {
        BatchRequest request = null;
        List<byte[]> states = new ArrayList<>();
        for (String throughSam : List.of("false", "true")) {
            try (Artesp other = new Artesp(folder.resolve(throughSam))) {
                other.set("artesp", "station-sam", throughSam);
                other.set("artesp", "delivery-key", deliveryKey);
                other.set("artesp-sam-station", "delivery-key", deliveryKey);
                request = request == null ? other.batch("artesp", 1) : request;
                StateWriter state = new StateWriter();
                other.rehearsal.card(other.make(request)).save(state);
                states.add(state.take());
            }
        }
        assertThat(states.get(1)).isEqualTo(states.get(0));
    }

    @ParameterizedTest
    @CsvSource({"desfire-ev1", "cipurse-s", "cipurse-sam", "classic-1k", "ultralight-ev1"})
    void anotherChipIsRefused(String chip) {
        BatchRequest request = artesp.batch("artesp", 1);
        assertThat(reasons(artesp.rehearsal.present(request, blank(chip, request))))
                .containsExactly(RejectReason.WRONG_CHIP);
    }

    @Test
    void aCardThatIsSomeoneElsesOrIssuedElsewhereIsRefusedUnwritten() throws Exception {
        BatchRequest request = artesp.batch("artesp", 1);
        SimulatedCard foreign = blank("cipurse", request);
        Cipurse stranger = new Cipurse(new DirectLink(foreign));
        stranger.authenticate(1, new ClearKeys(new CardKeys(Map.of("theirs", Secret.random(16)))), KeyHolder.FACTORY);
        stranger.updateKey(1, 1, "theirs");
        stranger.commit();
        assertThat(reasons(artesp.rehearsal.present(request, foreign))).containsExactly(RejectReason.FOREIGN_KEYS);
        assertThat(artesp.station.simulatedCards().find(foreign.uid())).isEmpty();

        try (Artesp elsewhere = new Artesp(folder.resolve("elsewhere"));
                Artesp here = new Artesp(folder.resolve("here"))) {
            SimulatedCard issued = elsewhere.rehearsal.card(elsewhere.make(request));
            assertThat(reasons(here.rehearsal.present(request, issued))).containsExactly(RejectReason.ALREADY_ISSUED);
        }
    }

    @Test
    void aMapWithLargeCyclicAndFrozenPartsIsMadeOrFoundTooLarge() {
        String source = Profiles.builtIn("artesp-exempt")
                        .source()
                        .replace("{master: exempt-read}]", "{master: exempt-read, frozen: true}]")
                + "        - {name: Log, fid: '0102', sfid: 2, type: cyclic, records: 4, size: 228, smr: '5505', art: '404341'}\n"
                + "        - {name: Photo, fid: '0103', sfid: 3, type: binary, size: 900, smr: '5505', art: '404041'}\n";
        Profile map = Profiles.parse(source, "map");
        artesp.make(artesp.rehearsal.sample(map, 1));

        BatchRequest small = artesp.rehearsal.sample(map, 1);
        assertThat(reasons(artesp.rehearsal.present(small, blank("cipurse-l", small))))
                .containsExactly(RejectReason.TOO_LITTLE_MEMORY);
    }

    @Test
    void theReadBackFindsAChangedFile() throws Exception {
        Uid uid = artesp.make("artesp-exempt");
        BoundProfile profile = artesp.station.bind(Profiles.builtIn("artesp-exempt"));
        CardData other = new CardData(uid, new Serial(2), profile.profile().exampleColumns(), Instant.EPOCH);
        CardKeys keys =
                VaultKeys.derive(artesp.station.vault(), profile, List.of(uid)).get(0);
        Candidate candidate = new CipurseEncoder(
                        StationChips.of(artesp.station).context(Chip.CIPURSE), profile, Map.of())
                .meet(artesp.link(uid));

        assertThatThrownBy(() -> candidate.verify(new CardJob(other, profile.image(other), keys, true, null)))
                .hasMessage("Credencial does not hold what was written.");
    }

    @Test
    void locksInTheSheetsOrder() throws Exception {
        BatchRequest request = artesp.batch("artesp", 1);
        BoundProfile profile = artesp.station.bind(request.profile());
        Uid uid = firstUid(request);
        SimulatedCard card = blank("cipurse", request);
        StringBuilder writes = new StringBuilder();
        CardLink watched = new CardLink() {
            @Override
            public byte[] atr() {
                return card.atr();
            }

            @Override
            public byte[] transmit(byte[] command) {
                byte[] answer = card.transmit(command);
                if (card.wroteMemory() && command[1] != 0x7E) {
                    writes.append("%02X%s ".formatted(command[1], (command[5] & 0xFC) == 0x88 ? "" : "!"));
                }
                return answer;
            }
        };
        CardData data = new CardData(uid, new Serial(1), Map.of(), Instant.EPOCH);
        CardKeys keys =
                VaultKeys.derive(artesp.station.vault(), profile, List.of(uid)).get(0);
        new CipurseEncoder(StationChips.of(artesp.station).context(Chip.CIPURSE), profile, Map.of())
                .meet(watched)
                .write(new CardJob(data, profile.image(data), keys, false, null));

        // All enciphered: the application, three files with data, the MF's key, and only then six sets of rules.
        assertThat(writes.toString()).isEqualTo("E0 E0 D6 E0 DC E0 DC 52 DE DE DE DE DE DE ");
    }
}
