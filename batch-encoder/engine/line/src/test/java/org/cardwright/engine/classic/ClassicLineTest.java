package org.cardwright.engine.classic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.chips.reader.CardLostException;
import org.cardwright.chips.reader.MalformedReplyException;
import org.cardwright.common.Bytes;
import org.cardwright.common.Progress;
import org.cardwright.common.Uid;
import org.cardwright.common.keys.CardKeys;
import org.cardwright.common.keys.Derivation;
import org.cardwright.engine.encoding.BatchContext;
import org.cardwright.engine.encoding.Candidate;
import org.cardwright.engine.encoding.CardJob;
import org.cardwright.engine.encoding.CardReading;
import org.cardwright.engine.encoding.RejectReason;
import org.cardwright.engine.encoding.VaultKeys;
import org.cardwright.engine.line.BatchRequest;
import org.cardwright.engine.line.Outcome;
import org.cardwright.engine.order.Order;
import org.cardwright.engine.order.OrderRow;
import org.cardwright.engine.order.OrderRules;
import org.cardwright.engine.rehearsal.Rehearsal;
import org.cardwright.engine.simulation.DirectLink;
import org.cardwright.journal.ledger.CardStatus;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.CardData;
import org.cardwright.profiles.Profile;
import org.cardwright.profiles.classic.ClassicLayout;
import org.cardwright.profiles.classic.Sector;
import org.cardwright.profiles.field.RecordData;
import org.cardwright.profiles.library.Profiles;
import org.cardwright.simulator.card.SimulatedCard;
import org.cardwright.simulator.catalog.SimulatedChips;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@SuppressWarnings("deprecation") // It also tests the adapters that keep the released signatures.
class ClassicLineTest {
    private static final String APOLOPAY_ORDER = """
            UID;Folio;Celular;Nombre;Tipo;Vencimiento;Saldo
            %s;1;229 653 4523;nombre apellido1 apellido2;Estudiante;03/04/2022;$50
            """;
    private static final String UID = "F4673A54";
    // TESC/DAT4m 2.0, section 3.3.4: the read key of that UID under the provisional master key.
    private static final String TESC_READ_KEY = "2C7A31AE8DB6";

    @TempDir
    Path folder;

    private Rehearsal rehearsal;

    @BeforeEach
    void open() {
        rehearsal = new Rehearsal(folder.resolve("home"));
    }

    @AfterEach
    void close() {
        rehearsal.close();
    }

    private BatchRequest order(String profile, String csv) throws IOException {
        Path file = Files.writeString(folder.resolve("order.csv"), csv);
        Profile named = rehearsal.station().profiles().named(profile);
        return BatchRequest.of(
                named, Order.read(file, OrderRules.of(rehearsal.station().bind(named)), Progress.NONE));
    }

    private BatchRequest tesc() throws IOException {
        return order("tesc-classic", "uid,serial,validez\n" + UID + ",258,27/10/2026\n");
    }

    private String key(String profile, String uid, String slot) {
        Derivation derivation = rehearsal
                .station()
                .bind(Profiles.builtIn(profile))
                .cardKeys(Uid.fromHex(uid))
                .get(slot);
        return Bytes.hex(rehearsal
                        .station()
                        .vault()
                        .derive(List.of(derivation))
                        .get(0)
                        .expose())
                .substring(0, 12);
    }

    private void assertRejectedUntouched(BatchRequest request, ClassicBench card, RejectReason reason) {
        String before = card.memory();

        assertThat(rehearsal.present(request, card.card()))
                .singleElement()
                .isInstanceOfSatisfying(
                        Outcome.Rejected.class,
                        rejected -> assertThat(rejected.reason()).isEqualTo(reason));
        assertThat(card.memory()).isEqualTo(before);
    }

    @Test
    void aCardWithARandomIdIsRejectedBeforeAnyWrite() throws IOException {
        BatchRequest anyCard = order("tesc-classic", "serial,validez\n258,27/10/2026\n");

        assertRejectedUntouched(anyCard, ClassicBench.blank("08A1B2C3"), RejectReason.RANDOM_UID);
    }

    /** The example of an issued card in ApoloPay's memory map. */
    @Test
    void anApoloPayCardIsTheMapsIssuedCardByteForByte() throws IOException {
        Map<Integer, String> table = Map.ofEntries(
                Map.entry(4, "41533135385344453138414431353438"),
                Map.entry(5, "3230323230343037543031333831325A"),
                Map.entry(8, "59".repeat(16)),
                Map.entry(12, "32323936353334353233FF6E6F6D6272"),
                Map.entry(13, "65206170656C6C69646F31206170656C"),
                Map.entry(14, "6C69646F32"),
                Map.entry(16, "45533230323230343033"),
                Map.entry(20, "303035302E3030"),
                Map.entry(21, "30303030"),
                Map.entry(22, "30303030"),
                Map.entry(60, "30".repeat(16)),
                Map.entry(61, "30".repeat(16)));
        BatchRequest request = order("apolopay", APOLOPAY_ORDER.formatted(UID));
        BoundProfile profile = rehearsal.station().bind(request.profile());
        OrderRow row = request.order().row(0);
        CardData data =
                new CardData(Uid.fromHex(UID), row.serial(), row.columns(), Instant.parse("2022-04-07T01:38:12Z"));
        CardKeys keys = VaultKeys.derive(rehearsal.station().vault(), profile, List.of(data.uid()))
                .get(0);
        CardJob job = new CardJob(data, profile.image(data), keys, false, null);
        ClassicBench card = ClassicBench.blank(UID);

        assertThatCode(() -> {
                    Candidate candidate = new ClassicSupport()
                            .encoder(rehearsal.station(), BatchContext.of(profile, Rehearsal.OPERATOR))
                            .meet(new DirectLink(card.card()));
                    candidate.inspect(job);
                    candidate.write(job);
                    candidate.verify(job);
                })
                .doesNotThrowAnyException();

        for (int block = 1; block < 64; block++) {
            int sector = block / 4;
            boolean keyed = sector <= 5 || sector == 15;
            card.open(block, 'A', keyed ? key("apolopay", UID, "sector " + sector + "/A") : ClassicBench.FACTORY);
            if (block % 4 < 3) {
                assertThat(card.read(block))
                        .as("block " + block)
                        .isEqualTo((table.getOrDefault(block, "") + "0".repeat(32)).substring(0, 32));
            } else {
                assertThat(card.read(block).substring(12, 18)).isEqualTo(keyed ? "787788" : "FF0780");
            }
        }
    }

    @Test
    void aSectorThatKeepsTheFactorysTrailerGetsItsDataAfterAPull() throws IOException {
        Path file = Files.writeString(folder.resolve("open-sector.yaml"), """
                format: 1
                name: open-sector
                title: A card with a public sector
                chip: classic
                layout:
                  sectors:
                    - number: 1
                      key-a: {published: FFFFFFFFFFFF}
                      key-b: {published: FFFFFFFFFFFF}
                      access: FF0780
                      fields: [{name: number, type: uint, size: 8, from: serial}]
                """);

        rehearsal.survivesEveryFault(cards -> rehearsal.sample(Profiles.read(file), cards));
    }

    @Test
    void holderDataReachesTheCardButNotTheJournal() throws IOException {
        String uid = "04A1B2C3D4E5F6";
        rehearsal.run(order("apolopay", APOLOPAY_ORDER.formatted(uid)));

        CardReading card = rehearsal.read(Uid.fromHex(uid));

        assertThat(card.profiles()).containsExactly("apolopay");
        assertThat(card.view().field("name").orElseThrow().text()).isEqualTo("nombre apellido1 apellido2");
        assertThat(card.view().field("balance").orElseThrow().text()).isEqualTo("50.00");
        try (Stream<Path> files = Files.walk(folder.resolve("home"))) {
            for (Path file : files.filter(Files::isRegularFile)
                    .filter(path -> !path.toString().contains("simulator"))
                    .toList()) {
                assertThat(Files.readString(file, StandardCharsets.ISO_8859_1))
                        .as(file.toString())
                        .doesNotContain("apellido", "2296534523");
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"apolopay", "tesc-classic"})
    void aCardSurvivesEveryFaultAtEveryExchange(String profile) {
        BatchRequest request = rehearsal.survivesEveryFault(cards -> rehearsal.sample(profile, cards));

        CardReading last = rehearsal.read(
                request.order().row(request.order().size() - 1).uid().orElseThrow());
        assertThat(last.profiles()).containsExactly(profile);
    }

    @Test
    void aTescTokenOpensWithTheSpecificationsReadKey() throws IOException {
        rehearsal.run(tesc());
        ClassicBench card = new ClassicBench(rehearsal.card(Uid.fromHex(UID)));

        assertThat(card.open(1, 'A', ClassicBench.FACTORY).read(1)).isEqualTo("524D040F0101" + "00".repeat(10));
        assertThat(card.open(16, 'A', TESC_READ_KEY).read(16))
                .isEqualTo("0101" + "4601" + "4601" + "0000000000000102" + "355B");
        assertThat(card.read(18)).isEqualTo("00".repeat(16));
        assertThat(card.read(19)).contains("F4BF0069");
        assertThat(card.open(62, 'A', TESC_READ_KEY).read(62))
                .endsWith("00".repeat(8))
                .doesNotStartWith("00".repeat(8));
    }

    @Test
    void aTescTokenLeavesAnotherSchemeIntact() throws IOException {
        String theirs = "A0A1A2A3A4A5";
        ClassicBench card = ClassicBench.blank(UID)
                .open(1, 'A', ClassicBench.FACTORY)
                .write(1, "000000000000" + "11".repeat(10))
                .write(2, "22".repeat(16))
                .open(8, 'A', ClassicBench.FACTORY)
                .write(8, "33".repeat(16))
                .write(11, theirs + "78778869" + theirs);

        assertThat(rehearsal.present(tesc(), card.card())).singleElement().isInstanceOf(Outcome.Encoded.class);

        assertThat(card.open(1, 'A', ClassicBench.FACTORY).read(1)).isEqualTo("524D040F0101" + "11".repeat(10));
        assertThat(card.read(2)).isEqualTo("22".repeat(16));
        assertThat(card.read(3)).endsWith("FF078069" + ClassicBench.FACTORY);
        assertThat(card.open(8, 'A', theirs).read(8)).isEqualTo("33".repeat(16));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 17, 62})
    void anotherSchemesDataIsNeverOverwritten(int block) throws IOException {
        ClassicBench card =
                ClassicBench.blank(UID).open(block, 'A', ClassicBench.FACTORY).write(block, "77".repeat(16));

        assertRejectedUntouched(tesc(), card, RejectReason.WRONG_STRUCTURE);
    }

    @ParameterizedTest
    @ValueSource(strings = {"A0A1A2A3A4A5FF078069B0B1B2B3B4B5", "FFFFFFFFFFFF78778869B0B1B2B3B4B5"})
    void aLateSectorThatIsSomeoneElsesIsFoundBeforeAnyWrite(String trailer) throws IOException {
        ClassicBench card =
                ClassicBench.blank(UID).open(63, 'A', ClassicBench.FACTORY).write(63, trailer);

        assertRejectedUntouched(order("apolopay", APOLOPAY_ORDER.formatted(UID)), card, RejectReason.FOREIGN_KEYS);
    }

    @Test
    void aSecondCardWithTheSameShortUidIsARejectAndTheFirstStaysDone() throws IOException {
        BatchRequest request = order(
                "apolopay",
                "uid,serial,phone,name,type\n" + UID
                        + ",1,5500000000,Titular de Muestra,ES\n01020304,2,5500000000,Titular de Muestra,ES\n");
        ClassicBench first = ClassicBench.blank(UID);
        rehearsal.present(request, first.card());
        first.open(20, 'B', key("apolopay", UID, "sector 5/B")).write(20, "39".repeat(16));

        assertRejectedUntouched(request, ClassicBench.blank(UID), RejectReason.DUPLICATE_UID);
        assertThat(rehearsal.present(request, first.card())).singleElement().isInstanceOf(Outcome.AlreadyDone.class);
        assertThat(rehearsal
                        .station()
                        .ledger()
                        .card("apolopay", Uid.fromHex(UID))
                        .orElseThrow()
                        .status())
                .isEqualTo(CardStatus.ENCODED);
    }

    @Test
    void aTokenMadeElsewhereIsLeftAlone() throws IOException {
        ClassicBench card = ClassicBench.blank(UID)
                .open(19, 'A', ClassicBench.FACTORY)
                .write(19, TESC_READ_KEY + "F4BF0069B0B1B2B3B4B5");

        assertRejectedUntouched(tesc(), card, RejectReason.ALREADY_ISSUED);
    }

    @Test
    void aLargeSectorNeedsA4kCard() throws IOException {
        rehearsal
                .station()
                .home()
                .changeSettings(settings -> settings.withParameter("tesc-classic", "token-sector", "39"));
        SimulatedCard large = SimulatedChips.blank("classic-4k", HexFormat.of().parseHex(UID));

        assertRejectedUntouched(tesc(), ClassicBench.blank(UID), RejectReason.TOO_LITTLE_MEMORY);
        assertThat(rehearsal.present(tesc(), large)).singleElement().isInstanceOf(Outcome.Encoded.class);
        assertThat(new ClassicBench(large).open(240, 'A', TESC_READ_KEY).read(240))
                .startsWith("01014601");
    }

    @ParameterizedTest
    @ValueSource(strings = {"FF0780", "08778F", "0F00FF"})
    void otherAccessBitsAreWrittenAndProved(String bits) {
        rehearsal.station().home().changeSettings(settings -> settings.withParameter("apolopay", "access-bits", bits));

        assertThat(rehearsal.run(rehearsal.sample("apolopay", 1)).counts().encoded())
                .isEqualTo(1);
    }

    @Test
    void theDeskDoesNotWriteToAnotherCardThatHasTheSameKeys() throws CardException {
        rehearsal
                .station()
                .home()
                .changeSettings(settings -> settings.withParameter("apolopay", "sector-keys", "fixed"));
        BatchRequest request = rehearsal.sample("apolopay", 2);
        rehearsal.run(request);
        Sector sector = rehearsal
                .station()
                .bind(request.profile())
                .layout(ClassicLayout.class)
                .sectorOf("balance");
        CardLink other =
                new DirectLink(rehearsal.card(request.order().row(1).uid().orElseThrow()));
        CardLink[] inField = {
            new DirectLink(rehearsal.card(request.order().row(0).uid().orElseThrow()))
        };
        CardLink reader = new CardLink() {
            @Override
            public byte[] atr() {
                return inField[0].atr();
            }

            @Override
            public byte[] transmit(byte[] command) throws CardLostException {
                return inField[0].transmit(command);
            }

            @Override
            public void reset() throws CardLostException {
                inField[0].reset();
            }
        };

        try (IssuedClassic card = IssuedClassic.on(rehearsal.station(), reader).orElseThrow()) {
            RecordData found = card.read(sector).orElseThrow();
            inField[0] = other;

            assertThatThrownBy(() -> card.write(sector, found.with("balance", 120_000)))
                    .isInstanceOf(MalformedReplyException.class);
            assertThat(card.read(sector).orElseThrow().bytes("balance")).isEqualTo(found.bytes("balance"));
        }
    }

    @Test
    void theDeskCanChangeAFinishedSector() throws CardException {
        BatchRequest request = rehearsal.sample("apolopay", 1);
        rehearsal.run(request);
        Sector sector = rehearsal
                .station()
                .bind(request.profile())
                .layout(ClassicLayout.class)
                .sectorOf("balance");
        CardLink link =
                new DirectLink(rehearsal.card(request.order().row(0).uid().orElseThrow()));

        try (IssuedClassic card = IssuedClassic.on(rehearsal.station(), link).orElseThrow()) {
            card.write(sector, card.read(sector).orElseThrow().with("balance", 120_000));

            assertThat(card.read(sector).orElseThrow().bytes("balance"))
                    .asString()
                    .isEqualTo("1200.00");
        }
    }
}
