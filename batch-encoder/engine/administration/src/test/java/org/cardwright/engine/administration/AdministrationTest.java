package org.cardwright.engine.administration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.CharBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import org.cardwright.common.Actor;
import org.cardwright.common.Refusal;
import org.cardwright.common.Role;
import org.cardwright.common.Secret;
import org.cardwright.engine.access.Account;
import org.cardwright.engine.access.Enrolment;
import org.cardwright.engine.access.LockDown;
import org.cardwright.engine.home.Home;
import org.cardwright.engine.home.TokenChoice;
import org.cardwright.engine.station.Station;
import org.cardwright.engine.station.StationProfiles;
import org.cardwright.journal.Entry;
import org.cardwright.profiles.Parameter;
import org.cardwright.profiles.Profile;
import org.cardwright.profiles.library.Profiles;
import org.cardwright.testing.SoftHsm;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AdministrationTest {
    private static final Secret PASSWORD = Secret.ofChars(CharBuffer.wrap("três sample words"));
    private static final Enrolment ADMINISTRATOR = Enrolment.of("sample-admin", Set.of(Role.ADMINISTRATOR), PASSWORD);
    private static final Enrolment OFFICER = enrolment("sample-officer", Role.OFFICER);
    private static final Enrolment OPERATOR = enrolment("sample-operator", Role.OPERATOR);
    private static final Actor ADMIN = ADMINISTRATOR.account().actor();
    private static final Agreement BOTH = new Agreement(ADMIN, OFFICER.account().actor());
    private static final Profile JALISCO = Profiles.builtIn("jalisco");

    @TempDir
    static Path folder;

    private static SoftHsm token;
    private static Station station;

    @BeforeAll
    static void goToProduction() {
        token = SoftHsm.create();
        station = new ProductionSetUp(
                        ADMINISTRATOR,
                        OFFICER,
                        new TokenChoice(SoftHsm.library().toString(), token.label()))
                .create(folder.resolve("home"), Secret.ofChars(CharBuffer.wrap(SoftHsm.PIN)));
    }

    @AfterAll
    static void close() {
        station.close();
        token.close();
    }

    @Test
    void productionCannotStartWithOnePerson() {
        assertThatThrownBy(() -> new ProductionSetUp(ADMINISTRATOR, ADMINISTRATOR, null))
                .hasMessageContaining("two different");
        assertThatThrownBy(() -> new ProductionSetUp(ADMINISTRATOR, OPERATOR, null))
                .hasMessageContaining("two different");
    }

    @Test
    void nobodyApprovesAloneOrWithoutTheRole() {
        assertThatThrownBy(() -> new Agreement(ADMIN, ADMIN)).hasMessageContaining("second, different person");
        for (Role role : EnumSet.complementOf(EnumSet.of(Role.ADMINISTRATOR))) {
            Actor other = new Actor("other", Set.of(role));
            assertThatThrownBy(() -> new Agreement(other, ADMIN)).hasMessageContaining("may not");
            assertThatThrownBy(() -> new StationSettings(station).leaveKiosk(other))
                    .hasMessageContaining("may not");
            assertThatThrownBy(() -> new StationSettings(station).lockDown(other, LockDown.initial()))
                    .hasMessageContaining("may not");
            if (role != Role.OFFICER) {
                assertThatThrownBy(() -> new Agreement(ADMIN, other)).hasMessageContaining("may not");
            }
        }
    }

    @Test
    void aNewAccountNamesBothPeopleInTheJournalAndCanSignIn() {
        new Operators(station).add(BOTH, OPERATOR);

        assertThat(latest("operator.added").actor()).isEqualTo("sample-admin");
        assertThat(latest("operator.added").fields())
                .containsEntry("approver", "sample-officer")
                .containsEntry("roles", "operator");
        assertThat(new SignIn(station).as("sample-operator", PASSWORD).roles()).containsExactly(Role.OPERATOR);
        assertThatThrownBy(() -> new Operators(station).add(BOTH, OPERATOR)).hasMessageContaining("is taken");
    }

    @Test
    void aPersonWhoLostTheRoleCanNoLongerApprove() {
        Operators operators = new Operators(station);
        Enrolment leaver = enrolment("sample-leaver", Role.OFFICER);
        operators.add(BOTH, leaver);
        operators.change(BOTH, new Account("sample-leaver", Set.of(Role.OFFICER), false));

        assertThatThrownBy(() ->
                        operators.add(new Agreement(ADMIN, leaver.account().actor()), enrolment("late", Role.AUDITOR)))
                .hasMessageContaining("Sign in again");
        assertThat(operators.list(ADMIN)).extracting(Account::name).doesNotContain("late");
    }

    @Test
    void productionKnowsNoNameWithoutAnAccount() {
        assertThatThrownBy(() -> new SignIn(station).as("rehearsal", PASSWORD)).hasMessageContaining("is wrong");
        assertThat(latest("operator.sign-in-refused").field("name")).isEqualTo("?");
    }

    @Test
    void aParameterIsCheckedJournalledAndThenInForce() {
        Parameter unset = JALISCO.unsetParameters(Map.of()).get(0);
        String value = unset.example().orElseThrow();
        ProfileChanges changes = new ProfileChanges(station);

        assertThatThrownBy(() -> changes.setParameters(BOTH, JALISCO, Map.of(unset.name(), "no such value")))
                .hasMessageContaining(unset.name());
        changes.setParameters(BOTH, JALISCO, Map.of(unset.name(), value));

        assertThat(latest("parameter.changed").fields())
                .containsEntry("old." + unset.name(), "")
                .containsEntry("new." + unset.name(), value);
        assertThat(Home.at(station.home().folder()).settings().parametersOf("jalisco"))
                .containsEntry(unset.name(), value);
    }

    @Test
    void productionTakesAProfileOnlyOnceTwoHaveInstalledIt() {
        Profile own =
                Profiles.parse(JALISCO.source().replaceFirst("(?m)^name: jalisco$", "name: sample-city"), "sample");
        assertThatThrownBy(() -> station.profiles().requireUsable(own)).isInstanceOf(Refusal.class);

        new ProfileChanges(station).install(BOTH, own);

        assertThat(station.profiles().has(own)).isTrue();
        assertThat(latest(StationProfiles.INSTALLED).field("digest"))
                .isEqualTo(own.digest().toString());
    }

    @Test
    void theKiosksFoldersLieOutsideTheHome() {
        String inside = station.home().file("journal").toString();
        LockDown open = LockDown.of(10, new LockDown.Folders(inside, folder.toString()), true);

        assertThatThrownBy(() -> new StationSettings(station).lockDown(ADMIN, open))
                .hasMessageContaining("inside the station's home");
    }

    @Test
    void theHomeIsItsOwnersAlone() throws IOException {
        assertThat(PosixFilePermissions.toString(
                        Files.getPosixFilePermissions(station.home().folder())))
                .isEqualTo("rwx------");
        assertThat(PosixFilePermissions.toString(
                        Files.getPosixFilePermissions(station.home().file("operators.json"))))
                .isEqualTo("rw-------");
    }

    private static Entry latest(String type) {
        return station.ledger().queries().latest(type).orElseThrow();
    }

    private static Enrolment enrolment(String name, Role role) {
        return new Enrolment(new Account(name, Set.of(role), true), ADMINISTRATOR.password());
    }
}
