package org.cardwright.engine.desfire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.cardwright.authority.offline.AuthorityFiles;
import org.cardwright.chips.reader.Anticollision;
import org.cardwright.common.Progress;
import org.cardwright.common.Uid;
import org.cardwright.engine.encoding.CardReading;
import org.cardwright.engine.grants.Grants;
import org.cardwright.engine.grants.SampleScheme;
import org.cardwright.engine.line.BatchRequest;
import org.cardwright.engine.line.Line;
import org.cardwright.engine.line.Outcome;
import org.cardwright.engine.rehearsal.Rehearsal;
import org.cardwright.engine.simulation.DirectLink;
import org.cardwright.engine.simulation.SimulatedReader;
import org.cardwright.profiles.Authorizer;
import org.cardwright.profiles.Profile;
import org.cardwright.profiles.library.Profiles;
import org.cardwright.simulator.catalog.SimulatedChips;
import org.cardwright.simulator.field.Fault;
import org.cardwright.simulator.field.Feeder;
import org.cardwright.simulator.field.Slot;
import org.cardwright.simulator.field.Timing;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Cards that hide their UID, on a whole line. */
class RandomUidLineTest {
    private static final Profile PROFILE = Profiles.parse("""
        format: 1
        name: private
        title: Hides its UID
        chip: desfire
        serial: {max: 0xFFFFFFFF}
        keys:
          owner: {algorithm: aes128}
          door: {algorithm: aes128}
        layout:
          messaging: ev2
          originality: required
          diversification: {input: [uid, aid]}
          card: {master-key: {master: owner}, random-uid: true}
          applications:
            - name: Door
              aid: F51234
              keys: [{master: owner}, {master: door, diversification: none}]
              files:
                - {name: Id, number: 0, type: standard, size: 4, mode: enciphered, rights: {read: 0, write: never, read-write: never, change: never},
                   fields: [{name: number, type: uint, size: 4, from: serial}]}
        """, "test");

    @TempDir
    Path folder;

    private static Uid uidOf(BatchRequest request, int row) {
        return request.order().row(row).uid().orElseThrow();
    }

    @Test
    void everyFaultAtEveryExchangeIsSurvivedAndTheCardIsReadUnderItsTrueUid() {
        try (Rehearsal rehearsal = new Rehearsal(folder)) {
            BatchRequest request = rehearsal.survivesEveryFault(cards -> rehearsal.sample(PROFILE, cards));

            CardReading reading = rehearsal.read(uidOf(request, 0));
            assertThat(reading.uid()).isEqualTo(uidOf(request, 0));
            assertThat(reading.view().field("number").orElseThrow().text())
                    .isEqualTo(request.order().row(0).serial().toString());
        }
    }

    @Test
    void aCardPulledAtItsLastWriteIsRecognisedAsTheFirstCardOfALaterRun() {
        try (Rehearsal rehearsal = new Rehearsal(folder)) {
            int lastWrite =
                    (int) rehearsal.run(rehearsal.sample(PROFILE, 1)).effort().writeExchanges();
            BatchRequest request = rehearsal.sample(PROFILE, 2);
            Uid uid = uidOf(request, 0);
            try (Line line = rehearsal.start(request)) {
                Slot slot = new Slot(rehearsal.station().simulatedCards(), Timing.NONE);
                AtomicInteger visits = new AtomicInteger();
                Feeder feeder = new Feeder(
                        List.of(SimulatedChips.blank("desfire-ev3", uid.bytes()))
                                .iterator(),
                        card -> visits.incrementAndGet() == 1 ? Fault.pulledAfter(lastWrite) : Fault.pulledBefore(1));
                line.attach(List.of(new SimulatedReader("Simulator", slot, feeder)), outcome -> {});
                await().until(() -> visits.get() > 1);
                assertThat(line.status().counts().interrupted()).isEqualTo(1);
            }
            assertThat(Anticollision.uid(new DirectLink(rehearsal.card(uid)))
                            .orElseThrow()
                            .length())
                    .isEqualTo(4);

            assertThat(rehearsal.present(request, rehearsal.card(uid)))
                    .singleElement()
                    .isInstanceOf(Outcome.Encoded.class);
            assertThat(rehearsal.present(request, rehearsal.card(uid)))
                    .singleElement()
                    .isInstanceOf(Outcome.AlreadyDone.class);
        }
    }

    @Test
    void aStationWithNoMasterKeyGetsTheSharedKeyByGrant() {
        try (SampleScheme scheme = new SampleScheme(folder, Authorizer.AUTHORITY);
                Rehearsal factory = new Rehearsal(folder.resolve("factory"))) {
            scheme.station().profiles().install(PROFILE);
            SampleScheme.destroyMasterKeys(factory.station(), PROFILE);
            scheme.enrol(factory.station(), "files", true);
            BatchRequest batch = SampleScheme.order(PROFILE, 2, true);
            AuthorityFiles office = new AuthorityFiles(scheme.authority());
            Path asked = scheme.ask(factory.station(), batch).get(0).file().orElseThrow();
            Path grant = folder.resolve("sample.grant");
            office.writeGrant(
                    SampleScheme.FIRST,
                    scheme.approve(office.takeIn(SampleScheme.FIRST, asked, Progress.NONE)
                            .id()),
                    grant,
                    Progress.NONE);
            new Grants(factory.station()).importGrant(Rehearsal.OPERATOR, grant);
            Uid uid = uidOf(batch, 0);

            assertThat(factory.present(batch, SimulatedChips.blank("desfire-ev3", uid.bytes())))
                    .singleElement()
                    .isInstanceOf(Outcome.Encoded.class);
            assertThat(factory.present(batch, factory.card(uid)))
                    .singleElement()
                    .isInstanceOf(Outcome.AlreadyDone.class);
        }
    }

    @Test
    void theStationsSettingRejectsACounterfeitUnderABuiltInProfile() {
        try (Rehearsal rehearsal = new Rehearsal(folder)) {
            rehearsal.station().home().changeSettings(settings -> settings.withOriginality(true));
            BatchRequest request = rehearsal.sample("jalisco", 2);

            assertThat(rehearsal.present(
                            request,
                            SimulatedChips.blank(
                                    "desfire-counterfeit", uidOf(request, 0).bytes())))
                    .singleElement()
                    .isInstanceOfSatisfying(
                            Outcome.Rejected.class,
                            rejected -> assertThat(rejected.reason().id()).isEqualTo("not-genuine"));
            assertThat(rehearsal.run(rehearsal.sample("jalisco", 2)).counts().encoded())
                    .isEqualTo(2);
        }
    }
}
