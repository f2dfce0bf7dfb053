package org.cardwright.engine.cipurse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.cardwright.engine.rehearsal.Rehearsal.OPERATOR;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.common.Actor;
import org.cardwright.common.Uid;
import org.cardwright.engine.line.BatchRequest;
import org.cardwright.engine.line.LineStatus;
import org.cardwright.engine.rehearsal.Rehearsal;
import org.cardwright.engine.sam.AttachedSam;
import org.cardwright.engine.sam.StationSams;
import org.cardwright.engine.simulation.DirectLink;
import org.cardwright.engine.station.Station;
import org.cardwright.hsm.ClearKey;
import org.cardwright.profiles.Chip;
import org.cardwright.profiles.MasterKey;

/** A rehearsal station that makes ARTESP's cards and SAMs. */
final class Artesp implements AutoCloseable {
    static final Actor OFFICER = Actor.rehearsing("sample-officer");

    final Rehearsal rehearsal;
    final Station station;

    Artesp(Path folder) {
        rehearsal = new Rehearsal(folder);
        station = rehearsal.station();
    }

    void set(String profile, String parameter, String value) {
        station.home().changeSettings(settings -> settings.withParameter(profile, parameter, value));
    }

    /** For SAMs, with the second person and the master keys that a ceremony would lend. */
    BatchRequest batch(String name, int count) {
        BatchRequest request = rehearsal.sample(name, count);
        Map<String, ClearKey> lent = station.bind(request.profile()).layout().loadedMasterKeys().stream()
                .collect(Collectors.toMap(MasterKey::label, Station::rehearsalValue));
        return request.profile().chip().isSam() ? request.withSecond(OFFICER).withMasterKeys(lent) : request;
    }

    Uid make(String name) {
        return make(batch(name, 1));
    }

    Uid make(BatchRequest request) {
        LineStatus status = rehearsal.run(request);
        Uid uid = request.order().row(0).uid().orElseThrow();
        assertThat(station.ledger()
                        .card(request.profile().name(), uid)
                        .orElseThrow()
                        .detail())
                .isEmpty();
        assertThat(status.counts().encoded()).isEqualTo(request.order().size());
        return uid;
    }

    CardLink link(Uid uid) {
        return new DirectLink(rehearsal.card(uid));
    }

    CardTest.Report test(Uid card, Uid laneSam) {
        return new CardTest(station).run(OPERATOR, link(card), Optional.of(link(laneSam)));
    }

    void attach(Uid csn) {
        StationSams.of(station).attach(AttachedSam.of(csn, Chip.CIPURSE_SAM, null, false));
    }

    @Override
    public void close() {
        rehearsal.close();
    }
}
