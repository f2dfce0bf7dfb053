package org.cardwright.authority.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.cardwright.authority.service.SampleAuthority.FIRST;
import static org.cardwright.authority.service.SampleAuthority.SECOND;
import static org.cardwright.authority.service.SampleAuthority.STATION;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.LongStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.cardwright.authority.protocol.Authority;
import org.cardwright.authority.protocol.Authority.Claim;
import org.cardwright.authority.protocol.Authority.Hello;
import org.cardwright.authority.protocol.Authority.Query;
import org.cardwright.authority.protocol.Authority.Receipt;
import org.cardwright.authority.protocol.Authority.Report;
import org.cardwright.authority.protocol.Authority.Request;
import org.cardwright.authority.protocol.CardList;
import org.cardwright.authority.protocol.Counts;
import org.cardwright.authority.protocol.Denial;
import org.cardwright.authority.protocol.Denied;
import org.cardwright.authority.protocol.Grant;
import org.cardwright.authority.protocol.GrantState;
import org.cardwright.authority.protocol.LinkTerms;
import org.cardwright.common.Actor;
import org.cardwright.common.Bytes;
import org.cardwright.common.Role;
import org.cardwright.common.Serial;
import org.cardwright.common.Uid;
import org.cardwright.common.keys.KeyId;
import org.cardwright.testing.Project;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class KeyAuthorityTest {
    private static final String OTHER = "ST00000000000B";

    private SampleAuthority sample;
    private Approvals approvals;
    private Authority station;
    private LinkTerms terms;

    @BeforeEach
    void enrol(@TempDir Path folder) {
        sample = new SampleAuthority(folder);
        terms = sample.enrol(STATION, true).terms();
        sample.enrol(OTHER, false);
        approvals = sample.authority().approvals();
        station = sample.authority().serving(STATION);
    }

    @AfterEach
    void close() {
        sample.close();
    }

    private static CardList cards(String... items) {
        return CardList.parse(List.of(items));
    }

    private static Uid uid(long number) {
        return Uid.fromHex("04%012X".formatted(number));
    }

    private static void assertDenied(Denial expected, ThrowingCallable call) {
        assertThat(catchThrowableOfType(Denied.class, call))
                .isNotNull()
                .extracting(Denied::denial)
                .isEqualTo(expected);
    }

    private Receipt encoded(String grant, String... items) {
        return station.report(new Report(grant, CardList.EMPTY, cards(items), List.of(), false));
    }

    @Test
    void itTakesTwoDifferentOfficersToSign() {
        String id = sample.ask(STATION, cards("1-10"));
        approvals.approve(FIRST, id);

        assertThatThrownBy(() -> approvals.approve(Actor.rehearsing("SAMPLE-officer-1"), id))
                .hasMessageContaining("different person");
        assertThatThrownBy(() -> approvals.approve(new Actor("sample-operator", Set.of(Role.OPERATOR)), id))
                .hasMessageContaining("officer");
        assertDenied(Denial.PENDING, () -> station.claim(new Claim(id, 1, cards("1"), false)));

        approvals.approve(SECOND, id);
        Grant grant = station.status(new Query(id, 0)).granted();
        assertThat(grant.isSignedBy(terms.publicKey())).isTrue();
        assertThat(grant.officers()).containsExactly(FIRST.name(), SECOND.name());
    }

    @Test
    void keysAreNotPromisedThatTheVaultCannotDerive() {
        sample.authority().setting().vault().get().destroy(new KeyId("jalisco/E", 1));
        assertThatThrownBy(() -> sample.grant(STATION, cards("1-10")))
                .hasMessageContaining("lacks the master key jalisco/E v1");
    }

    @Test
    void anAmendmentVoidsTheFirstApproval() {
        String id = sample.ask(STATION, cards("1-10"));
        approvals.approve(FIRST, id);

        approvals.amendCards(SECOND, id, cards("1-1000"), null);

        assertThat(approvals.approve(SECOND, id).state()).isEqualTo(GrantState.PENDING);
    }

    @Test
    void aRefusedRevokedOrExpiredGrantReleasesNothing() {
        String refused = sample.ask(STATION, cards("1-10"));
        approvals.refuse(FIRST, refused, "No such order");
        String revoked = sample.grant(STATION, cards("11-20"));
        approvals.revoke(FIRST, revoked, "Contract ended");
        String expired = sample.grant(STATION, cards("21-30"));
        sample.pass(Duration.ofDays(31));

        assertDenied(Denial.REFUSED, () -> station.claim(new Claim(refused, 1, cards("1"), false)));
        assertDenied(Denial.REVOKED, () -> station.claim(new Claim(revoked, 2, cards("11"), false)));
        assertDenied(Denial.EXPIRED, () -> station.claim(new Claim(expired, 3, cards("21"), false)));
        assertThat(station.request(SampleAuthority.request(cards("11-20"), false))
                        .state())
                .isEqualTo(GrantState.REVOKED);
    }

    @Test
    void aGrantIsItsStationsAndCoversItsCardsOnly() {
        String id = sample.grant(STATION, cards("1:04000000000001"));

        assertDenied(
                Denial.UNKNOWN_GRANT,
                () -> sample.authority().serving(OTHER).claim(new Claim(id, 1, cards("1"), true)));
        assertDenied(Denial.OUTSIDE_GRANT, () -> station.claim(new Claim(id, 1, cards("2"), true)));
        assertDenied(Denial.OUTSIDE_GRANT, () -> station.claim(new Claim(id, 1, cards("1:04000000000002"), true)));
        sample.authority().enrolments().withdraw(FIRST, STATION);
        assertDenied(Denial.WITHDRAWN, () -> station.claim(new Claim(id, 1, cards("1"), true)));
    }

    @Test
    void aRequestMustMatchTheAuthoritysProfileAndItsOwnDigest() {
        CardList list = cards("1-5");
        Bytes digest = SampleAuthority.JALISCO.digest();

        assertDenied(
                Denial.UNKNOWN_PROFILE,
                () -> station.request(new Request("none", digest, 5, list.digest(), list, 1, false, null)));
        assertDenied(
                Denial.PROFILE_DIFFERS,
                () -> station.request(new Request("jalisco", list.digest(), 5, list.digest(), list, 1, false, null)));
        assertDenied(
                Denial.BAD_REQUEST,
                () -> station.request(new Request("jalisco", digest, 5, digest, list, 1, false, null)));
        assertDenied(
                Denial.BAD_REQUEST,
                () -> station.request(new Request("jalisco", digest, 4, list.digest(), list, 1, false, null)));
        assertThat(approvals.all()).isEmpty();
    }

    @Test
    void aSerialIsGrantedAgainOnlyIfItIsOnNoCard() {
        String id = sample.grant(STATION, cards("1-10"));
        assertDenied(Denial.SERIAL_TAKEN, () -> sample.ask(OTHER, cards("10-20")));

        station.claim(new Claim(id, 1, cards("1-5"), false));
        encoded(id, "1:04000000000001");
        approvals.revoke(FIRST, id, "Contract ended");
        assertDenied(Denial.SERIAL_TAKEN, () -> sample.ask(OTHER, cards("5")));
        sample.grant(OTHER, cards("6-10"));

        station.report(new Report(id, CardList.EMPTY, CardList.EMPTY, List.of(), true));
        assertDenied(Denial.SERIAL_TAKEN, () -> sample.ask(OTHER, cards("1")));
        sample.grant(OTHER, cards("2-5"));
        assertDenied(Denial.SERIAL_TAKEN, () -> sample.ask(STATION, cards("1-10")));
    }

    @Test
    void whatCannotBeTrueIsDisputedAndNotCounted() {
        String id = sample.grant(STATION, cards("1-10"));
        station.claim(new Claim(id, 1, cards("1-5"), false));
        encoded(id, "1:04000000000001");

        Receipt receipt = encoded(id, "1:04000000000009", "6:04000000000006", "11:0400000000000b");

        assertThat(receipt.disputed().size()).isEqualTo(3);
        assertThat(receipt.counts()).isEqualTo(new Counts(10, 1, 0, 9, 0));
        assertThat(sample.journalled("authority.disputed", "grant")).containsExactly(id);
    }

    @Test
    void outcomesCountOnceInAnyOrderAndSurviveARestart() {
        String id = sample.grant(STATION, cards("0-99"));
        station.claim(new Claim(id, 1, cards("0-99"), false));
        List<Report> reports = new ArrayList<>();
        for (int card = 0; card < 60; card++) {
            CardList one = CardList.of(new Serial(card), uid(card));
            // Every third card is rejected, and every sixth is then made after all.
            if (card % 3 == 0) {
                reports.add(new Report(id, one, CardList.EMPTY, List.of(uid(card), uid(1000)), false));
            }
            if (card % 6 != 3) {
                reports.add(new Report(id, CardList.EMPTY, one, List.of(), false));
            }
        }
        Random random = new Random(5);
        for (int round = 0; round < 3; round++) {
            Collections.shuffle(reports, random);
            reports.forEach(station::report);
        }

        assertThat(sample.again().approvals().summary(id).counts()).isEqualTo(new Counts(100, 50, 10, 40, 1));
    }

    @Test
    void keysForUnlistedUidsRunOut() {
        String id = sample.grant(STATION, cards("1-2"));
        for (int card = 0; card < 12; card++) {
            assertThat(station.claim(new Claim(id, card, CardList.of(new Serial(1), uid(card)), true))
                            .content())
                    .hasSize(1);
        }

        assertDenied(
                Denial.TOO_MANY_KEYS,
                () -> station.claim(new Claim(id, 13, CardList.of(new Serial(1), uid(99)), true)));
    }

    @Test
    void anOlderHomeLosesTheSerialsThatItMayHaveUsed() {
        String id = sample.grant(STATION, cards("1-10"));
        station.claim(new Claim(id, 7, cards("1-4"), false));
        encoded(id, "1:04000000000001");
        assertThat(station.hello(new Hello(7, false)).restored()).isFalse();

        assertThat(station.hello(new Hello(6, false)).restored()).isTrue();

        assertThat(station.claim(new Claim(id, 8, cards("1-10"), false)).taken().items())
                .containsExactly("1:04000000000001", "2-4");
    }

    @Test
    void aLongListArrivesInPages() {
        int count = Project.longRun() ? CardList.MAX_CARDS : 2 * CardList.PAGE_CARDS + 1;
        CardList.Builder list = new CardList.Builder();
        LongStream.range(0, count).forEach(card -> list.add(new Serial(card), uid(card)));
        CardList all = list.build();

        String id = sample.grant(STATION, all);

        assertThat(sample.again()
                        .serving(STATION)
                        .status(new Query(id, 0))
                        .granted()
                        .cardsDigest())
                .isEqualTo(all.digest());
    }
}
