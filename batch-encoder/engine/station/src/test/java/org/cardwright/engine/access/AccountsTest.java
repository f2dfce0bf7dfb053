package org.cardwright.engine.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Set;
import org.cardwright.common.Actor;
import org.cardwright.common.Bytes;
import org.cardwright.common.Refusal;
import org.cardwright.common.Role;
import org.cardwright.common.Secret;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AccountsTest {
    private static final Instant START = Instant.parse("2026-03-01T08:00:00Z");
    private static final String PASSWORD = "três sample words";
    private static final Enrolment ADMINISTRATOR =
            Enrolment.of("Sample-Admin", Set.of(Role.ADMINISTRATOR), secret(PASSWORD));
    private static final Enrolment OFFICER =
            new Enrolment(new Account("sample-officer", Set.of(Role.OFFICER), true), ADMINISTRATOR.password());

    @TempDir
    Path home;

    @BeforeEach
    void found() {
        at(0).store(List.of(ADMINISTRATOR, OFFICER));
    }

    @Test
    void theRightPasswordGivesTheActorAndIsStoredNowhere() throws IOException {
        assertThat(at(0).signIn(" SAMPLE-admin", secret(PASSWORD)))
                .isEqualTo(new Actor("sample-admin", Set.of(Role.ADMINISTRATOR)));
        assertThat(Files.readString(home.resolve("operators.json"))).doesNotContain("sample words");
    }

    /** The answer is that of the reference implementation's test.c: Argon2id, version 0x13, t=2, m=2^8, p=1. */
    @Test
    void theHashIsArgon2id() {
        PasswordHash published = new PasswordHash(
                256,
                2,
                Bytes.of("somesalt".getBytes(StandardCharsets.US_ASCII)),
                Bytes.fromHex("9dfeb910e80bad0311fee20f9c0e2b12c17987b4cac90c2ef54d5b3021c68bfe"));

        assertThat(published.matches(secret("password"))).isTrue();
        assertThat(published.matches(secret("passwore"))).isFalse();
    }

    @Test
    void theDelayGrowsSurvivesRestartsAndEndsWithTheRightPassword() {
        for (int failure = 0; failure < 3; failure++) {
            assertThatThrownBy(() -> at(0).signIn("sample-admin", secret("wrong")))
                    .hasMessageContaining("is wrong");
        }
        assertThatThrownBy(() -> at(0).signIn("sample-admin", secret(PASSWORD))).hasMessageContaining("in 5 s");
        assertThatThrownBy(() -> at(5).signIn("sample-admin", secret("wrong"))).hasMessageContaining("is wrong");
        assertThatThrownBy(() -> at(5).signIn("sample-admin", secret(PASSWORD))).hasMessageContaining("in 10 s");
        assertThatThrownBy(() -> at(-9000).signIn("sample-admin", secret(PASSWORD)))
                .hasMessageContaining("in 10 s");

        assertThat(at(-8990).signIn("sample-admin", secret(PASSWORD)).name()).isEqualTo("sample-admin");
        assertThat(home.resolve("sign-ins.json")).content().doesNotContain("sample-admin");
    }

    @Test
    void anUnknownNameLooksLikeAWrongPasswordAndIsNotKept() {
        assertThatThrownBy(() -> at(0).signIn("typed-here-by-mistake", secret(PASSWORD)))
                .hasMessage("The name or the password is wrong.");
        assertThat(home.resolve("sign-ins.json")).content().doesNotContain("mistake");
    }

    @Test
    void aDisabledAccountCannotSignIn() {
        at(0).store(List.of(new Enrolment(new Account("gone", Set.of(Role.OPERATOR), false), OFFICER.password())));

        assertThatThrownBy(() -> at(0).signIn("gone", secret(PASSWORD))).hasMessageContaining("disabled");
    }

    @Test
    void twoPeopleWhoCanAgreeToAChangeAlwaysRemain() {
        Enrolment demoted =
                new Enrolment(new Account("sample-officer", Set.of(Role.OPERATOR), true), OFFICER.password());

        assertThatThrownBy(() -> at(0).store(List.of(demoted))).hasMessageContaining("no two people");
        assertThat(at(0).named("sample-officer").roles()).containsExactly(Role.OFFICER);
    }

    @Test
    void anAdministratorHoldsNoRoleThatUsesKeys() {
        for (Role role : List.of(Role.OPERATOR, Role.DESK_AGENT, Role.CUSTODIAN, Role.OFFICER)) {
            assertThatThrownBy(() -> new Account("sample", Set.of(Role.ADMINISTRATOR, role), true))
                    .hasMessageContaining("may not use keys");
        }
    }

    @Test
    void weakPasswordsAndLookalikeNamesAreRefused() {
        for (String weak : List.of("short", "ñáéíóúüçã", "abababababab", "sample-person", "abcde".repeat(60))) {
            assertThatThrownBy(() -> PasswordHash.of("sample-person", secret(weak)))
                    .isInstanceOf(Refusal.class);
        }
        assertThatThrownBy(() -> new Account("\u0430dmin", Set.of(Role.AUDITOR), true))
                .isInstanceOf(Refusal.class);
    }

    private Accounts at(int seconds) {
        return new Accounts(home, Clock.fixed(START.plusSeconds(seconds), ZoneOffset.UTC));
    }

    private static Secret secret(String text) {
        return Secret.owning(text.getBytes(StandardCharsets.UTF_8));
    }
}
