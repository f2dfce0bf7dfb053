package org.cardwright.station.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.cardwright.common.Closer;
import org.cardwright.common.Uid;
import org.cardwright.simulator.card.SimulatedCard;
import org.cardwright.simulator.field.Slot;
import org.cardwright.simulator.field.Timing;
import org.cardwright.simulator.store.CardStore;
import org.cardwright.simulator.vpcd.VpcdServer;
import org.cardwright.testing.Pcscd;

/** Lays cards on a reader of the real pcscd, and kills that service in the middle of each card's visit. */
final class PcscBench implements AutoCloseable {
    /** Fewer than a Jalisco card takes, and more than it takes to be given its first key. */
    private static final int WRITES = 20;

    private final Pcscd pcscd;
    private final CardStore store;
    private final Closer running = new Closer();
    private boolean started;

    PcscBench(Path folder, CardStore store) throws IOException {
        this.pcscd = running.add(new Pcscd(folder, 1));
        this.store = store;
    }

    Pcscd pcscd() {
        return pcscd;
    }

    /** Takes the last card away. Returns once the service is back, with this card on its reader again. */
    void interrupt(Uid uid, SplittableRandom dice) throws IOException, InterruptedException {
        if (!started) {
            pcscd.start();
            started = true;
        }
        pcscd.remove(0);
        Pause pause = new Pause(1 + dice.nextInt(WRITES));
        VpcdServer server = running.add(VpcdServer.listen(0));
        Slot slot = new Slot(pause, Timing.NONE);
        new Thread(() -> server.serve(slot, () -> slot.insert(store.findOrBlank("desfire-ev1", uid.bytes())))).start();
        pcscd.insert(0, server.port());
        assertThat(pause.reached.await(Campaign.TIMEOUT.toSeconds(), TimeUnit.SECONDS))
                .as("%s is written through pcscd", uid)
                .isTrue();
        pcscd.stop();
        pause.over.release();
        pcscd.start();
    }

    @Override
    public void close() {
        running.close();
    }

    /** Keeps a card from answering, once, after a write has taken effect. */
    private final class Pause implements CardStore {
        private final CountDownLatch reached = new CountDownLatch(1);
        private final Semaphore over = new Semaphore(0);
        private int writesLeft;

        Pause(int writes) {
            writesLeft = writes;
        }

        @Override
        public Optional<SimulatedCard> find(byte[] uid) {
            return store.find(uid);
        }

        @Override
        public Tracker track(SimulatedCard card) {
            Tracker tracker = store.track(card);
            return new Tracker() {
                @Override
                public void checkpoint() {
                    tracker.checkpoint();
                    if (--writesLeft == 0) {
                        reached.countDown();
                        over.acquireUninterruptibly();
                    }
                }

                @Override
                public void close() {
                    tracker.close();
                }
            };
        }

        @Override
        public void close() {}
    }
}
