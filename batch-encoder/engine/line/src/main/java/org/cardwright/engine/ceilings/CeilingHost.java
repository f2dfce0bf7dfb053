package org.cardwright.engine.ceilings;

import java.net.InetSocketAddress;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.cardwright.authority.ceilings.CeilingServer;
import org.cardwright.authority.ceilings.CeilingService;
import org.cardwright.authority.service.KeyAuthority;
import org.cardwright.chips.pcsc.PcscReaders;
import org.cardwright.common.Actor;
import org.cardwright.common.Closer;
import org.cardwright.common.Role;
import org.cardwright.engine.authority.AuthorityOffice;
import org.cardwright.engine.home.Home;
import org.cardwright.engine.sam.StationSams;
import org.cardwright.engine.samc1.MasterCipher;
import org.cardwright.engine.station.Sidecar;
import org.cardwright.engine.station.Station;
import org.cardwright.simulator.store.CardStore;
import org.cardwright.simulator.store.FolderCardStore;

/** An authority's ceiling service while it runs. Starting one refuses unless the home has a master SAM. */
public final class CeilingHost implements AutoCloseable {
    private final Closer running;
    private final String address;

    private CeilingHost(Closer running, String address) {
        this.running = running;
        this.address = address;
    }

    /** In the process that owns the home. */
    public static CeilingHost start(Station station, Actor officer, InetSocketAddress address) {
        return start(
                AuthorityOffice.of(station).authority(),
                officer,
                address,
                running -> new MasterCipher(station.home(), station.secrets(), StationSams.of(station)));
    }

    /** Beside that process, which cannot use the master SAM meanwhile. */
    public static CeilingHost start(Sidecar sidecar, KeyAuthority authority, Actor officer, InetSocketAddress address) {
        Home home = sidecar.home();
        return start(authority, officer, address, running -> {
            Optional<CardStore> simulated = home.isRehearsal()
                    ? Optional.of(running.add(FolderCardStore.open(home.subfolder("simulator"))))
                    : Optional.empty();
            StationSams sams = running.add(new StationSams(home, simulated::orElseThrow, PcscReaders::open));
            return new MasterCipher(home, sidecar.secrets(), sams);
        });
    }

    private static CeilingHost start(
            KeyAuthority authority, Actor officer, InetSocketAddress listen, Function<Closer, MasterCipher> master) {
        officer.require(Role.OFFICER, Role.ADMINISTRATOR);
        Closer running = new Closer();
        try {
            CeilingService service = new CeilingService(
                    running.add(RegisterOffice.registerOf(authority)),
                    master.apply(running),
                    authority.setting().journal(),
                    authority.setting().clock());
            int port = running.add(CeilingServer.listen(listen, service, CeilingServer.Limits.USUAL))
                    .port();
            String address = listen.getAddress().getHostAddress() + ":" + port;
            authority.record("serving-ceilings", officer.name(), Map.of("address", address));
            return new CeilingHost(running, address);
        } catch (RuntimeException e) {
            running.close();
            throw e;
        }
    }

    /** As {@code HOST:PORT}. */
    public String address() {
        return address;
    }

    @Override
    public void close() {
        running.close();
    }
}
