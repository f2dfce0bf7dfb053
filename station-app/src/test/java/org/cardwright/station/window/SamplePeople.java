package org.cardwright.station.window;

import java.nio.CharBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;
import java.util.stream.Stream;
import org.cardwright.common.Role;
import org.cardwright.common.Secret;
import org.cardwright.engine.access.Account;
import org.cardwright.engine.access.Accounts;
import org.cardwright.engine.access.Enrolment;
import org.cardwright.engine.access.PasswordHash;
import org.cardwright.engine.administration.Agreement;
import org.cardwright.engine.administration.Operators;
import org.cardwright.engine.administration.ProductionSetUp;
import org.cardwright.engine.home.TokenChoice;
import org.cardwright.engine.station.Station;
import org.cardwright.testing.SoftHsm;

/** Accounts for tests: {@code sample-operator}, {@code sample-desk-agent} and so on, one for each role. */
public final class SamplePeople {
    public static final String PASSWORD = "three sample words";
    /** An officer who is also an operator, as one must be to load SAMs. */
    static final String SECOND_OFFICER = "sample-officer-2";

    private static final PasswordHash HASH = PasswordHash.of("sample", secret(PASSWORD));

    private SamplePeople() {}

    public static String name(Role role) {
        return "sample-" + role.id();
    }

    /** A production home on this token, with all of them in it. */
    public static void makeProduction(Path home, SoftHsm token) {
        TokenChoice choice = new TokenChoice(SoftHsm.library().toString(), token.label());
        Enrolment administrator = enrolment(Role.ADMINISTRATOR);
        Enrolment officer = enrolment(Role.OFFICER);
        Agreement both =
                new Agreement(administrator.account().actor(), officer.account().actor());
        try (Station station = new ProductionSetUp(administrator, officer, choice).create(home, secret(SoftHsm.PIN))) {
            for (Role role : EnumSet.complementOf(EnumSet.of(Role.ADMINISTRATOR, Role.OFFICER))) {
                new Operators(station).add(both, enrolment(role));
            }
            new Operators(station).add(both, enrolment(SECOND_OFFICER, Role.OFFICER));
        }
    }

    /** For a rehearsal: production's self-test would find accounts that were stored like this. */
    public static void addTo(Path home) {
        new Accounts(home)
                .store(Arrays.stream(Role.values()).map(SamplePeople::enrolment).toList());
    }

    static String custodian(int number) {
        return name(Role.CUSTODIAN) + "-" + number;
    }

    /** The first two people of a new station take on those whom a ceremony, a grant and the desk need. */
    static void hire(Station station) {
        Agreement both = new Agreement(
                enrolment(Role.ADMINISTRATOR).account().actor(),
                enrolment(Role.OFFICER).account().actor());
        Stream.of(
                        enrolment(Role.DESK_AGENT),
                        enrolment(Role.AUDITOR),
                        enrolment(custodian(1), Role.CUSTODIAN),
                        enrolment(custodian(2), Role.CUSTODIAN),
                        enrolment(SECOND_OFFICER, Role.OFFICER, Role.OPERATOR))
                .forEach(person -> new Operators(station).add(both, person));
    }

    private static Enrolment enrolment(Role role) {
        return enrolment(name(role), role);
    }

    private static Enrolment enrolment(String name, Role... roles) {
        return new Enrolment(new Account(name, Set.of(roles), true), HASH);
    }

    private static Secret secret(String text) {
        return Secret.ofChars(CharBuffer.wrap(text));
    }
}
