package org.cardwright.engine.guard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.cardwright.common.Role.ADMINISTRATOR;
import static org.cardwright.common.Role.AUDITOR;
import static org.cardwright.common.Role.CUSTODIAN;
import static org.cardwright.common.Role.DESK_AGENT;
import static org.cardwright.common.Role.OFFICER;
import static org.cardwright.common.Role.OPERATOR;
import static org.cardwright.engine.desk.model.Action.REPLACE;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.CharBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPairGenerator;
import java.time.Clock;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.cardwright.authority.ceilings.CeilingClient;
import org.cardwright.authority.ceilings.RegisteredSam;
import org.cardwright.authority.ceilings.SamChange;
import org.cardwright.authority.offline.AuthorityFiles;
import org.cardwright.authority.protocol.RevocationKind;
import org.cardwright.authority.service.Enrolments;
import org.cardwright.authority.service.KeyAuthority;
import org.cardwright.authority.transport.BrokerAddress;
import org.cardwright.ceremony.keyblock.Exportability;
import org.cardwright.ceremony.keyblock.KeyPolicy;
import org.cardwright.ceremony.keyblock.Purpose;
import org.cardwright.ceremony.plan.CeremonyPlan;
import org.cardwright.ceremony.plan.CheckShare;
import org.cardwright.ceremony.plan.ComponentHolders;
import org.cardwright.ceremony.plan.CreateKey;
import org.cardwright.ceremony.plan.ImportComponents;
import org.cardwright.ceremony.plan.Quorum;
import org.cardwright.ceremony.plan.ReplaceCustodians;
import org.cardwright.ceremony.run.Ceremony;
import org.cardwright.ceremony.script.ScriptStep;
import org.cardwright.ceremony.script.Seat;
import org.cardwright.ceremony.script.Typed;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.chips.reader.CardLostException;
import org.cardwright.common.Actor;
import org.cardwright.common.Progress;
import org.cardwright.common.Refusal;
import org.cardwright.common.Role;
import org.cardwright.common.Secret;
import org.cardwright.common.Serial;
import org.cardwright.common.Uid;
import org.cardwright.common.keys.KeyAlgorithm;
import org.cardwright.common.keys.KeyId;
import org.cardwright.documents.table.ColumnChoices;
import org.cardwright.documents.table.TableFormat;
import org.cardwright.engine.access.Account;
import org.cardwright.engine.access.Accounts;
import org.cardwright.engine.access.Enrolment;
import org.cardwright.engine.access.LockDown;
import org.cardwright.engine.access.PasswordHash;
import org.cardwright.engine.administration.AdministratorRecovery;
import org.cardwright.engine.administration.Agreement;
import org.cardwright.engine.administration.GrantApproval;
import org.cardwright.engine.administration.Operators;
import org.cardwright.engine.administration.ProductionSetUp;
import org.cardwright.engine.administration.ProfileChanges;
import org.cardwright.engine.administration.SignIn;
import org.cardwright.engine.administration.StationSettings;
import org.cardwright.engine.administration.Updates;
import org.cardwright.engine.authority.AuthorityHost;
import org.cardwright.engine.authority.AuthorityOffice;
import org.cardwright.engine.authority.AuthoritySettings;
import org.cardwright.engine.authority.OfficerFiles;
import org.cardwright.engine.authority.ServerAudit;
import org.cardwright.engine.backup.Backups;
import org.cardwright.engine.ceilings.CeilingHost;
import org.cardwright.engine.ceilings.CeilingRaiser;
import org.cardwright.engine.ceilings.RegisterOffice;
import org.cardwright.engine.chips.CardInspector;
import org.cardwright.engine.cipurse.StationSam;
import org.cardwright.engine.desk.Desk;
import org.cardwright.engine.desk.Outbox;
import org.cardwright.engine.desk.Presented;
import org.cardwright.engine.desk.clearing.ClearingAddress;
import org.cardwright.engine.desk.model.ListKind;
import org.cardwright.engine.desk.model.Request;
import org.cardwright.engine.desk.shift.Shifts;
import org.cardwright.engine.encoding.BatchContext;
import org.cardwright.engine.grants.Grants;
import org.cardwright.engine.grants.Links;
import org.cardwright.engine.home.TokenChoice;
import org.cardwright.engine.installation.UpdateKey;
import org.cardwright.engine.keys.Ceremonies;
import org.cardwright.engine.keys.KeyList;
import org.cardwright.engine.kiosk.NetworkAddress;
import org.cardwright.engine.line.BatchRequest;
import org.cardwright.engine.line.Batches;
import org.cardwright.engine.order.EarlierBatches;
import org.cardwright.engine.order.Order;
import org.cardwright.engine.order.OrderRules;
import org.cardwright.engine.qualify.Qualifier;
import org.cardwright.engine.rehearsal.Rehearsal;
import org.cardwright.engine.remote.ApiSettings;
import org.cardwright.engine.remote.Machines;
import org.cardwright.engine.remote.RemoteHeads;
import org.cardwright.engine.report.BatchReport;
import org.cardwright.engine.report.SystemLog;
import org.cardwright.engine.results.Audit;
import org.cardwright.engine.results.Results;
import org.cardwright.engine.sam.SamBatches;
import org.cardwright.engine.samoffice.SamOffice;
import org.cardwright.engine.samoffice.SamPlace;
import org.cardwright.engine.selftest.SelfTest;
import org.cardwright.engine.simulation.SimulatedReader;
import org.cardwright.engine.station.Station;
import org.cardwright.engine.tokens.TescTokens;
import org.cardwright.journal.Position;
import org.cardwright.journal.ledger.CardQuery;
import org.cardwright.profiles.Authorizer;
import org.cardwright.profiles.Profile;
import org.cardwright.profiles.library.Profiles;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The engine's actions in a production home, against every role, one person twice, and an account edited by hand. */
class AccessRulesTest {
    private static final Secret PASSWORD = Secret.ofChars(CharBuffer.wrap("three sample words"));
    private static final PasswordHash HASH = PasswordHash.of("sample", PASSWORD);
    private static final Profile JALISCO = Profiles.builtIn("jalisco");
    private static final Order ORDER = Order.range(new Serial(1), 1, OrderRules.of(JALISCO));
    private static final Set<String> DENIALS =
            Set.of("actor.lacksRole", "actor.samePerson", "account.stale", "account.stranger");
    private static final Set<Role> ADMINISTRATORS = Set.of(ADMINISTRATOR);
    private static final Set<Role> OFFICERS = Set.of(OFFICER);
    private static final Set<Role> OPERATORS = Set.of(OPERATOR);
    private static final Set<Role> DESK_AGENTS = Set.of(DESK_AGENT);
    private static final Set<Role> EVERYONE = Set.of(Role.values());
    private static final int MOST_PLACES = 3;
    private static final Uid UID = Uid.fromHex("04A1B2C3D4E5F6");
    private static final KeyPolicy POLICY = KeyPolicy.of(Purpose.DERIVATION, KeyAlgorithm.AES128, Exportability.ANY);
    private static final Quorum QUORUM = new Quorum(2, 2);
    private static final CardLink PULLED_CARD = new CardLink() {
        @Override
        public byte[] atr() {
            return new byte[] {0x3B, 0};
        }

        @Override
        public byte[] transmit(byte[] command) throws CardLostException {
            throw new CardLostException();
        }
    };

    /** Where carrying it out would be slow, an action is given input that is refused after its people are checked. */
    private record Action(String name, List<Set<Role>> places, Consumer<List<Actor>> run) {
        List<Actor> fitPeople() {
            return IntStream.range(0, places.size())
                    .mapToObj(place -> person(
                            places.get(place).stream().sorted().findFirst().orElseThrow(), place))
                    .toList();
        }

        /** The key of the message that denies these people, if they are denied. */
        Optional<String> denial(List<Actor> people) {
            Position before = station.journal().flush();
            try {
                run.accept(people);
                return Optional.empty();
            } catch (Refusal refusal) {
                Optional<String> denial = DENIALS.stream()
                        .filter(refusal.message().key()::endsWith)
                        .findFirst();
                if (denial.isPresent()) {
                    station.journal().flush();
                    assertThat(station.journal().read(before, 10))
                            .as("what a denied action journals")
                            .allMatch(entry -> entry.type().startsWith("journal."));
                }
                return denial;
            }
        }

        @Override
        public String toString() {
            return name;
        }
    }

    @TempDir
    static Path folder;

    private static Station station;

    /** For what production does not offer: ceremonies without a token, and the trial of a reader. */
    private static Rehearsal rehearsal;

    private static UpdateKey updateKey;

    @BeforeAll
    static void setUpProduction() throws IOException, GeneralSecurityException {
        station = new ProductionSetUp(enrolment(person(ADMINISTRATOR, 0)), enrolment(person(OFFICER, 0)), null)
                .create(folder.resolve("home"), PASSWORD);
        Agreement founders = new Agreement(person(ADMINISTRATOR, 0), person(OFFICER, 0));
        List<Actor> people = new ArrayList<>(List.of(new Actor("sample-subject", Set.of(OPERATOR))));
        for (Role role : Role.values()) {
            IntStream.range(0, MOST_PLACES).forEach(place -> people.add(person(role, place)));
        }
        people.removeAll(List.of(founders.asker(), founders.approver()));
        people.forEach(person -> new Operators(station).add(founders, enrolment(person)));
        setUpAuthority(person(OFFICER, 0));
        rehearsal = new Rehearsal(folder.resolve("rehearsal"));
        KeyPairGenerator generator = KeyPairGenerator.getInstance("EC");
        generator.initialize(256);
        updateKey = UpdateKey.read(Files.write(
                folder.resolve("key.der"),
                generator.generateKeyPair().getPublic().getEncoded()));
    }

    @AfterAll
    static void close() {
        station.close();
        rehearsal.close();
    }

    static Stream<Action> actions() {
        return Stream.of(
                        stationActions(),
                        deskActions(),
                        cardAndSamActions(),
                        lineAndResultActions(),
                        grantActions(),
                        keyActions())
                .flatMap(group -> group);
    }

    private static Stream<Action> stationActions() {
        Path missing = Path.of("no-such-file");
        Set<Role> deskViewers = Set.of(DESK_AGENT, OFFICER, AUDITOR);
        Set<Role> viewers = Set.of(ADMINISTRATOR, AUDITOR);
        return Stream.concat(
                jointActions(),
                Stream.of(
                        alone(
                                "start a batch",
                                Set.of(OPERATOR),
                                one -> Batches.of(station)
                                        .start(one, BatchRequest.of(JALISCO, ORDER), Progress.NONE)
                                        .close()),
                        alone(
                                "check an order",
                                Set.of(OPERATOR, OFFICER),
                                one -> EarlierBatches.check(
                                        one, () -> ORDER, "jalisco", station.ledger(), Progress.NONE)),
                        alone("serve the line API", Set.of(OPERATOR), Machines::requireMayServe),
                        alone(
                                "set the line API",
                                ADMINISTRATORS,
                                one -> ApiSettings.load(station.home()).store(station, one)),
                        alone("list machines", Set.of(Role.values()), one -> new Machines(station.home()).all(one)),
                        alone(
                                "revoke a machine",
                                ADMINISTRATORS,
                                one -> new Machines(station.home()).revoke(one, "none")),
                        alone(
                                "list accounts",
                                Set.of(ADMINISTRATOR, OFFICER, AUDITOR),
                                one -> new Operators(station).list(one)),
                        alone("see the settings", viewers, one -> StationSettings.shownTo(one, station.home())),
                        alone("see the network", viewers, StationSettings::networkShownTo),
                        alone(
                                "set the network",
                                ADMINISTRATORS,
                                one -> new StationSettings(station).network(one, new NetworkAddress("", "", "", ""))),
                        alone(
                                "lock down",
                                ADMINISTRATORS,
                                one -> new StationSettings(station).lockDown(one, LockDown.initial())),
                        alone(
                                "set the rejects",
                                ADMINISTRATORS,
                                one -> new StationSettings(station).rejectsBeforeStop(one, 9)),
                        alone(
                                "require originality",
                                ADMINISTRATORS,
                                one -> new StationSettings(station).requireOriginality(one, false)),
                        alone(
                                "name a reader",
                                ADMINISTRATORS,
                                one -> new StationSettings(station).nameReader(one, "Sample", "Left")),
                        alone("leave the kiosk", ADMINISTRATORS, one -> new StationSettings(station).leaveKiosk(one)),
                        alone(
                                "install an update",
                                ADMINISTRATORS,
                                one -> new Updates(station).install(one, missing, Progress.NONE)),
                        alone(
                                "make a backup",
                                ADMINISTRATORS,
                                one -> Backups.make(station.home(), one, folder, Clock.systemUTC(), Progress.NONE)),
                        alone(
                                "verify the journal",
                                Set.of(AUDITOR, OPERATOR, OFFICER, ADMINISTRATOR),
                                one -> new Audit(station).verify(one, Progress.NONE)),
                        alone("set up the authority", OFFICERS, AccessRulesTest::setUpAuthority),
                        alone(
                                "see the authority",
                                Set.of(OFFICER, AUDITOR),
                                one -> AuthorityOffice.of(station).shownTo(one)),
                        alone("approve a grant", OFFICERS, one -> GrantApproval.give(station, one, "G0")),
                        alone(
                                "refuse a grant",
                                OFFICERS,
                                one -> AuthorityOffice.of(station)
                                        .authority()
                                        .approvals()
                                        .refuse(one, "G0", "sample")),
                        alone(
                                "revoke a grant",
                                OFFICERS,
                                one -> AuthorityOffice.of(station)
                                        .authority()
                                        .approvals()
                                        .revoke(one, "G0", "sample")),
                        alone(
                                "withdraw a station",
                                OFFICERS,
                                one -> enrolments().withdraw(one, "none")),
                        alone(
                                "read an enrolment file",
                                ADMINISTRATORS,
                                one -> Links.of(station).termsIn(one, missing, "code")),
                        alone(
                                "see past ceremonies",
                                Set.of(OFFICER, CUSTODIAN, AUDITOR, ADMINISTRATOR),
                                one -> Ceremonies.of(station).past(one)),
                        alone(
                                "look up a lost card",
                                Set.of(DESK_AGENT),
                                one -> Desk.of(station).lastState(one, "jalisco", "1")),
                        alone(
                                "erase a holder",
                                Set.of(DESK_AGENT, OFFICER),
                                one -> Desk.of(station).erase(one, "jalisco", "1")),
                        alone(
                                "see actions in doubt",
                                deskViewers,
                                one -> Desk.of(station).inDoubt(one)),
                        alone(
                                "see the desk's lists",
                                deskViewers,
                                one -> Desk.of(station).lists(one))));
    }

    private static Stream<Action> deskActions() {
        Desk desk = Desk.of(station);
        Shifts shifts = new Shifts(station);
        Outbox outbox = new Outbox(station, "jalisco");
        Presented card = Presented.on(PULLED_CARD);
        Set<Role> viewers = Set.of(DESK_AGENT, OFFICER, AUDITOR);
        Set<Role> senders = Set.of(DESK_AGENT, OFFICER, OPERATOR);
        Stream<Action> onACard = Stream.of(org.cardwright.engine.desk.model.Action.values())
                .filter(action -> action != REPLACE)
                .map(action ->
                        alone("desk " + action.id(), DESK_AGENTS, one -> desk.perform(one, card, Request.of(action))));
        return Stream.concat(
                onACard,
                Stream.of(
                        alone("look at a card", DESK_AGENTS, one -> desk.look(one, card)),
                        alone(
                                "add a TESC token",
                                DESK_AGENTS,
                                one -> new TescTokens(station)
                                        .add(one, PULLED_CARD, Optional.empty(), Optional.empty(), Progress.NONE)),
                        alone(
                                "import a list",
                                OFFICERS,
                                one -> desk.importList(one, "jalisco", ListKind.LAM, absent(), Progress.NONE)),
                        alone(
                                "check a list",
                                OFFICERS,
                                one -> desk.checkList(
                                        one, "jalisco", ListKind.LAM, absent(), ColumnChoices.NONE, Progress.NONE)),
                        alone("export the block list", viewers, AccessRulesTest::writeBlockList),
                        alone("see the shift", viewers, one -> shifts.current(one)),
                        alone("see a closed shift", viewers, one -> shifts.closed(one, 1)),
                        alone("see a receipt", viewers, one -> shifts.receipt(one, 1)),
                        alone("close the shift", DESK_AGENTS, one -> shifts.close(one)),
                        alone("see the event files", senders, one -> outbox.waiting(one)),
                        alone(
                                "export the event files",
                                senders,
                                one -> outbox.export(one, folder.resolve("events"), Progress.NONE)),
                        alone("send the event files", senders, one -> outbox.send(one, Progress.NONE)),
                        alone(
                                "request the event files' certificate",
                                Set.of(ADMINISTRATOR, OFFICER),
                                one -> outbox.certificateRequest(one, "CN=Sample")),
                        alone(
                                "attach the event files' certificate",
                                Set.of(ADMINISTRATOR, OFFICER),
                                one -> outbox.attachCertificate(one, absent())),
                        alone("export the event files' key", senders, one -> Outbox.publicKey(station, one)),
                        alone(
                                "set the clearing house",
                                Set.of(ADMINISTRATOR, OFFICER),
                                one -> new Outbox(station, "quito")
                                        .connect(
                                                one,
                                                ClearingAddress.of(
                                                        "https://clearing.invalid", "sample", Optional.empty()),
                                                PASSWORD))));
    }

    private static Stream<Action> cardAndSamActions() {
        SamOffice sams = new SamOffice(station);
        SamPlace place = new SamPlace.BySerial(UID);
        CeilingRaiser.Target target = new CeilingRaiser.Target(place, Optional.empty(), Optional.empty());
        Set<Role> readers = Set.of(OPERATOR, DESK_AGENT, AUDITOR);
        Set<Role> keepers = Set.of(ADMINISTRATOR, CUSTODIAN);
        return Stream.of(
                alone("read a card", readers, one -> new CardInspector(station).read(one, PULLED_CARD)),
                alone("test a card", readers, one -> sams.testCard(one, PULLED_CARD, Optional.empty())),
                alone(
                        "test a card with a lane SAM",
                        readers,
                        one -> sams.testCard(one, PULLED_CARD, Optional.of(place))),
                alone("list the SAMs", EVERYONE, one -> sams.list(one, Progress.NONE)),
                alone("read a SAM", EVERYONE, one -> sams.read(one, place)),
                alone("attach a SAM", keepers, one -> sams.attach(one, place, false, Optional.empty())),
                alone("detach a SAM", keepers, one -> sams.detach(one, UID)),
                alone(
                        "raise a ceiling",
                        Set.of(OFFICER, OPERATOR, DESK_AGENT),
                        one -> new CeilingRaiser(station).raise(one, target, Optional.empty())),
                alone(
                        "raise a ceiling by more",
                        OFFICERS,
                        one -> new CeilingRaiser(station).raise(one, target, Optional.of(1L))),
                alone(
                        "top up a ceiling",
                        Set.of(OFFICER, OPERATOR, DESK_AGENT),
                        one -> new CeilingRaiser(station).topUp(one, target, new CeilingClient("127.0.0.1", 0), false)),
                alone(
                        "serve ceilings",
                        Set.of(OFFICER, ADMINISTRATOR),
                        one -> onATakenPort(address ->
                                CeilingHost.start(station, one, address).close())),
                alone(
                        "try a reader",
                        Set.of(ADMINISTRATOR, OPERATOR),
                        one -> new Qualifier(rehearsal.station())
                                .meet(one, new SimulatedReader("Sample", null, null), PULLED_CARD)),
                alone(
                        "see the SAM register",
                        Set.of(OFFICER, AUDITOR),
                        one -> RegisterOffice.of(station).list(one)),
                alone(
                        "change the SAM register",
                        OFFICERS,
                        one -> RegisterOffice.of(station)
                                .change(one, SamChange.toState(UID, RegisteredSam.State.ENABLED))),
                alone(
                        "import the SAM register",
                        OFFICERS,
                        one -> RegisterOffice.of(station).importFile(one, absent(), Progress.NONE)));
    }

    private static Stream<Action> lineAndResultActions() {
        Results results = new Results(station);
        BatchRequest request = BatchRequest.of(JALISCO, ORDER);
        Set<Role> readers = Set.of(OPERATOR, DESK_AGENT, OFFICER, AUDITOR);
        return Stream.of(
                alone(
                        "encode one card",
                        OPERATORS,
                        one -> Batches.of(station).encodeOne(one, request, "Sample", PULLED_CARD, Progress.NONE)),
                alone(
                        "announce a machine's card",
                        OPERATORS,
                        one -> onRemoteHeads(heads -> heads.announce(one, "", "", new byte[0], next -> {}))),
                alone(
                        "answer for a machine's card",
                        OPERATORS,
                        one -> onRemoteHeads(heads -> heads.answer(one, "", "", 0, null, next -> {}))),
                alone("give up a batch", OPERATORS, one -> Batches.of(station).giveUp(one, "none")),
                alone("search the results", readers, one -> results.queries(one)),
                alone("see a batch", readers, one -> results.batch(one, "none")),
                alone(
                        "export the results",
                        readers,
                        one -> results.export(one, CardQuery.ALL, TableFormat.CSV, absent(), Progress.NONE)),
                alone(
                        "save a batch report",
                        readers,
                        one -> new BatchReport(station).save(one, "none", Locale.ENGLISH, absent())),
                alone("read the system log", EVERYONE, one -> SystemLog.tail(one, station.home(), 1)),
                alone("accept the clock", ADMINISTRATORS, one -> new SelfTest(station).acceptClock(one)),
                alone(
                        "check an update",
                        ADMINISTRATORS,
                        one -> new Updates(station).check(one, absent(), Progress.NONE)));
    }

    private static Stream<Action> grantActions() {
        KeyAuthority authority = AuthorityOffice.of(station).authority();
        Grants grants = new Grants(station);
        Links links = Links.of(station);
        Set<Role> askers = Set.of(OPERATOR, DESK_AGENT);
        return Stream.of(
                alone(
                        "ask for a grant",
                        askers,
                        one -> grants.request(one, JALISCO, ORDER, 1, name -> absent(), Progress.NONE)),
                alone("import a grant", askers, one -> grants.importGrant(one, absent())),
                alone("report on a grant", askers, one -> grants.report(one, "G0", false, name -> absent())),
                alone(
                        "take in a station's file",
                        OFFICERS,
                        one -> new AuthorityFiles(authority).takeIn(one, absent(), Progress.NONE)),
                alone(
                        "export a grant",
                        OFFICERS,
                        one -> new AuthorityFiles(authority).writeGrant(one, "G0", absent(), Progress.NONE)),
                alone(
                        "amend a grant's cards",
                        OFFICERS,
                        one -> new OfficerFiles(authority).amendCards(one, "G0", absent(), Progress.NONE)),
                alone(
                        "amend a grant's map",
                        OFFICERS,
                        one -> authority.approvals().amendMap(one, "G0", JALISCO)),
                alone(
                        "enrol a station",
                        OFFICERS,
                        one -> new OfficerFiles(authority)
                                .enrol(
                                        one,
                                        null,
                                        new Enrolments.Applicant("none", "Sample", true, null, null, null),
                                        absent())),
                alone(
                        "revoke a card",
                        OFFICERS,
                        one -> authority.revocations().add(one, RevocationKind.MEDIA, List.of(UID), "")),
                alone(
                        "lift a revocation",
                        OFFICERS,
                        one -> authority.revocations().remove(one, RevocationKind.MEDIA, List.of(UID))),
                alone(
                        "serve the authority",
                        Set.of(OFFICER, ADMINISTRATOR),
                        one -> onATakenPort(
                                address -> AuthorityHost.embedded(authority, one, station.home(), address, false)
                                        .close())),
                alone("audit the servers", Set.of(AUDITOR, OFFICER), one -> new ServerAudit(one, station.home())),
                alone(
                        "move a link",
                        ADMINISTRATORS,
                        one -> links.move(
                                one,
                                Authorizer.AUTHORITY,
                                new BrokerAddress(URI.create("amqps://broker.invalid:5671")))),
                alone("remove a link", ADMINISTRATORS, one -> links.remove(one, Authorizer.AUTHORITY)),
                alone("declare a restored home", ADMINISTRATORS, one -> links.declareRestored(one)));
    }

    private static Stream<Action> keyActions() {
        KeyList keys = new KeyList(station);
        Ceremonies ceremonies = Ceremonies.of(station);
        Set<Role> readers = Set.of(OFFICER, CUSTODIAN, AUDITOR, ADMINISTRATOR);
        return Stream.of(
                alone("list the keys", readers, one -> keys.rows(one)),
                alone("see the keys' backup", readers, one -> keys.backup(one)),
                alone("export a public key", readers, one -> keys.publicKeyPem(one, new KeyId("sample", 1))),
                alone("copy the keys' backup", OFFICERS, one -> keys.copyBackup(one, absent())),
                alone("check a ceremony", readers, one -> ceremonies.check(one, new CheckShare(), Locale.ENGLISH)),
                alone(
                        "lead a ceremony",
                        OFFICERS,
                        one -> begin(one, new CreateKey("sample-led", KeyAlgorithm.AES128, POLICY, QUORUM))
                                .close()));
    }

    static Stream<Action> jointActions() {
        Set<Role> approvers = Set.of(ADMINISTRATOR, OFFICER);
        Set<Role> deskApprovers = Set.of(DESK_AGENT, OFFICER);
        Set<Role> keyHolders = Set.of(OFFICER, CUSTODIAN);
        Account subject = new Account("sample-subject", Set.of(OPERATOR), true);
        return Stream.of(
                change("add an account", both -> new Operators(station).add(both, new Enrolment(subject, HASH))),
                change("change an account", both -> new Operators(station).change(both, subject)),
                change("reset a password", both -> new Operators(station).resetPassword(both, subject.name(), HASH)),
                change("set parameters", both -> new ProfileChanges(station).setParameters(both, JALISCO, Map.of())),
                change("install a profile", both -> new ProfileChanges(station).install(both, JALISCO)),
                change(
                        "choose a token",
                        both -> new StationSettings(station).chooseToken(both, new TokenChoice("none.so", "none"))),
                change("pin the update key", both -> new Updates(station).pin(both, updateKey)),
                change("add a machine", both -> new Machines(station.home()).add(both, "sample-press")),
                two(
                        "enrol with an authority",
                        ADMINISTRATORS,
                        approvers,
                        (one, other) -> Links.of(station).add(one, other, Path.of("no-such-file"), "code")),
                two(
                        "change the journal's key",
                        ADMINISTRATORS,
                        Set.of(AUDITOR, OFFICER),
                        (one, other) -> new Audit(station).rekey(one, other, Progress.NONE)),
                two(
                        "replace a card",
                        Set.of(DESK_AGENT),
                        deskApprovers,
                        (one, other) -> Desk.of(station).replace(one, other, null, "1", OptionalLong.of(-1))),
                two(
                        "settle a doubt",
                        Set.of(DESK_AGENT),
                        deskApprovers,
                        (one, other) -> Desk.of(station).settle(one, other, 1, true)),
                two(
                        "load SAMs",
                        Set.of(OPERATOR),
                        keyHolders,
                        (one, other) -> SamBatches.requireTwoPeople(
                                new BatchContext(JALISCO.rehearsal(), one, Optional.of(other), Map.of()))),
                two(
                        "show an activation code",
                        keyHolders,
                        keyHolders,
                        (one, other) ->
                                new StationSam(station).activationCode(one, other, Uid.fromHex("04A1B2C3D4E5F6"))),
                two(
                        "enrol a station again",
                        OFFICERS,
                        OFFICERS,
                        (one, other) -> enrolments()
                                .enrol(one, other, new Enrolments.Applicant("none", "Sample", true, null, null, null))
                                .close()),
                new Action(
                        "recover an administrator",
                        List.of(OFFICERS, OFFICERS, Set.of(AUDITOR)),
                        three -> AdministratorRecovery.of(station)
                                .recover(
                                        three.get(0),
                                        three.get(1),
                                        three.get(2),
                                        person(ADMINISTRATOR, 0).name(),
                                        HASH)));
    }

    @ParameterizedTest
    @MethodSource("actions")
    void eachPlaceTakesItsOwnRolesAndNoOther(Action action) {
        for (int place = 0; place < action.places().size(); place++) {
            for (Role role : Role.values()) {
                List<Actor> people = new ArrayList<>(action.fitPeople());
                people.set(place, person(role, place));

                assertThat(action.denial(people))
                        .as("%s, with %s in place %d", action, role, place)
                        .isEqualTo(Optional.of("actor.lacksRole").filter(key -> !fits(action, people)));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("jointActions")
    void nobodyFillsTwoPlacesWhateverTheirRoles(Action action) {
        for (int place = 1; place < action.places().size(); place++) {
            for (int earlier = 0; earlier < place; earlier++) {
                List<Actor> people = new ArrayList<>(action.fitPeople());
                Actor twice = Actor.rehearsing(people.get(earlier).name());
                people.set(earlier, twice);
                people.set(place, twice);

                assertThat(action.denial(people)).as(action.name()).contains("actor.samePerson");
            }
        }
    }

    @Test
    void eachSeatOfACeremonyTakesItsOwnRoleAndANewPerson() {
        Set<Seat.Part> tried = EnumSet.noneOf(Seat.Part.class);
        try (Ceremony ceremony =
                begin(person(OFFICER, 0), new CreateKey("sample-key", KeyAlgorithm.AES128, POLICY, QUORUM))) {
            tried.addAll(callTheRoll(ceremony));
            finish(ceremony);
        }
        for (CeremonyPlan plan : List.of(
                new ReplaceCustodians(QUORUM, 1),
                new ImportComponents(
                        "sample-import",
                        KeyAlgorithm.AES128,
                        POLICY,
                        Optional.empty(),
                        new ComponentHolders(2, false),
                        QUORUM))) {
            try (Ceremony ceremony = begin(person(OFFICER, 0), plan)) {
                tried.addAll(callTheRoll(ceremony));
            }
        }

        assertThat(tried).containsExactlyInAnyOrder(Seat.Part.values());
    }

    /** Offers each seat to every other role, and to those already seated, before its own person takes it. */
    private static Set<Seat.Part> callTheRoll(Ceremony ceremony) {
        Map<Seat, Actor> seated = new HashMap<>();
        while (!seated.containsKey(ceremony.step().seat())) {
            Seat seat = ceremony.step().seat();
            Role own =
                    switch (seat.part()) {
                        case LEADER -> OFFICER;
                        case WITNESS -> AUDITOR;
                        case CUSTODIAN, OUTGOING, HOLDER -> CUSTODIAN;
                    };
            for (Role role : EnumSet.complementOf(EnumSet.of(own))) {
                assertRefused("actor.lacksRole", () -> ceremony.signIn(new Actor("sample-newcomer", Set.of(role))));
            }
            for (Actor earlier : seated.values()) {
                assertRefused("actor.samePerson", () -> ceremony.signIn(Actor.rehearsing(earlier.name())));
            }
            Actor person = person(own, seated.size());
            ceremony.signIn(person);
            ceremony.confirm();
            seated.put(seat, person);
        }
        return seated.keySet().stream().map(Seat::part).collect(Collectors.toSet());
    }

    private static void assertRefused(String key, ThrowingCallable attempt) {
        assertThatThrownBy(attempt)
                .isInstanceOfSatisfying(
                        Refusal.class,
                        refusal -> assertThat(refusal.message().key()).endsWith(key));
    }

    private static void finish(Ceremony ceremony) {
        String sheet = "";
        while (!ceremony.isOver()) {
            ScriptStep step = ceremony.step();
            ceremony.signIn(new Actor(
                    ceremony.nameAt(step.seat()).orElseThrow(),
                    Set.of(step.seat().role())));
            if (step.kind() == ScriptStep.Kind.TAKE_SHEET) {
                sheet = ceremony.show("bag " + ceremony.number()).characters().toString();
            }
            if (step.kind() == ScriptStep.Kind.TYPE_BACK) {
                ceremony.enter(new Typed(sheet.toCharArray(), new char[0]), "");
            } else {
                ceremony.confirm();
            }
        }
    }

    /** An action takes only people who have signed in, so each set of roles that it accepts is tried there. */
    static Stream<Set<Role>> rolesOfEveryPlace() {
        return actions()
                .flatMap(action -> action.places().stream())
                .flatMap(Set::stream)
                .distinct()
                .map(Set::of);
    }

    @ParameterizedTest
    @MethodSource("rolesOfEveryPlace")
    void anAccountThatGotItsRoleByHandNeverSignsIn(Set<Role> roles) throws IOException {
        Path file = station.home().file("operators.json");
        byte[] genuine = Files.readAllBytes(file);
        String promoted =
                person(roles.contains(OPERATOR) ? AUDITOR : OPERATOR, 0).name();
        try {
            for (String name : List.of("sample-added", promoted)) {
                new Accounts(station.home().folder()).store(List.of(enrolment(new Actor(name, roles))));

                assertThatThrownBy(() -> new SignIn(station).as(name, PASSWORD))
                        .hasMessageContaining(name + " is not as the journal has it");
                assertThatThrownBy(() -> SignIn.at(station.home(), name, PASSWORD))
                        .hasMessageContaining(name + " is not as the journal has it");
            }
        } finally {
            Files.write(file, genuine);
        }
    }

    private static boolean fits(Action action, List<Actor> people) {
        return IntStream.range(0, people.size())
                .allMatch(place ->
                        action.places().get(place).containsAll(people.get(place).roles()));
    }

    private static Action alone(String name, Set<Role> roles, Consumer<Actor> run) {
        return new Action(name, List.of(roles), people -> run.accept(people.get(0)));
    }

    private static Action two(String name, Set<Role> first, Set<Role> second, BiConsumer<Actor, Actor> run) {
        return new Action(name, List.of(first, second), people -> run.accept(people.get(0), people.get(1)));
    }

    private static Action change(String name, Consumer<Agreement> run) {
        return two(
                name,
                ADMINISTRATORS,
                Set.of(ADMINISTRATOR, OFFICER),
                (one, other) -> run.accept(new Agreement(one, other)));
    }

    private static void setUpAuthority(Actor officer) {
        AuthorityOffice.of(station).setUp(officer, AuthoritySettings.of(Authorizer.AUTHORITY, null), null, false);
    }

    private static Ceremony begin(Actor leader, CeremonyPlan plan) {
        Ceremonies ceremonies = Ceremonies.of(rehearsal.station());
        return ceremonies.begin(leader, ceremonies.check(person(OFFICER, 0), plan, Locale.ENGLISH));
    }

    private static void writeBlockList(Actor actor) {
        try {
            Desk.of(station).writeBlockList(actor, OutputStream.nullOutputStream());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void onRemoteHeads(Consumer<RemoteHeads> use) {
        try (RemoteHeads heads = new RemoteHeads(station, Rehearsal.TIMEOUT, outcome -> {})) {
            use.accept(heads);
        }
    }

    private static void onATakenPort(Consumer<InetSocketAddress> serve) {
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            serve.accept(new InetSocketAddress(taken.getInetAddress(), taken.getLocalPort()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A file that can be neither read nor written. */
    private static Path absent() {
        return folder.resolve("key.der").resolve("no-such-file");
    }

    private static Enrolments enrolments() {
        return AuthorityOffice.of(station).authority().enrolments();
    }

    private static Actor person(Role role, int place) {
        return new Actor("sample-" + role.id() + "-" + place, Set.of(role));
    }

    private static Enrolment enrolment(Actor person) {
        return new Enrolment(new Account(person.name(), person.roles(), true), HASH);
    }
}
