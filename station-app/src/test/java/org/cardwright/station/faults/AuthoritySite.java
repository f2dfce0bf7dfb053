package org.cardwright.station.faults;

import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import org.cardwright.authority.protocol.GrantState;
import org.cardwright.authority.service.Approvals;
import org.cardwright.authority.service.Enrolments;
import org.cardwright.authority.service.KeyAuthority;
import org.cardwright.common.Actor;
import org.cardwright.common.Progress;
import org.cardwright.engine.authority.AuthorityHost;
import org.cardwright.engine.authority.AuthorityOffice;
import org.cardwright.engine.authority.OfficerFiles;
import org.cardwright.engine.grants.Links;
import org.cardwright.engine.home.Home;
import org.cardwright.engine.station.Station;

/** An authority behind its own broker on loopback, with two officers who approve every request. */
final class AuthoritySite implements AutoCloseable {
    private static final List<Actor> OFFICERS =
            List.of(Actor.rehearsing("sample-officer-1"), Actor.rehearsing("sample-officer-2"));

    private final Home home;
    private Station station;
    private AuthorityHost host;
    private int port;

    AuthoritySite(Path folder) {
        Station.createRehearsal(folder).close();
        home = Home.at(folder);
        start();
    }

    /** Reads the ledger from disk again, and listens where it did before. */
    void start() {
        station = Station.open(home, Progress.NONE);
        host = AuthorityHost.embedded(
                authority(), OFFICERS.get(0), home, AuthorityHost.listenAddress(null, port), true);
        port = URI.create(host.address().toString()).getPort();
    }

    void enrol(Station factory, Path file) {
        OfficerFiles files = new OfficerFiles(authority());
        Links links = Links.of(factory);
        Enrolments.Applicant applicant = new Enrolments.Applicant(
                links.stationId(), "Sample factory", false, null, files.broker(host.address(), null), null);
        links.add(
                StationProcess.OPERATOR,
                OFFICERS.get(0),
                file,
                files.enrol(OFFICERS.get(0), OFFICERS.get(1), applicant, file));
    }

    void approveRequests() {
        Approvals approvals = authority().approvals();
        approvals.all().stream()
                .filter(grant -> grant.state() == GrantState.PENDING)
                .forEach(grant -> OFFICERS.forEach(officer -> approvals.approve(officer, grant.id())));
    }

    /** Its vault is not the factory's, and holds the same master keys. */
    Station station() {
        return station;
    }

    KeyAuthority authority() {
        return AuthorityOffice.of(station).authority();
    }

    @Override
    public void close() {
        host.close();
        station.close();
    }
}
