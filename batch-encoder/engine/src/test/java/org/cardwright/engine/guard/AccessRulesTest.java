package org.cardwright.engine.guard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.cardwright.common.Role.ADMINISTRATOR;
import static org.cardwright.common.Role.AUDITOR;
import static org.cardwright.common.Role.CUSTODIAN;
import static org.cardwright.common.Role.DESK_AGENT;
import static org.cardwright.common.Role.OFFICER;
import static org.cardwright.common.Role.OPERATOR;

import java.io.IOException;
import java.nio.CharBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPairGenerator;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cardwright.authority.service.Enrolments;
import org.cardwright.common.Actor;
import org.cardwright.common.Progress;
import org.cardwright.common.Refusal;
import org.cardwright.common.Role;
import org.cardwright.common.Secret;
import org.cardwright.common.Serial;
import org.cardwright.common.Uid;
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
import org.cardwright.engine.authority.AuthorityOffice;
import org.cardwright.engine.authority.AuthoritySettings;
import org.cardwright.engine.backup.Backups;
import org.cardwright.engine.cipurse.StationSam;
import org.cardwright.engine.desk.Desk;
import org.cardwright.engine.encoding.BatchContext;
import org.cardwright.engine.grants.Links;
import org.cardwright.engine.home.TokenChoice;
import org.cardwright.engine.installation.UpdateKey;
import org.cardwright.engine.keys.Ceremonies;
import org.cardwright.engine.line.BatchRequest;
import org.cardwright.engine.line.Batches;
import org.cardwright.engine.order.EarlierBatches;
import org.cardwright.engine.order.Order;
import org.cardwright.engine.order.OrderRules;
import org.cardwright.engine.remote.ApiSettings;
import org.cardwright.engine.remote.Machines;
import org.cardwright.engine.results.Audit;
import org.cardwright.engine.sam.SamBatches;
import org.cardwright.engine.station.Station;
import org.cardwright.journal.Position;
import org.cardwright.profiles.Authorizer;
import org.cardwright.profiles.Profile;
import org.cardwright.profiles.library.Profiles;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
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
    private static final int MOST_PLACES = 3;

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
        KeyPairGenerator generator = KeyPairGenerator.getInstance("EC");
        generator.initialize(256);
        updateKey = UpdateKey.read(Files.write(
                folder.resolve("key.der"),
                generator.generateKeyPair().getPublic().getEncoded()));
    }

    @AfterAll
    static void close() {
        station.close();
    }

    static Stream<Action> actions() {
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
