package org.cardwright.engine.samav2;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.nio.file.Path;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.chips.reader.CardLostException;
import org.cardwright.chips.reader.CardRefusedException;
import org.cardwright.chips.reader.MalformedReplyException;
import org.cardwright.chips.samav2.KeyEntry;
import org.cardwright.chips.samav2.KeyRef;
import org.cardwright.chips.samav2.SamAv2;
import org.cardwright.common.Actor;
import org.cardwright.common.Bytes;
import org.cardwright.common.Refusal;
import org.cardwright.common.Secret;
import org.cardwright.common.Serial;
import org.cardwright.common.Uid;
import org.cardwright.common.keys.CardKeys;
import org.cardwright.engine.encoding.CardJob;
import org.cardwright.engine.encoding.RejectReason;
import org.cardwright.engine.encoding.Rejection;
import org.cardwright.engine.encoding.VaultKeys;
import org.cardwright.engine.line.BatchRequest;
import org.cardwright.engine.rehearsal.Rehearsal;
import org.cardwright.engine.sam.SamReading;
import org.cardwright.engine.simulation.DirectLink;
import org.cardwright.engine.station.Station;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.CardData;
import org.cardwright.profiles.Profile;
import org.cardwright.profiles.library.Profiles;
import org.cardwright.profiles.samav2.SamAv2Layout;
import org.cardwright.simulator.card.SimulatedCard;
import org.cardwright.simulator.catalog.SimulatedChips;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@SuppressWarnings("deprecation") // It also tests the adapters that keep the released signatures.
class SamLoadingTest {
    private static final String INIT = "jalisco-sam-init";

    private Rehearsal rehearsal;
    private Station station;

    @BeforeEach
    void open(@TempDir Path folder) {
        rehearsal = new Rehearsal(folder.resolve("home"));
        station = rehearsal.station();
    }

    @AfterEach
    void close() {
        rehearsal.close();
    }

    @Test
    void eachKindHoldsJustItsKeysAndGivesNoneAway() throws Exception {
        Map<String, String> kinds = Map.of(
                "init",
                "P E S RFU",
                "issue",
                "E S RFU M C B",
                "preload",
                "E S RFU M C",
                "purse",
                "E S RFU M",
                "purse-credit",
                "E S RFU M C",
                "bpd",
                "E S RFU B",
                "products",
                "E S RFU M C B",
                "use",
                "E S");
        for (Map.Entry<String, String> kind : kinds.entrySet()) {
            Uid serial = SamBatch.load(rehearsal, "jalisco-sam-" + kind.getKey());
            CardLink sam = new DirectLink(rehearsal.card(serial));
            SamReading reading = new SamAv2Family().read(station, sam);

            assertThat(reading.kind()).hasToString("jalisco-sam-" + kind.getKey());
            List<SamReading.Key> masters = reading.keys().stream()
                    .filter(key -> key.counter().isPresent())
                    .toList();
            assertThat(masters)
                    .extracting(key -> key.name().replace("jalisco/", ""))
                    .containsExactlyInAnyOrder(kind.getValue().split(" "));
            for (SamReading.Key key : masters) {
                String ref = "%02X01".formatted(Integer.parseInt(key.id().split(" ", -1)[1]));
                assertThat(send(sam, "80D6020003" + ref + "AA00")).as("a dump").isEqualTo("6985");
                assertThat(send(sam, "800A000012" + ref + "00".repeat(17)))
                        .as("undiversified use")
                        .isEqualTo("6985");
            }
        }
    }

    @Test
    void aValidatorsSamWritesNoKeyToACardAndDumpsNoSessionKey() throws Exception {
        CardLink sam = new DirectLink(rehearsal.card(SamBatch.load(rehearsal, "jalisco-sam-use")));
        SamAv2Layout.CardMaster key = layout("jalisco-sam-use").cardMasters().get(0);
        assertThat(SamEntries.holds(sam, key, Station.rehearsalValue(key.master())))
                .isTrue();

        assertThat(send(sam, "80C4230005" + "03010301AA00")).isEqualTo("6985");
        assertThat(send(sam, "80D5000000")).isEqualTo("6985");
    }

    @Test
    void afterAnyFaultAtAnyExchangeTheSamIsFinishedOnItsReturn() {
        rehearsal.survivesEveryFault(sams -> SamBatch.lent(rehearsal.sample(INIT, sams), station));
    }

    @Test
    void masterKeysComeOnlyFromACeremonyAndUnderTwoPeople() {
        BatchRequest alone = rehearsal.sample(INIT, 1);

        assertThatThrownBy(() -> rehearsal.start(alone))
                .isInstanceOf(Refusal.class)
                .hasMessageContaining(INIT);
        assertThatThrownBy(() -> rehearsal.start(alone.withSecond(Actor.rehearsing("sample-custodian"))))
                .hasMessageContaining("ceremony");
    }

    @Test
    void aSamPulledJustBeforeItsHostKeyIsOpenNeitherToAStrangerNorToAnotherKind() throws Exception {
        Uid serial = Uid.fromHex("045A0000001234");
        SimulatedCard card = SimulatedChips.blank("sam-av2", serial.bytes());
        CardLink pulling = new CardLink() {
            @Override
            public byte[] atr() {
                return card.atr();
            }

            @Override
            public byte[] transmit(byte[] command) throws CardLostException {
                if (Bytes.hex(command).startsWith("80C100FF48")) {
                    throw new CardLostException();
                }
                return card.transmit(command);
            }
        };
        assertThatThrownBy(() -> visit(INIT, pulling)).isInstanceOf(CardLostException.class);
        card.reset();

        CardLink link = new DirectLink(card);
        assertThat(new SamAv2(link).holdsHostKey(KeyRef.MASTER, Secret.owning(new byte[16])))
                .isFalse();
        assertThat(rejection("jalisco-sam-use", link)).isEqualTo(RejectReason.FOREIGN_KEYS);
        visit(INIT, link);
        card.reset();
        assertThat(rejection("jalisco-sam-use", link)).isEqualTo(RejectReason.ALREADY_ISSUED);
    }

    @Test
    void aGarbledUidGivesTheSamNoKeysOfAnotherUid() throws Exception {
        Uid serial = Uid.fromHex("045A0000001234");
        SimulatedCard card = SimulatedChips.blank("sam-av2", serial.bytes());
        int lastByteOfUid = 20;
        CardLink garblingOnce = new CardLink() {
            private boolean garbled;

            @Override
            public byte[] atr() {
                return card.atr();
            }

            @Override
            public byte[] transmit(byte[] command) {
                byte[] answer = card.transmit(command);
                if (!garbled) {
                    garbled = true;
                    answer[lastByteOfUid] ^= 1;
                }
                return answer;
            }
        };

        assertThatThrownBy(() -> visit(INIT, garblingOnce)).isInstanceOf(MalformedReplyException.class);

        visit(INIT, garblingOnce);
        card.reset();
        assertThat(new SamAv2(new DirectLink(card))
                        .holdsHostKey(KeyRef.MASTER, keys(INIT, serial).get("host")))
                .isTrue();
    }

    @Test
    void aCardIsNoSam() {
        assertThat(rejection(INIT, new DirectLink(SimulatedChips.blank("desfire-ev1", new byte[7]))))
                .isEqualTo(RejectReason.WRONG_CHIP);
    }

    @Test
    void theReadBackFindsAnotherKeyInAnEntry() throws Exception {
        Uid serial = SamBatch.load(rehearsal, INIT);
        CardLink link = new DirectLink(rehearsal.card(serial));
        SamAv2 sam = new SamAv2(link);
        assertThat(sam.authenticate(KeyRef.MASTER, keys(INIT, serial).get("host")))
                .isTrue();
        sam.changeKeyEntry(4, sam.keyEntry(4), Secret.random(16));
        sam.signOff();

        assertThatThrownBy(() -> visit(INIT, link)).hasMessageContaining("Entry 4 does not hold");
    }

    @Test
    void theLimitsKeyRaisesOneLimitAndCanChangeNoEntry() throws Exception {
        Uid serial = SamBatch.load(rehearsal, "jalisco-sam-purse");
        CardLink link = new DirectLink(rehearsal.card(serial));
        SamAv2Family family = new SamAv2Family();

        family.write(station, link, 3, 4_000_000_000L);

        assertThat(family.read(station, link).counters())
                .extracting(SamReading.Counter::ceiling)
                .containsExactly(1_000_000L, 1_000_000L, 1_000_000L, 4_000_000_000L);
        SamAv2 sam = new SamAv2(link);
        assertThat(sam.authenticate(
                        new KeyRef(1, 1), keys("jalisco-sam-purse", serial).get("limits")))
                .isTrue();
        assertThatThrownBy(() -> sam.changeKeyEntry(6, KeyEntry.factoryKey(true), Secret.random(16)))
                .isInstanceOf(CardRefusedException.class);
    }

    @Test
    void positionsAndVersionsAreParametersAndTwoKeysCannotShareAPlace() {
        Profile use = Profiles.builtIn("jalisco-sam-use");

        assertThat(use.bind(Map.of("s-entry", "40", "s-version", "7"), true)
                        .layout(SamAv2Layout.class)
                        .cardMasters())
                .extracting(SamEntries::ref)
                .containsExactly(new KeyRef(3, 1), new KeyRef(40, 7));
        assertThatThrownBy(() -> use.bind(Map.of("s-entry", "3"), true)).isInstanceOf(Refusal.class);
        assertThatThrownBy(() -> use.bind(Map.of(), false)).hasMessageContaining("s-entry");
    }

    private RejectReason rejection(String kind, CardLink link) {
        return catchThrowableOfType(Rejection.class, () -> visit(kind, link)).reason();
    }

    private void visit(String kind, CardLink link) throws CardException, Rejection {
        BoundProfile profile = station.bind(Profiles.builtIn(kind));
        try (SamLoading loading = SamLoading.meet(
                link, profile, SamBatch.lent(rehearsal.sample(kind, 1), station).masterKeys())) {
            CardData data = new CardData(loading.uid(), Serial.of(loading.uid()), Map.of(), Instant.EPOCH);
            CardJob job = new CardJob(data, profile.image(data), keys(kind, loading.uid()), false, null);
            loading.inspect(job);
            loading.write(job);
            loading.verify(job);
        }
    }

    private CardKeys keys(String kind, Uid serial) {
        return VaultKeys.derive(station.vault(), station.bind(Profiles.builtIn(kind)), List.of(serial))
                .get(0);
    }

    private SamAv2Layout layout(String kind) {
        return station.bind(Profiles.builtIn(kind)).layout(SamAv2Layout.class);
    }

    private static String send(CardLink sam, String command) throws CardLostException {
        return Bytes.hex(sam.transmit(HexFormat.of().parseHex(command)));
    }
}
