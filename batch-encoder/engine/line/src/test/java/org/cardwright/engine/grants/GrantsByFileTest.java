package org.cardwright.engine.grants;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.cardwright.engine.grants.SampleScheme.FIRST;
import static org.cardwright.engine.rehearsal.Rehearsal.OPERATOR;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import org.cardwright.authority.offline.AuthorityFiles;
import org.cardwright.authority.protocol.Authority;
import org.cardwright.authority.protocol.Counts;
import org.cardwright.authority.protocol.Grant;
import org.cardwright.authority.protocol.GrantState;
import org.cardwright.authority.protocol.RevocationKind;
import org.cardwright.common.Bytes;
import org.cardwright.common.Progress;
import org.cardwright.common.Uid;
import org.cardwright.engine.home.Home;
import org.cardwright.engine.line.BatchRequest;
import org.cardwright.engine.rehearsal.Rehearsal;
import org.cardwright.engine.station.Station;
import org.cardwright.profiles.Authorizer;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.Profile;
import org.cardwright.profiles.library.Profiles;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GrantsByFileTest {
    private static final Profile JALISCO = Profiles.builtIn("jalisco");

    @TempDir
    Path folder;

    private final BatchRequest batch = SampleScheme.order(JALISCO, 4, true);
    private Duration ahead = Duration.ZERO;
    private SampleScheme scheme;
    private AuthorityFiles desk;
    private Rehearsal factory;
    private Grants grants;
    private Path grantFile;

    @BeforeEach
    void open() {
        scheme = new SampleScheme(folder, Authorizer.AUTHORITY);
        desk = new AuthorityFiles(scheme.authority());
        Station.createRehearsal(folder.resolve("factory")).close();
        Clock clock = ((InstantSource) () -> Instant.now().plus(ahead)).withZone(ZoneOffset.UTC);
        factory = new Rehearsal(Station.open(Home.at(folder.resolve("factory")), clock, Progress.NONE));
        grants = new Grants(factory.station());
        grantFile = folder.resolve("sample.grant");
    }

    @AfterEach
    void close() {
        factory.close();
        scheme.close();
    }

    private String carryRequest() {
        return desk.takeIn(
                        FIRST,
                        scheme.ask(factory.station(), batch).get(0).file().orElseThrow(),
                        Progress.NONE)
                .id();
    }

    private String granted(boolean keysByGrant) {
        scheme.enrol(factory.station(), "files", keysByGrant);
        String id = scheme.approve(carryRequest());
        desk.writeGrant(FIRST, id, grantFile, Progress.NONE);
        return id;
    }

    private Path results(String id, boolean close) {
        return grants.report(OPERATOR, id, close, folder::resolve).get(0).file().orElseThrow();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aRequestAGrantAndResultsTravelAsFiles(boolean keysByGrant) {
        if (keysByGrant) {
            SampleScheme.destroyMasterKeys(factory.station(), JALISCO);
        }
        String id = granted(keysByGrant);
        assertThatThrownBy(() -> factory.run(batch)).hasMessageContaining("has no grant");

        grants.importGrant(OPERATOR, grantFile);
        assertThat(factory.run(batch).counts().encoded()).isEqualTo(4);

        Path results = results(id, false);
        desk.takeIn(FIRST, results, Progress.NONE);
        assertThat(desk.takeIn(FIRST, results, Progress.NONE).counts()).isEqualTo(new Counts(4, 4, 0, 0, 0));
        assertThat(factory.station().home().file("links").toFile().list((in, name) -> name.endsWith(".grant")))
                .hasSize(keysByGrant ? 0 : 1);
    }

    @Test
    void aGrantFileCannotBeUsedTwice() {
        String id = granted(false);
        grants.importGrant(OPERATOR, grantFile);
        assertThatThrownBy(() -> grants.importGrant(OPERATOR, grantFile)).hasMessageContaining("only once");

        assertThat(desk.takeIn(FIRST, results(id, true), Progress.NONE).state()).isEqualTo(GrantState.CLOSED);

        assertThatThrownBy(() -> grants.importGrant(OPERATOR, grantFile)).hasMessageContaining("only once");
        assertThatThrownBy(() -> factory.run(batch)).hasMessageContaining("has been closed");
    }

    @Test
    void aGrantFileIsNoGoodOnAnotherStation() {
        granted(false);
        try (Station other = Station.createRehearsal(folder.resolve("other"))) {
            scheme.enrol(other, "files", false);

            assertThatThrownBy(() -> new Grants(other).importGrant(OPERATOR, grantFile))
                    .hasMessageContaining("another station");
            assertThat(other.ledger()
                            .queries()
                            .latest("link.message-dropped")
                            .orElseThrow()
                            .field("reason"))
                    .isEqualTo("misaddressed");
        }
    }

    @Test
    void aChangedOrShortenedFileIsRefused() throws IOException {
        String id = granted(false);
        List<String> lines = Files.readAllLines(grantFile);
        Path changed = folder.resolve("changed");

        Files.write(
                changed,
                lines.stream()
                        .map(line -> line.replace("\"count\":4", "\"count\":5"))
                        .toList());
        assertThatThrownBy(() -> grants.importGrant(OPERATOR, changed)).hasMessageContaining("has been changed");
        Files.write(changed, lines.subList(0, lines.size() - 1));
        assertThatThrownBy(() -> grants.importGrant(OPERATOR, changed)).hasMessageContaining("cut short");

        String whole = String.join("\r\n", lines);
        Files.writeString(changed, whole.substring(0, whole.length() - 10));
        assertThatThrownBy(() -> grants.importGrant(OPERATOR, changed)).hasMessageContaining(changed.toString());
        Files.writeString(changed, whole);
        grants.importGrant(OPERATOR, changed);
        factory.run(batch);
        List<String> results = Files.readAllLines(results(id, true));
        Files.write(changed, results.subList(1, results.size()));
        assertThatThrownBy(() -> desk.takeIn(FIRST, changed, Progress.NONE)).hasMessageContaining("has been changed");
        Files.write(changed, results.subList(0, 1));
        assertThatThrownBy(() -> desk.takeIn(FIRST, changed, Progress.NONE)).hasMessageContaining("cut short");
        assertThat(scheme.counts(id).encoded()).isZero();
    }

    @Test
    void theStationItselfHoldsAGrantToItsPeriod() {
        granted(false);
        grants.importGrant(OPERATOR, grantFile);
        BoundProfile profile = factory.station().bind(JALISCO);

        ahead = Duration.ofHours(-1);
        assertThatThrownBy(() -> grants.clear(OPERATOR, profile, batch.order(), Progress.NONE))
                .hasMessageContaining("starts at");
        ahead = Duration.ofDays(31);
        assertThatThrownBy(() -> factory.run(batch)).hasMessageContaining("has expired");
    }

    @Test
    void aGrantIsNoGoodForOtherParameters() {
        granted(false);
        grants.importGrant(OPERATOR, grantFile);

        factory.station().home().changeSettings(settings -> settings.withParameter("jalisco", "system-id", "0102"));

        assertThatThrownBy(() -> factory.run(batch)).hasMessageContaining("has no grant");
    }

    @Test
    void aGrantThatTheAuthorityDidNotSignIsRefused() {
        String id = granted(false);
        Link link = Links.of(factory.station()).grantor(Authorizer.AUTHORITY).link();
        Grant grant = scheme.authority()
                .serving(link.terms().station())
                .status(new Authority.Query(id, 0))
                .granted();
        Grant longer = new Grant(
                id,
                1,
                grant.authority(),
                grant.station(),
                "jalisco",
                grant.profileDigest(),
                4,
                grant.cardsDigest(),
                grant.notBefore(),
                grant.notAfter().plusSeconds(1),
                false,
                Map.of(),
                false,
                Bytes.EMPTY,
                grant.officers(),
                grant.signature());

        VerifiedGrant.requireGenuine(grant, link);
        assertThatThrownBy(() -> VerifiedGrant.requireGenuine(longer, link)).hasMessageContaining("signature");
    }

    @Test
    void anOlderRevocationListNeverReplacesANewerOne() {
        String id = granted(false);
        Uid revoked = batch.order().row(0).uid().orElseThrow();
        scheme.authority().revocations().add(FIRST, RevocationKind.MEDIA, List.of(revoked), "");
        Path request = scheme.ask(factory.station(), SampleScheme.order(JALISCO, 1, true))
                .get(0)
                .file()
                .orElseThrow();
        String later = scheme.approve(desk.takeIn(FIRST, request, Progress.NONE).id());
        desk.writeGrant(FIRST, later, folder.resolve("later.grant"), Progress.NONE);

        grants.importGrant(OPERATOR, folder.resolve("later.grant"));
        grants.importGrant(OPERATOR, grantFile);
        factory.run(batch);

        assertThat(factory.station().ledger().queries().latest("link.older-list-ignored"))
                .isPresent();
        assertThat(desk.takeIn(FIRST, results(id, false), Progress.NONE).counts())
                .isEqualTo(new Counts(4, 3, 1, 0, 0));
    }

    @Test
    void aRestoredHomeNeedsAGrantFileMadeAfterTheAuthorityHasHeardOfIt() {
        String id = granted(false);
        grants.importGrant(OPERATOR, grantFile);

        Links.of(factory.station()).declareRestored(OPERATOR);

        assertThatThrownBy(() -> factory.run(batch)).hasMessageContaining("came from a backup");
        assertThatThrownBy(() -> grants.importGrant(OPERATOR, grantFile)).hasMessageContaining("came from a backup");
        carryRequest();
        desk.writeGrant(FIRST, id, grantFile, Progress.NONE);
        grants.importGrant(OPERATOR, grantFile);
        assertThat(factory.run(batch).counts().encoded()).isEqualTo(4);
    }
}
