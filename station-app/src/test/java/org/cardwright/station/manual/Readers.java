package org.cardwright.station.manual;

import java.io.IOException;
import java.nio.file.Path;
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

/** Two readers of a private pcscd, and the hands that lay cards on them. */
final class Readers implements AutoCloseable {
    /** The readers' names in the manual, and which of these each stands for. */
    private static final Map<String, Integer> SHOWN = Map.of(
            "ACR1252", 0, "\"PICC 00 00\"", 0, "\"PICC 01 00\"", 1, "\"Virtual PCD 00 00\"", 0, "\"SAM slot\"", 0);

    private final Pcscd pcscd;
    private final Closer cards = new Closer();

    Readers(Path folder) throws IOException, InterruptedException {
        pcscd = new Pcscd(folder, 2);
        pcscd.start();
    }

    Path socket() {
        return pcscd.socket();
    }

    String rename(String command) {
        String renamed = command;
        for (Map.Entry<String, Integer> shown : SHOWN.entrySet()) {
            renamed = renamed.replace(shown.getKey(), '"' + pcscd.readerName(shown.getValue()) + '"');
        }
        return renamed;
    }

    /** Lays a blank card in place of any other. */
    void lay(int reader, String chip, String uid) throws IOException, InterruptedException {
        SimulatedCard card = SimulatedChips.blank(chip, Uid.fromHex(uid).bytes());
        VpcdServer server = cards.add(VpcdServer.listen(0));
        Slot slot = new Slot(new MemoryCardStore(), Timing.NONE);
        new Thread(() -> server.serve(slot, () -> slot.insert(card))).start();
        lay(reader, server.port());
    }

    /** Lays the card that is served at this port. */
    void lay(int reader, int port) throws IOException, InterruptedException {
        pcscd.remove(reader);
        pcscd.insert(reader, port);
    }

    void clear() throws IOException, InterruptedException {
        pcscd.remove(0);
        pcscd.remove(1);
        cards.close();
    }

    @Override
    public void close() throws IOException {
        pcscd.close();
        cards.close();
    }
}
