package org.cardwright.station.window;

import java.nio.CharBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;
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
        }
    }

    /** For a rehearsal: production's self-test would find accounts that were stored like this. */
    public static void addTo(Path home) {
        new Accounts(home)
                .store(Arrays.stream(Role.values()).map(SamplePeople::enrolment).toList());
    }

    private static Enrolment enrolment(Role role) {
        return new Enrolment(new Account(name(role), Set.of(role), true), HASH);
    }

    private static Secret secret(String text) {
        return Secret.ofChars(CharBuffer.wrap(text));
    }
}
