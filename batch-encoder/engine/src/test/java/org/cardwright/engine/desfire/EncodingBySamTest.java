package org.cardwright.engine.desfire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.CharBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cardwright.authority.service.Approvals;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.chips.reader.CardLostException;
import org.cardwright.chips.reader.CardReader;
import org.cardwright.common.Actor;
import org.cardwright.common.Bytes;
import org.cardwright.common.Outage;
import org.cardwright.common.Refusal;
import org.cardwright.common.Role;
import org.cardwright.common.Secret;
import org.cardwright.common.Serial;
import org.cardwright.common.Uid;
import org.cardwright.common.keys.CardKeys;
import org.cardwright.common.keys.KeyId;
import org.cardwright.engine.access.Accounts;
import org.cardwright.engine.access.Enrolment;
import org.cardwright.engine.administration.Agreement;
import org.cardwright.engine.administration.ProfileChanges;
import org.cardwright.engine.authority.AuthorityOffice;
import org.cardwright.engine.authority.AuthoritySettings;
import org.cardwright.engine.chips.internal.StationChips;
import org.cardwright.engine.encoding.BatchContext;
import org.cardwright.engine.home.Mode;
import org.cardwright.engine.line.BatchRequest;
import org.cardwright.engine.line.Line;
import org.cardwright.engine.line.Outcome;
import org.cardwright.engine.order.Order;
import org.cardwright.engine.order.OrderRules;
import org.cardwright.engine.personalization.internal.ChipContext;
import org.cardwright.engine.rehearsal.Rehearsal;
import org.cardwright.engine.sam.AttachedSam;
import org.cardwright.engine.sam.StationSams;
import org.cardwright.engine.samav2.SamAv2Family;
import org.cardwright.engine.samav2.SamAv2Support;
import org.cardwright.engine.samav2.SamBatch;
import org.cardwright.engine.station.Station;
import org.cardwright.hsm.ClearKey;
import org.cardwright.hsm.Vault;
import org.cardwright.hsm.file.FileVault;
import org.cardwright.profiles.Authorizer;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.Chip;
import org.cardwright.profiles.MasterKey;
import org.cardwright.profiles.Profile;
import org.cardwright.profiles.library.Profiles;
import org.cardwright.simulator.card.SimulatedCard;
import org.cardwright.simulator.catalog.SimulatedChips;
import org.cardwright.simulator.field.Fault;
import org.cardwright.testing.Project;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@SuppressWarnings("deprecation") // It also tests the adapters that keep the released signatures.
class EncodingBySamTest {
    private static final String INIT = "jalisco-sam-init";
    private static final Actor ADMINISTRATOR = new Actor("sample-administrator", Set.of(Role.ADMINISTRATOR));
    private static final Actor OFFICER = new Actor("sample-officer", Set.of(Role.OFFICER));

    @TempDir
    private Path folder;

    private Rehearsal rehearsal;
    private Station station;

    @BeforeEach
    void open() {
        rehearsal = new Rehearsal(folder.resolve("by-sam"));
        station = rehearsal.station();
    }

    @AfterEach
    void close() {
        rehearsal.close();
    }

    @ParameterizedTest
    @ValueSource(strings = {"factory", "transport"})
    void aStationWithNoMasterKeyMakesTheVaultsCardsBitForBit(String deliveryKey) {
        set(station, INIT, "transport-entry", "11");
        set(station, "jalisco", "delivery-key", deliveryKey);
        Uid sam = attach(INIT);
        BatchRequest request = rehearsal.sample("jalisco", 1);
        Uid uid = request.order().row(0).uid().orElseThrow();
        BoundProfile jalisco = station.bind(request.profile());
        SimulatedCard blank = new DesfireSupport().simulatedBlank(station, jalisco, uid);
        jalisco.masterKeys().forEach(key -> station.vault().destroy(key.id()));

        assertThat(rehearsal.present(request, blank)).singleElement().isInstanceOf(Outcome.Encoded.class);

        assertThat(station.ledger().card("jalisco", uid).orElseThrow().notes()).containsEntry("sam", sam.toString());
        try (Rehearsal byVault = new Rehearsal(folder.resolve("by-vault"))) {
            set(byVault.station(), "jalisco", "delivery-key", deliveryKey);
            assertThat(byVault.run(request).counts().encoded()).isEqualTo(1);
            assertThat(Bench.memory(rehearsal.card(uid))).isEqualTo(Bench.memory(byVault.card(uid)));
        }
    }

    @Test
    void aCardOrASamPulledAtAnyExchangeCostsNoCardAndNoKeyCrossesTheSamsWire() throws Exception {
        Wire wire = new Wire(
                station,
                SamAv2Support.rehearsalSam(
                        station, station.bind(Profiles.builtIn(INIT)), Uid.fromHex("045A0000000077")));
        station.bind(Samples.JALISCO.profile());
        KeyHolders holders =
                SamKeyHolders.attachedFor(contextOf(station), Samples.JALISCO).orElseThrow();
        bench(holders).encode();
        wire.traffic.clear();
        Bench undisturbed = bench(holders);
        undisturbed.encode();
        int samExchanges = wire.traffic.size();

        assertThat(undisturbed.writeExchanges).isLessThanOrEqualTo(52);
        CardKeys keys = undisturbed.keys();
        keys.slots()
                .forEach(slot -> assertThat(String.join("", wire.traffic))
                        .doesNotContain(Bytes.hex(keys.get(slot).expose())));
        for (int exchange = 1; exchange <= undisturbed.commands.size(); exchange++) {
            List<Fault> faults = List.of(Fault.pulledAfter(exchange), Fault.pulledBefore(exchange));
            for (Fault fault : Project.longRun() ? faults : faults.subList(0, 1)) {
                Bench bench = bench(holders);
                assertThatThrownBy(() -> bench.encode(false, fault)).isInstanceOf(CardLostException.class);
                bench.encode(true, Fault.NONE);
                assertThat(bench.memory()).as("%s", fault).isEqualTo(undisturbed.memory());
            }
        }
        for (int exchange = 1; exchange <= samExchanges; exchange += Project.longRun() ? 1 : 7) {
            Bench bench = bench(holders);
            wire.leavesIn = exchange;
            assertThatThrownBy(bench::encode).isInstanceOf(Outage.class);
            bench.encode(true, Fault.NONE);
            assertThat(bench.memory()).as("SAM exchange %d", exchange).isEqualTo(undisturbed.memory());
        }
    }

    @Test
    void aSamWarnsStopsBetweenCardsAtItsLimitAndGoesOnOnceThatIsRaised() throws Exception {
        set(station, INIT, "rfu-limit", "30");
        Uid sam = attach(INIT);
        station.bind(Samples.JALISCO.profile());
        KeyHolders holders =
                SamKeyHolders.attachedFor(contextOf(station), Samples.JALISCO).orElseThrow();
        bench(holders).encode();
        assertThat(holders.warnings()).singleElement().asString().contains("jalisco/RFU", "2 more cards");
        bench(holders).encode();

        Bench third = bench(holders);
        Bytes blank = third.memory();
        assertThatThrownBy(third::encode).isInstanceOf(Outage.class).hasMessageContaining("reached its limit");
        assertThat(third.memory()).isEqualTo(blank);

        SamAv2Family family = new SamAv2Family();
        StationSams.of(station).visit(sam, family, link -> {
            family.write(station, link, 3, 100);
            return sam;
        });
        third.encode();
        assertThat(third.under(0).files().ids()).hasSize(18);
    }

    @Test
    void anotherKindOfSamLeavesTheWorkToTheVault() {
        attach("jalisco-sam-products");

        assertThat(SamKeyHolders.attachedFor(contextOf(station), Samples.JALISCO))
                .isEmpty();
    }

    @Test
    void aSamWithOlderKeysIsRefusedAndNotPassedOver() {
        attach(INIT);
        BoundProfile rotated = Samples.JALISCO.withKeyVersions(Map.of("jalisco/S", 2));

        assertThatThrownBy(() -> SamKeyHolders.attachedFor(contextOf(station), rotated))
                .hasMessageContaining("jalisco/S v2");
    }

    @Test
    void productionRefusesASamWithRehearsalKeys() {
        BoundProfile kind = station.bind(Profiles.builtIn(INIT));
        SimulatedCard sam = SamAv2Support.rehearsalSam(station, kind, Uid.fromHex("045A0000000078"));
        try (Station production = production()) {
            new Wire(production, sam);

            assertThatThrownBy(() -> SamKeyHolders.attachedFor(contextOf(production), Samples.JALISCO))
                    .hasMessageContaining("public rehearsal value");
        }
    }

    @Test
    void aProductionStationWithNoHsmAndNoMasterKeyMakesACardThatTheMastersOpen() throws Exception {
        BoundProfile kind = station.bind(Profiles.builtIn(INIT));
        Map<KeyId, ClearKey> masters = kind.layout().loadedMasterKeys().stream()
                .collect(Collectors.toMap(MasterKey::id, key -> ClearKey.random(key.algorithm())));
        BatchRequest sams = SamBatch.lent(rehearsal.sample(INIT, 1), station)
                .withMasterKeys(masters.keySet().stream().collect(Collectors.toMap(KeyId::label, masters::get)));
        rehearsal.run(sams);
        SimulatedCard card = SimulatedChips.blank("desfire-ev1", Bench.UID.bytes());
        try (Rehearsal production = new Rehearsal(production())) {
            Station factory = production.station();
            new ProfileChanges(factory)
                    .setParameters(
                            new Agreement(ADMINISTRATOR, OFFICER),
                            Samples.JALISCO.profile(),
                            Samples.JALISCO.parameters());
            new Wire(factory, rehearsal.card(sams.order().row(0).uid().orElseThrow()));
            BatchRequest request = BatchRequest.of(
                    Samples.JALISCO.profile(), Order.range(new Serial(1_234_567), 1, OrderRules.of(Samples.JALISCO)));
            Approvals approvals = AuthorityOffice.of(factory)
                    .setUp(OFFICER, AuthoritySettings.of(Authorizer.AUTHORITY, null), null, false)
                    .approvals();
            assertThatThrownBy(() -> production.start(request)).hasMessageContaining("0 of 2 have approved");
            approvals.approve(
                    Actor.rehearsing("sample-officer-2"),
                    approvals.approve(OFFICER, approvals.all().get(0).id()).id());

            try (Line line = production.start(request)) {
                line.attach(List.of(new Wire(card)), outcome -> {});
                assertThat(Rehearsal.end(line).counts().encoded()).isEqualTo(1);
            }
            assertThat(factory.vault().keys()).noneMatch(key -> key.id().label().startsWith("jalisco"));
        }
        try (Vault owners = FileVault.rehearsal(folder.resolve("owner"))) {
            owners.importKeys(masters);
            new Bench(owners, Samples.JALISCO, card).verify();
        }
    }

    private Station production() {
        List<Enrolment> people = Stream.of(ADMINISTRATOR, OFFICER)
                .map(person -> Enrolment.of(
                        person.name(), person.roles(), Secret.ofChars(CharBuffer.wrap("three sample words"))))
                .toList();
        return Station.create(
                folder.resolve("production"),
                Mode.PRODUCTION,
                null,
                "sample passphrase".toCharArray(),
                home -> new Accounts(home.folder()).store(people));
    }

    private Bench bench(KeyHolders holders) {
        Bench bench = new Bench(station.vault(), Samples.JALISCO);
        bench.holders = holders;
        return bench;
    }

    private Uid attach(String kind) {
        Uid serial = SamBatch.load(rehearsal, kind);
        StationSams.of(station).attach(AttachedSam.of(serial, Chip.SAM_AV2, null, false));
        return serial;
    }

    private static void set(Station station, String profile, String name, String value) {
        station.home().changeSettings(settings -> settings.withParameter(Profiles.builtIn(profile), name, value));
    }

    /** A reader whose chip can be listened to and pulled. Given a station, it is attached as a SAM's. */
    private static final class Wire implements CardReader, CardLink {
        final List<String> traffic = new ArrayList<>();
        private final SimulatedCard chip;
        int leavesIn;

        Wire(SimulatedCard chip) {
            this.chip = chip;
        }

        Wire(Station station, SimulatedCard chip) {
            this(chip);
            station.service(
                            StationSams.class,
                            unused -> new StationSams(station.home(), station::simulatedCards, name -> this))
                    .attach(AttachedSam.of(Uid.of(chip.uid()), Chip.SAM_AV2, name(), false));
        }

        @Override
        public byte[] transmit(byte[] command) throws CardLostException {
            byte[] answer = chip.transmit(command);
            if (--leavesIn == 0) {
                throw new CardLostException();
            }
            traffic.add(Bytes.hex(command) + Bytes.hex(answer));
            return answer;
        }

        @Override
        public Optional<CardLink> awaitCard(Duration timeout) {
            chip.reset();
            return Optional.of(this);
        }

        @Override
        public byte[] atr() {
            return chip.atr();
        }

        @Override
        public String name() {
            return "SAM slot";
        }

        @Override
        public void release() {}

        @Override
        public void offerAgain() {}

        @Override
        public void close() {}
    }

    private static ChipContext contextOf(Station station) {
        return StationChips.of(station).context(Chip.DESFIRE);
    }

    @Test
    void ev2MessagingThroughASamIsRefusedBeforeTheBatchStarts() {
        attach(INIT);
        Profile ev2 = Profiles.parse(
                Profiles.source("jalisco").replace("\nlayout:\n", "\nlayout:\n  messaging: ev2\n"), "test");
        BoundProfile bound = station.bind(ev2);

        assertThatThrownBy(() -> new DesfireSupport().encoder(station, BatchContext.of(bound, OFFICER)))
                .isInstanceOf(Refusal.class)
                .hasMessageContaining("cannot encode \"messaging: ev2\" through a SAM");
    }
}
