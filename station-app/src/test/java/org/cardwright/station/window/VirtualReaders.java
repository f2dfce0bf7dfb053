package org.cardwright.station.window;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.cardwright.common.Closer;
import org.cardwright.common.Uid;
import org.cardwright.simulator.card.SimulatedCard;
import org.cardwright.simulator.catalog.SimulatedChips;
import org.cardwright.simulator.field.Slot;
import org.cardwright.simulator.field.Timing;
import org.cardwright.simulator.store.MemoryCardStore;
import org.cardwright.simulator.vpcd.VpcdServer;
import org.cardwright.testing.Pcscd;

/** Two readers of the real pcscd, as this process sees them, and simulated cards to lay on them. */
final class VirtualReaders implements AutoCloseable {
    private final Closer running = new Closer();
    private final Map<Uid, SimulatedCard> cards = new HashMap<>();
    private final Pcscd pcscd;

    VirtualReaders(Path folder) throws IOException, InterruptedException {
        pcscd = running.add(new Pcscd(folder, 2));
        pcscd.serveThisProcess();
        pcscd.start();
    }

    /** Takes the place of any card that lies there. A card is blank the first time, and keeps what is written to it. */
    void lay(int reader, String chip, Uid uid) throws IOException, InterruptedException {
        take(reader);
        SimulatedCard card = cards.computeIfAbsent(uid, blank -> SimulatedChips.blank(chip, blank.bytes()));
        VpcdServer server = running.add(VpcdServer.listen(0));
        Slot slot = new Slot(new MemoryCardStore(), Timing.NONE);
        new Thread(() -> server.serve(slot, () -> slot.insert(card))).start();
        pcscd.insert(reader, server.port());
    }

    void take(int reader) throws IOException, InterruptedException {
        pcscd.remove(reader);
    }

    @Override
    public void close() {
        running.close();
    }
}
