package org.cardwright.engine.desk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.CharBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.Stream;
import org.cardwright.chips.reader.CardException;
import org.cardwright.common.Actor;
import org.cardwright.common.Bytes;
import org.cardwright.common.Outage;
import org.cardwright.common.Progress;
import org.cardwright.common.Role;
import org.cardwright.common.Secret;
import org.cardwright.common.Uid;
import org.cardwright.common.keys.KeyAlgorithm;
import org.cardwright.common.keys.KeyId;
import org.cardwright.engine.access.Accounts;
import org.cardwright.engine.access.Enrolment;
import org.cardwright.engine.administration.Agreement;
import org.cardwright.engine.administration.ProfileChanges;
import org.cardwright.engine.chips.internal.StationChips;
import org.cardwright.engine.desk.model.Action;
import org.cardwright.engine.desk.model.ClearingEvent;
import org.cardwright.engine.desk.model.Holder;
import org.cardwright.engine.desk.model.Product;
import org.cardwright.engine.desk.model.Receipt.Outcome;
import org.cardwright.engine.desk.model.Request;
import org.cardwright.engine.home.Mode;
import org.cardwright.engine.line.BatchRequest;
import org.cardwright.engine.order.Order;
import org.cardwright.engine.order.OrderRules;
import org.cardwright.engine.sam.AttachedSam;
import org.cardwright.engine.sam.StationSams;
import org.cardwright.engine.samav2.SamBatch;
import org.cardwright.engine.simulation.DirectLink;
import org.cardwright.engine.simulation.SimulatedReader;
import org.cardwright.engine.station.Station;
import org.cardwright.hsm.ClearKey;
import org.cardwright.profiles.Chip;
import org.cardwright.profiles.Profile;
import org.cardwright.profiles.library.Profiles;
import org.cardwright.simulator.card.SimulatedCard;
import org.cardwright.simulator.field.Fault;
import org.cardwright.simulator.field.Feeder;
import org.cardwright.simulator.field.Slot;
import org.cardwright.simulator.field.Timing;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/** A Jalisco desk in production, whose home has no master key. Another station makes its cards and its SAMs. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class DeskBySamTest {
    private static final Actor ADMINISTRATOR = new Actor("sample-administrator", Set.of(Role.ADMINISTRATOR));
    private static final Actor OFFICER = new Actor("sample-officer", Set.of(Role.OFFICER));
    private static final Actor AGENT = new Actor("sample-agent", Set.of(Role.DESK_AGENT));
    private static final Request ISSUE = Request.of(Action.ISSUE);
    private static final Request LOAD = Request.of(Action.LOAD).withAmount(100);

    private final Map<String, ClearKey> masters = new HashMap<>();
    private final Map<String, SimulatedCard> inReaders = new HashMap<>();
    private Path scratch;
    private int samsLoaded;
    private Counter owner;
    private Station station;
    private StationSams sams;

    @BeforeAll
    void open(@TempDir Path folder) {
        scratch = folder;
        owner = new Counter(folder, "jalisco");
        Map<String, String> parameters = new HashMap<>(owner.bound().parameters());
        parameters.remove("sam-id");
        for (String name : List.of("E", "S", "RFU", "M", "C", "B")) {
            KeyId id = new KeyId("jalisco/" + name, 1);
            masters.put(id.label(), ClearKey.random(KeyAlgorithm.AES128));
            owner.station().vault().destroy(id);
            owner.station().vault().importKeys(Map.of(id, masters.get(id.label())));
        }
        owner.stock(12);
        List<Enrolment> people = Stream.of(ADMINISTRATOR, OFFICER, AGENT)
                .map(person -> Enrolment.of(
                        person.name(), person.roles(), Secret.ofChars(CharBuffer.wrap("three sample words"))))
                .toList();
        station = Station.create(
                folder.resolve("production"),
                Mode.PRODUCTION,
                null,
                "sample passphrase".toCharArray(),
                home -> new Accounts(home.folder()).store(people));
        new ProfileChanges(station)
                .setParameters(new Agreement(ADMINISTRATOR, OFFICER), Profiles.builtIn("jalisco"), parameters);
        sams = station.service(
                StationSams.class,
                unused -> new StationSams(
                        station.home(),
                        station::simulatedCards,
                        name -> new SimulatedReader(
                                name,
                                new Slot(owner.station().simulatedCards(), Timing.NONE),
                                new Feeder(
                                        Stream.ofNullable(inReaders.get(name)).iterator()))));
    }

    @AfterEach
    void detach() {
        sams.attached().forEach(sam -> sams.detach(sam.serial()));
        StationSams own = StationSams.of(owner.station());
        own.attached().forEach(sam -> own.detach(sam.serial()));
        setLoadLimit(10_000);
    }

    @AfterAll
    void close() {
        station.close();
        owner.close();
    }

    @Test
    void itIssuesLoadsDistributesAndReplacesUnderTheSamsOwnId() {
        Uid sam = attach("jalisco-sam-products", masters);
        Holder holder =
                Counter.HOLDER.withCategory("3", Optional.of(owner.today().plusYears(1)));
        Uid old = owner.fresh();
        Uid replacement = owner.fresh();

        List<DeskView> views = List.of(
                perform(old, ISSUE.withHolder(holder).withAmount(5000)),
                perform(old, LOAD),
                perform(old, Request.of(Action.DISTRIBUTE).withProduct("credito")),
                owner.at(
                        replacement,
                        Fault.NONE,
                        card -> Desk.of(station).replace(AGENT, OFFICER, card, "0x" + old, OptionalLong.empty())));

        assertThat(views).allSatisfy(view -> assertThat(samsOf(view)).containsOnly(sam.toString()));
        assertThat(owner.balance(replacement)).isEqualTo(5100);
        assertThat(owner.raw(replacement).log())
                .isNotEmpty()
                .allSatisfy(
                        event -> assertThat(event.toString().substring(30, 44)).isEqualTo(sam.toString()));
        assertThat(station.vault().keys()).noneMatch(key -> key.id().label().startsWith("jalisco"));
    }

    @Test
    void aSamServesOnlyItsOwnProducts() {
        Uid uid = owner.fresh();
        assertThatThrownBy(() -> perform(uid, ISSUE)).hasMessageContainingAll("jalisco/S, version 1", "Attach a SAM");
        attach("jalisco-sam-use", masters);
        assertThatThrownBy(() -> perform(uid, ISSUE)).hasMessageContaining("the key M is in no attached SAM");
        Uid purse = attach("jalisco-sam-purse", masters);

        DeskView view = perform(uid, ISSUE);

        assertThat(samsOf(view)).containsOnly(purse.toString());
        assertThat(view.card().products())
                .filteredOn(Product::isOnCard)
                .extracting(Product::name)
                .containsExactly("monedero");
    }

    @Test
    void aSamIsPreferredToTheVaultWhichDoesNotTakeOverAtItsLimit() {
        Uid uid = owner.issued(Holder.NONE, 0);
        setLoadLimit(10);
        Uid sam = load("jalisco-sam-purse", masters);
        StationSams.of(owner.station()).attach(AttachedSam.of(sam, Chip.SAM_AV2, null, false));

        // Loading the SAM took one use.
        for (int i = 0; i < 9; i++) {
            DeskView view = owner.perform(uid, LOAD);
            assertThat(samsOf(view)).containsOnly(sam.toString());
            assertThat(view.notices()).singleElement().asString().contains("uses of jalisco/M left");
        }

        assertThatThrownBy(() -> owner.perform(uid, LOAD))
                .isInstanceOf(Outage.class)
                .hasMessageContaining("too few uses of jalisco/M");
        assertThat(owner.desk().inDoubt(Counter.AGENT)).isEmpty();
        assertThat(owner.balance(uid)).isEqualTo(900);
    }

    @Test
    void aCardPulledAtAnyExchangeIsLoadedOnceOrNotAtAll() {
        attach("jalisco-sam-purse", masters);
        Uid uid = owner.issued(Holder.NONE, 0);
        owner.at(uid, Fault.NONE, card -> Desk.of(station).look(AGENT, card));
        int reading = owner.exchanges();
        perform(uid, LOAD);
        int writing = owner.exchanges() - 2 * reading;
        long expected = 100;
        for (int exchange = 1; exchange <= writing + 3; exchange++) {
            // The reading grows with the card's log.
            owner.at(uid, Fault.NONE, card -> Desk.of(station).look(AGENT, card));
            Fault fault = Fault.pulledAfter(owner.exchanges() + exchange);
            assertThatThrownBy(
                            () -> owner.at(uid, fault, card -> Desk.of(station).perform(AGENT, card, LOAD)))
                    .isInstanceOf(InDoubt.class);
            DeskView view = owner.at(uid, Fault.NONE, card -> Desk.of(station).look(AGENT, card));
            expected += view.receipts().get(0).outcome() == Outcome.DONE ? 100 : 0;
            assertThat(view.card().balance().orElseThrow().amount()).isEqualTo(expected);
        }
        assertThat(expected).isGreaterThan(100);
    }

    @Test
    void anActionWhoseKeyTheCardRefusesIsCancelled() {
        Map<String, ClearKey> other = new HashMap<>(masters);
        other.put("jalisco/M", ClearKey.random(KeyAlgorithm.AES128));
        attach("jalisco-sam-purse", other);
        Uid uid = owner.issued(Holder.NONE, 700);

        assertThatThrownBy(() -> perform(uid, LOAD))
                .isInstanceOf(NotDone.class)
                .hasMessageContaining("is cancelled, and the passenger owes nothing");

        assertThat(Desk.of(station).inDoubt(AGENT)).isEmpty();
        assertThat(owner.balance(uid)).isEqualTo(700);
    }

    @Test
    void aMissingSamAndOneWithRehearsalKeysAreRefused() {
        Uid uid = owner.fresh();
        Uid missing = attach("jalisco-sam-purse", masters);
        inReaders.remove(missing.toString());
        assertThatThrownBy(() -> perform(uid, ISSUE)).hasMessageContaining("is not in its reader");
        sams.detach(missing);

        attach("jalisco-sam-purse", Map.of());
        assertThatThrownBy(() -> perform(uid, ISSUE)).hasMessageContaining("public rehearsal value");
    }

    @Test
    void cardReadOpensTheStaffFileThroughTheSam() throws CardException {
        Uid uid = owner.issued(
                new Holder(
                        "Titular de Muestra",
                        "",
                        "",
                        Optional.empty(),
                        Holder.STAFF,
                        Optional.empty(),
                        Bytes.fromHex("CAFE")),
                0);
        assertThat(read(uid)).contains("needs key 2");

        attach("jalisco-sam-use", masters);

        assertThat(read(uid)).doesNotContain("needs key");
    }

    private String read(Uid uid) throws CardException {
        SimulatedCard card = owner.line().card(uid);
        card.reset();
        return StationChips.of(station).read(new DirectLink(card)).orElseThrow().view().sections().stream()
                .flatMap(section -> section.fields().stream())
                .map(field -> field.text())
                .toList()
                .toString();
    }

    private DeskView perform(Uid uid, Request request) {
        return owner.at(uid, Fault.NONE, card -> Desk.of(station).perform(AGENT, card, request));
    }

    private static List<String> samsOf(DeskView view) {
        return view.receipts().stream()
                .flatMap(receipt -> receipt.operation().events().stream())
                .map(ClearingEvent::sam)
                .toList();
    }

    private void setLoadLimit(int limit) {
        owner.station()
                .home()
                .changeSettings(settings -> settings.withParameter(
                        Profiles.builtIn("jalisco-sam-purse"), "load-limit", Integer.toString(limit)));
    }

    /** With no keys given, it gets the rehearsal values. */
    private Uid load(String kind, Map<String, ClearKey> keys) {
        Uid serial = Uid.fromHex("045A00000001%02X".formatted(++samsLoaded));
        Profile profile = Profiles.builtIn(kind);
        Order order;
        try {
            order = Order.read(
                    Files.writeString(scratch.resolve("sams.csv"), "uid\n" + serial + "\n"),
                    OrderRules.of(owner.station().bind(profile)),
                    Progress.NONE);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        BatchRequest request = SamBatch.lent(BatchRequest.of(profile, order), owner.station());
        assertThat(owner.line()
                        .run(keys.isEmpty() ? request : request.withMasterKeys(keys))
                        .counts()
                        .encoded())
                .isOne();
        return serial;
    }

    private Uid attach(String kind, Map<String, ClearKey> keys) {
        Uid serial = load(kind, keys);
        inReaders.put(serial.toString(), owner.line().card(serial));
        sams.attach(AttachedSam.of(serial, Chip.SAM_AV2, serial.toString(), false));
        return serial;
    }
}
