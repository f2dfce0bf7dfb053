package org.cardwright.engine.guard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.CharBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPairGenerator;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import org.cardwright.authority.protocol.GrantState;
import org.cardwright.authority.service.Approvals;
import org.cardwright.authority.service.GrantSummary;
import org.cardwright.ceremony.plan.SetUpToken;
import org.cardwright.common.Actor;
import org.cardwright.common.Bytes;
import org.cardwright.common.Message;
import org.cardwright.common.Progress;
import org.cardwright.common.Role;
import org.cardwright.common.Secret;
import org.cardwright.common.Serial;
import org.cardwright.engine.access.Account;
import org.cardwright.engine.access.Accounts;
import org.cardwright.engine.access.Enrolment;
import org.cardwright.engine.access.LockDown;
import org.cardwright.engine.access.Machine;
import org.cardwright.engine.access.MachineFile;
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
import org.cardwright.engine.backup.Backup;
import org.cardwright.engine.backup.Backups;
import org.cardwright.engine.backup.Restores;
import org.cardwright.engine.grants.Grants;
import org.cardwright.engine.grants.Links;
import org.cardwright.engine.grants.SampleScheme;
import org.cardwright.engine.home.Home;
import org.cardwright.engine.home.TokenChoice;
import org.cardwright.engine.installation.UpdateKey;
import org.cardwright.engine.keys.Ceremonies;
import org.cardwright.engine.kiosk.Kiosk;
import org.cardwright.engine.order.Order;
import org.cardwright.engine.order.OrderRules;
import org.cardwright.engine.remote.Machines;
import org.cardwright.engine.results.Audit;
import org.cardwright.engine.selftest.SelfTest;
import org.cardwright.engine.station.Station;
import org.cardwright.journal.Entry;
import org.cardwright.journal.ledger.Queries;
import org.cardwright.profiles.Authorizer;
import org.cardwright.profiles.Parameter;
import org.cardwright.profiles.Profile;
import org.cardwright.profiles.library.Profiles;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SettingsGuardTest {
    private static final Secret PASSWORD = Secret.ofChars(CharBuffer.wrap("three sample words"));
    private static final Secret NEW_PASSWORD = Secret.ofChars(CharBuffer.wrap("other sample words"));
    private static final Enrolment ADMINISTRATOR = Enrolment.of("sample-admin", Set.of(Role.ADMINISTRATOR), PASSWORD);
    private static final Enrolment OFFICER = enrolment("sample-officer", Role.OFFICER);
    private static final Enrolment OPERATOR = enrolment("sample-operator", Role.OPERATOR);
    private static final PasswordHash OTHER_PASSWORD = new PasswordHash(8, 1, Bytes.fromHex("01"), Bytes.fromHex("02"));
    private static final Actor ADMIN = ADMINISTRATOR.account().actor();
    private static final Agreement BOTH = new Agreement(ADMIN, OFFICER.account().actor());
    private static final LockDown SHORT_IDLE = LockDown.of(3, null, false);

    @TempDir
    static Path template;

    @TempDir
    Path folder;

    private Path home;
    private Station station;
    private Operators operators;

    @BeforeAll
    static void setUpProduction() {
        try (Station made = new ProductionSetUp(ADMINISTRATOR, OFFICER, null).create(template, PASSWORD)) {
            new Operators(made).add(BOTH, OPERATOR);
        }
    }

    @BeforeEach
    void copyIt() throws IOException {
        SampleScheme.copy(template, folder.resolve("home"));
        open(folder.resolve("home"));
    }

    /** The vault stays locked, as the guard needs no key. */
    private void open(Path at) {
        home = at;
        station = Station.open(Home.at(home), Progress.NONE);
        operators = new Operators(station);
    }

    @AfterEach
    void close() {
        station.close();
    }

    private static Enrolment enrolment(String name, Role role) {
        return new Enrolment(new Account(name, Set.of(role), true), ADMINISTRATOR.password());
    }

    private List<String> strangers() {
        return new SettingsGuard(station)
                .strangers().stream().map(Message::toString).toList();
    }

    private void storeByHand(Enrolment enrolment) {
        new Accounts(home).store(List.of(enrolment));
    }

    private UpdateKey newUpdateKey() throws IOException, GeneralSecurityException {
        KeyPairGenerator generator = KeyPairGenerator.getInstance("EC");
        generator.initialize(256);
        return UpdateKey.read(Files.write(
                folder.resolve("key.der"),
                generator.generateKeyPair().getPublic().getEncoded()));
    }

    @Test
    void everyChangeThroughTheProductPasses() throws Exception {
        operators.change(BOTH, new Account("sample-operator", Set.of(Role.AUDITOR), false));
        operators.resetPassword(BOTH, "sample-operator", OTHER_PASSWORD);
        operators.change(BOTH, OPERATOR.account());
        operators.changeOwnPassword(ADMIN, PASSWORD);
        new StationSettings(station).lockDown(ADMIN, SHORT_IDLE);
        new StationSettings(station).rejectsBeforeStop(ADMIN, 9);
        new Updates(station).pinAtSetUp(newUpdateKey());
        assertThat(strangers()).isEmpty();
        new Updates(station).pin(BOTH, newUpdateKey());

        assertThat(strangers()).isEmpty();
    }

    @Test
    void anAccountAddedByHandFailsTheSelfTestUntilTwoPeopleDisableIt() {
        Enrolment forged = enrolment("sample-forged", Role.OFFICER);
        storeByHand(forged);
        new SignIn(station).unlockVault(ADMIN, PASSWORD);

        assertThatThrownBy(() -> new SelfTest(station).requirePass()).hasMessageContaining("the account sample-forged");
        assertThatThrownBy(() ->
                        operators.change(new Agreement(ADMIN, forged.account().actor()), forged.account()))
                .hasMessageContaining("Sign in again");
        assertThatThrownBy(() -> GrantApproval.give(station, forged.account().actor(), "G0"))
                .hasMessageContaining("Sign in again");

        operators.change(BOTH, new Account("sample-forged", Set.of(Role.OFFICER), false));
        new SelfTest(station).requirePass();
    }

    @Test
    void aSwappedPasswordIsNotApprovedByAnyOtherChange() {
        storeByHand(new Enrolment(OPERATOR.account(), OTHER_PASSWORD));

        operators.change(BOTH, OPERATOR.account());
        assertThatThrownBy(() ->
                        new SettingsGuard(station).requireGenuine(new Accounts(home).enrolment("sample-operator")))
                .hasMessageContaining("not as the journal");
        assertThat(strangers()).containsExactly("the password of sample-operator");

        operators.resetPassword(BOTH, "sample-operator", OPERATOR.password());
        assertThat(strangers()).isEmpty();
    }

    @Test
    void puttingBackTheFileFromBeforeTheLastChangeIsFound() {
        operators.change(BOTH, new Account("sample-operator", Set.of(Role.OPERATOR), false));
        storeByHand(OPERATOR);

        assertThat(strangers()).containsExactly("the account sample-operator");
        assertCannotSignIn("sample-operator", PASSWORD);
        assertThatThrownBy(() -> operators.changeOwnPassword(OPERATOR.account().actor(), PASSWORD))
                .as("someone who was signed in all along")
                .hasMessageContaining("Sign in again");
    }

    @Test
    void someoneDisabledSinceSigningInApprovesNeitherALinkNorANewJournalKey() {
        Enrolment leaver = enrolment("sample-leaver", Role.OFFICER);
        Actor signedIn = leaver.account().actor();
        operators.add(BOTH, leaver);
        operators.change(BOTH, new Account("sample-leaver", Set.of(Role.OFFICER), false));

        assertThatThrownBy(() -> Links.of(station).add(ADMIN, signedIn, folder.resolve("enrolment"), "code"))
                .hasMessageContaining("Sign in again");
        assertThatThrownBy(() -> new Audit(station).rekey(ADMIN, signedIn, Progress.NONE))
                .hasMessageContaining("Sign in again");
    }

    private void assertCannotSignIn(String name, Secret password) {
        assertThatThrownBy(() -> new SignIn(station).as(name, password)).hasMessageContaining("not as the journal");
        assertThatThrownBy(() -> SignIn.at(station.home(), name, password)).hasMessageContaining("not as the journal");
    }

    @Test
    void aPasswordSetByHandDoesNotSignIn() {
        storeByHand(Enrolment.of("sample-admin", Set.of(Role.ADMINISTRATOR), NEW_PASSWORD));

        assertCannotSignIn("sample-admin", NEW_PASSWORD);
    }

    @Test
    void aDamagedJournalAdmitsItsOwnPeopleAndNoOthers() throws IOException {
        station.close();
        Files.delete(home.resolve("journal/head.json"));
        storeByHand(enrolment("sample-forged", Role.ADMINISTRATOR));
        open(home);

        assertThat(station.journal().isDamaged()).isTrue();
        assertCannotSignIn("sample-forged", PASSWORD);
        assertThat(new SignIn(station).as("sample-admin", PASSWORD)).isEqualTo(ADMIN);
        assertThat(SignIn.at(station.home(), "sample-admin", PASSWORD)).isEqualTo(ADMIN);
    }

    @Test
    void theOnlyAdministratorIsRecoveredAndNobodyIsMadeOne() {
        Actor first = OFFICER.account().actor();
        Actor second = add("sample-officer-2", Role.OFFICER);
        Actor auditor = add("sample-auditor", Role.AUDITOR);
        PasswordHash fresh = PasswordHash.of("sample-admin", NEW_PASSWORD);
        AdministratorRecovery recovery = AdministratorRecovery.of(station);
        for (int tries = 0; tries < 3; tries++) {
            assertThatThrownBy(() -> new SignIn(station).as("sample-admin", NEW_PASSWORD))
                    .hasMessageContaining("is wrong");
        }

        recovery.recover(first, second, auditor, "sample-admin", fresh);

        assertThat(new SignIn(station).as("sample-admin", NEW_PASSWORD)).isEqualTo(ADMIN);
        assertThat(strangers()).isEmpty();
        assertThatThrownBy(() -> recovery.recover(first, second, auditor, "sample-operator", fresh))
                .hasMessageContaining("not an enabled administrator");
        storeByHand(enrolment("sample-operator", Role.ADMINISTRATOR));
        assertThatThrownBy(() -> recovery.recover(first, second, auditor, "sample-operator", fresh))
                .hasMessageContaining("not as the journal");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theApprovalOfAnOfficerWhoHasSinceBeenDisabledDoesNotCount(boolean enabledAgainByHand) {
        Actor leaver = add("sample-leaver", Role.OFFICER);
        Actor last = add("sample-officer-2", Role.OFFICER);
        Profile jalisco = Profiles.builtIn("jalisco");
        new SignIn(station).unlockVault(ADMIN, PASSWORD);
        new ProfileChanges(station)
                .setParameters(
                        BOTH,
                        jalisco,
                        jalisco.unsetParameters(Map.of()).stream()
                                .collect(Collectors.toMap(
                                        Parameter::name,
                                        unset -> unset.example().orElseThrow())));
        Approvals approvals = AuthorityOffice.of(station)
                .setUp(last, AuthoritySettings.of(Authorizer.AUTHORITY, null), null, false)
                .approvals();
        Order order = Order.range(new Serial(1), 5, OrderRules.of(jalisco));
        assertThatThrownBy(() -> new Grants(station)
                        .clear(OPERATOR.account().actor(), station.bind(jalisco), order, Progress.NONE))
                .hasMessageContaining("0 of 2");
        String id =
                GrantApproval.give(station, leaver, approvals.all().get(0).id()).id();

        operators.change(BOTH, new Account("sample-leaver", Set.of(Role.OFFICER), false));
        if (enabledAgainByHand) {
            storeByHand(enrolment("sample-leaver", Role.OFFICER));
        }

        assertThat(GrantApproval.give(station, OFFICER.account().actor(), id).state())
                .isEqualTo(GrantState.PENDING);
        GrantSummary granted = GrantApproval.give(station, last, id);
        assertThat(granted.state()).isEqualTo(GrantState.GRANTED);
        assertThat(granted.approvers()).containsExactly("sample-officer", "sample-officer-2");
        Queries journal = station.ledger().queries();
        assertThat(journal.latest("authority.approval-voided").orElseThrow().field("officer"))
                .isEqualTo("sample-leaver");
        assertThat(journal.latest("authority.granted").orElseThrow().field("approver"))
                .isEqualTo("sample-officer");
    }

    @Test
    void aKioskLoadsNoOtherLibrary() throws IOException {
        String outside = Files.createDirectory(folder.resolve("files")).toString();
        new StationSettings(station).lockDown(ADMIN, LockDown.of(3, new LockDown.Folders(outside, outside), true));
        SetUpToken plan = new SetUpToken(folder.resolve("other.so"), "sample");

        assertThatThrownBy(() -> Ceremonies.of(station).check(OFFICER.account().actor(), plan, Locale.ENGLISH))
                .hasMessageContaining("In kiosk mode only");
    }

    private Actor add(String name, Role role) {
        Enrolment person = enrolment(name, role);
        operators.add(BOTH, person);
        return person.account().actor();
    }

    @Test
    void eachOtherSettingIsFound() throws Exception {
        new StationSettings(station).lockDown(ADMIN, SHORT_IDLE);
        Files.delete(home.resolve("lock-down.json"));
        newUpdateKey().pinIn(station.home());
        station.home()
                .changeSettings(settings ->
                        settings.withRejectsBeforeStop(999).withToken(new TokenChoice("other.so", "other")));

        assertThat(strangers())
                .containsExactly("the lock-down", "the rejects that stop the line", "the token", "the update key");
    }

    @Test
    void aRevokedMachineCannotBeBroughtBackNorAnotherGivenItsPlace() {
        Machines machines = new Machines(station.home());
        machines.add(BOTH, "sample-press");
        assertThat(strangers()).as("ahead of the journal").isEmpty();
        machines.journalInto(station);
        List<Machine> valid = machines.all();
        assertThat(strangers()).isEmpty();
        Entry added = station.ledger().queries().latest(MachineFile.ADDED).orElseThrow();
        assertThat(List.of(added.actor(), added.field("approver"))).containsExactly("sample-admin", "sample-officer");

        new MachineFile(home)
                .store(List.of(new Machine("sample-press", Machines.digest("own"), Instant.EPOCH, "nobody", null)));
        assertThat(strangers()).containsExactly("the machine sample-press");
        machines.revoke(ADMIN, "sample-press");
        machines.journalInto(station);
        assertThat(strangers()).isEmpty();

        new MachineFile(home).store(valid);
        assertThat(strangers()).containsExactly("the machine sample-press");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aChangeCutShortPassesWhicheverWayItFellAndThenOnlyThatWay(boolean written) {
        Enrolment changed = new Enrolment(ADMINISTRATOR.account(), OTHER_PASSWORD);
        assertThatThrownBy(() -> new SettingsGuard(station).change(Guarded.password(changed), () -> {
                    storeByHand(written ? changed : ADMINISTRATOR);
                    throw new CancellationException();
                }))
                .isInstanceOf(CancellationException.class);
        station.close();
        open(home);

        new StationSettings(station).rejectsBeforeStop(ADMIN, 9);
        assertThat(strangers()).isEmpty();

        storeByHand(written ? ADMINISTRATOR : changed);
        assertThat(strangers()).containsExactly("the password of sample-admin");
    }

    @Test
    void theLockDownThatAKioskImposesOnARestoredHomePasses() {
        Backup backup =
                Backups.make(station.home(), ADMIN, folder.resolve("backup.zip"), Clock.systemUTC(), Progress.NONE);
        station.close();

        System.setProperty(Kiosk.PROPERTY, folder.toString());
        try {
            Restores.restore(backup, folder.resolve("new"), Clock.systemUTC(), Progress.NONE);
        } finally {
            System.clearProperty(Kiosk.PROPERTY);
        }
        open(folder.resolve("new"));

        assertThat(LockDown.load(home).kiosk()).isTrue();
        assertThat(strangers()).isEmpty();
    }

    @Test
    void aBackupTakenInTheMiddleOfAChangeRestoresToAHomeThatPasses() {
        Path file = folder.resolve("backup.zip");
        new SettingsGuard(station).change(Guarded.lockDown(SHORT_IDLE), () -> {
            SHORT_IDLE.store(home);
            Backups.make(station.home(), ADMIN, file, Clock.systemUTC(), Progress.NONE);
        });
        station.close();

        Restores.restore(Restores.describe(file), folder.resolve("new"), Clock.systemUTC(), Progress.NONE);
        open(folder.resolve("new"));

        assertThat(strangers()).isEmpty();
    }
}
