package org.cardwright.engine.ceilings;

import java.net.InetSocketAddress;
import java.util.Map;
import java.util.Optional;
import org.cardwright.authority.ceilings.CeilingServer;
import org.cardwright.authority.ceilings.CeilingService;
import org.cardwright.authority.service.KeyAuthority;
import org.cardwright.chips.pcsc.PcscReaders;
import org.cardwright.common.Actor;
import org.cardwright.common.Closer;
import org.cardwright.common.Role;
import org.cardwright.engine.home.Home;
import org.cardwright.engine.sam.StationSams;
import org.cardwright.engine.samc1.MasterCipher;
import org.cardwright.engine.station.Sidecar;
import org.cardwright.simulator.store.CardStore;
import org.cardwright.simulator.store.FolderCardStore;

/** An authority's ceiling service while it runs, beside the process that owns the home. Closing it stops that. */
public final class CeilingHost implements AutoCloseable {
    private final Closer running;
    private final int port;

    private CeilingHost(Closer running, int port) {
        this.running = running;
        this.port = port;
    }

    /** Refuses unless the home has a master SAM, which this process then keeps to itself. */
    public static CeilingHost start(Sidecar sidecar, KeyAuthority authority, Actor officer, InetSocketAddress address) {
        officer.require(Role.OFFICER, Role.ADMINISTRATOR);
        Home home = sidecar.home();
        Closer running = new Closer();
        try {
            Optional<CardStore> simulated = home.isRehearsal()
                    ? Optional.of(running.add(FolderCardStore.open(home.subfolder("simulator"))))
                    : Optional.empty();
            StationSams sams = running.add(new StationSams(home, simulated::orElseThrow, PcscReaders::open));
            CeilingService service = new CeilingService(
                    running.add(RegisterOffice.registerOf(authority)),
                    new MasterCipher(home, sidecar.secrets(), sams),
                    authority.setting().journal(),
                    authority.setting().clock());
            int port = running.add(CeilingServer.listen(address, service, CeilingServer.Limits.USUAL))
                    .port();
            authority.record(
                    "serving-ceilings", officer.name(), Map.of("address", address.getHostString() + ":" + port));
            return new CeilingHost(running, port);
        } catch (RuntimeException e) {
            running.close();
            throw e;
        }
    }

    public int port() {
        return port;
    }

    @Override
    public void close() {
        running.close();
    }
}
