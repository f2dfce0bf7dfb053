package org.cardwright.engine.grants;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.cardwright.engine.grants.SampleScheme.FIRST;
import static org.cardwright.engine.rehearsal.Rehearsal.OPERATOR;

import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.cardwright.authority.service.Approvals;
import org.cardwright.common.Progress;
import org.cardwright.common.Serial;
import org.cardwright.common.Uid;
import org.cardwright.engine.authority.AuthorityOffice;
import org.cardwright.engine.authority.AuthoritySettings;
import org.cardwright.engine.encoding.Clearance;
import org.cardwright.engine.home.Mode;
import org.cardwright.engine.line.BatchRequest;
import org.cardwright.engine.order.Order;
import org.cardwright.engine.order.OrderRules;
import org.cardwright.engine.rehearsal.Rehearsal;
import org.cardwright.engine.station.Station;
import org.cardwright.hsm.KeyInfo;
import org.cardwright.hsm.Vault;
import org.cardwright.profiles.Authorizer;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.Parameter;
import org.cardwright.profiles.Profile;
import org.cardwright.profiles.library.Profiles;
import org.cardwright.simulator.catalog.SimulatedChips;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The authority in a station's own home. */
class OwnAuthorityTest {
    private static final Profile JALISCO = Profiles.builtIn("jalisco");

    @TempDir
    Path folder;

    private static Order range(int first, int count) {
        return Order.range(new Serial(first), count, OrderRules.of(JALISCO));
    }

    @Test
    void productionNeedsAnAuthorityAndItsTwoOfficers() {
        try (Station station = Station.create(
                folder.resolve("home"), Mode.PRODUCTION, null, "sample passphrase".toCharArray(), home -> {})) {
            for (Parameter unset : JALISCO.unsetParameters(Map.of())) {
                station.home()
                        .changeSettings(settings -> settings.withParameter(
                                "jalisco", unset.name(), unset.example().orElseThrow()));
            }
            BoundProfile profile = station.bind(JALISCO);
            Supplier<Clearance> clear = () -> new Grants(station).clear(OPERATOR, profile, range(1, 5), Progress.NONE);
            assertThatThrownBy(clear::get).hasMessageContaining("has no link to its key authority");

            Approvals approvals = AuthorityOffice.of(station)
                    .setUp(FIRST, AuthoritySettings.of(Authorizer.AUTHORITY, null), null, false)
                    .approvals();
            assertThatThrownBy(clear::get).hasMessageContaining("0 of 2 have approved");

            String id = approvals.approve(FIRST, approvals.all().get(0).id()).id();
            approvals.approve(SampleScheme.SECOND, id);
            try (Clearance clearance = clear.get()) {
                Uid uid = Uid.fromHex("04000000000001");
                assertThatCode(() -> clearance.admit(new Clearance.Seat(uid, new Serial(5))))
                        .doesNotThrowAnyException();
                assertThatThrownBy(() -> clearance.admit(new Clearance.Seat(uid, new Serial(6))))
                        .hasMessageContaining("not in grant");
            }

            try (SampleScheme rehearsal = new SampleScheme(folder, Authorizer.AUTHORITY)) {
                Links links = Links.of(station);
                Path file = folder.resolve("rehearsal.enrolment");
                String code = rehearsal.invite(links.stationId(), "files", false, null, file);
                assertThatThrownBy(() -> links.termsIn(OPERATOR, file, code))
                        .hasMessageContaining("never work together");
                // These two have no account in this home.
                assertThatThrownBy(() -> links.add(OPERATOR, FIRST, file, code)).hasMessageContaining("Sign in again");
            }
        }
    }

    @Test
    void aRehearsalGivesUnusedSerialsToTheNextOrder() {
        try (Rehearsal rehearsal = new Rehearsal(folder)) {
            rehearsal.present(
                    BatchRequest.of(JALISCO, range(1, 5)),
                    SimulatedChips.blank("desfire-ev1", HexFormat.of().parseHex("04E20000000001")));

            assertThat(rehearsal
                            .run(BatchRequest.of(JALISCO, range(2, 5)))
                            .counts()
                            .encoded())
                    .isEqualTo(5);

            assertThat(new Grants(rehearsal.station()).known())
                    .extracting(
                            grant -> grant.state().id() + " " + grant.counts().encoded())
                    .containsExactly("closed 1", "granted 5");
        }
    }

    @Test
    void aLedgerRestoredWithItsHomeGivesOutNoSerialThatMayHaveBeenUsed() {
        try (Rehearsal rehearsal = new Rehearsal(folder)) {
            BatchRequest asTheyCome = BatchRequest.of(JALISCO, range(1_000_001, 5));
            BatchRequest listed = SampleScheme.order(JALISCO, 2, true);
            Stream.of(asTheyCome, listed)
                    .forEach(batch -> rehearsal.start(batch).close());

            Links.of(rehearsal.station()).declareRestored(OPERATOR);

            assertThat(rehearsal.run(asTheyCome).counts().encoded()).isZero();
            assertThat(rehearsal.run(listed).counts().encoded()).isEqualTo(2);
        }
    }

    @Test
    void aRehearsalGoesOnWhenItsTokenHasLostTheAuthoritysKeys() {
        try (Rehearsal rehearsal = new Rehearsal(folder)) {
            BatchRequest batch = rehearsal.sample(JALISCO, 2);
            rehearsal.start(batch).close();
            Vault vault = rehearsal.station().vault();
            vault.keys().stream()
                    .map(KeyInfo::id)
                    .filter(id -> id.label().startsWith("station/AU"))
                    .forEach(vault::destroy);

            assertThat(rehearsal.run(batch).counts().encoded()).isEqualTo(2);
        }
    }

    @Test
    void grantsCostTheVaultLittle() {
        try (SampleScheme scheme = new SampleScheme(folder, Authorizer.AUTHORITY).serve();
                Rehearsal factory = new Rehearsal(folder.resolve("factory"))) {
            scheme.enrol(factory.station(), "amqps", false);
            BatchRequest batch = SampleScheme.order(JALISCO, 2560, true);
            scheme.grant(factory.station(), batch);
            List<Clearance.Seat> seats = batch.order()
                    .rows()
                    .map(row -> new Clearance.Seat(row.uid().orElseThrow(), row.serial()))
                    .toList();
            Station station = factory.station();

            try (Clearance clearance =
                    new Grants(station).clear(OPERATOR, station.bind(JALISCO), batch.order(), Progress.NONE)) {
                long before = station.vault().calls();
                for (int from = 0; from < seats.size(); from += 256) {
                    assertThat(clearance.supply(seats.subList(from, from + 256), true))
                            .hasSize(256);
                }
                assertThat(station.vault().calls() - before).isLessThan(seats.size() / 12);
            }
        }
    }
}
