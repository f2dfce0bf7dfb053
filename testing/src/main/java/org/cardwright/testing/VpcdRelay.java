package org.cardwright.testing;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import jdk.net.ExtendedSocketOptions;
import org.jspecify.annotations.Nullable;

/** The two ports that one vpcd reader calls for its slots. The first leads to a card, or hangs up for "no card". */
final class VpcdRelay implements Closeable {
    private static final int NO_CARD = 0;
    private static final int PORT_ATTEMPTS = 50;
    private static final int LAST_PORT = 65535;
    private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();

    private final List<ServerSocket> slots = adjacentPorts();
    private final Semaphore foundEmpty = new Semaphore(0);
    private int cardPort = NO_CARD;
    private @Nullable Socket card;

    VpcdRelay() throws IOException {
        inBackground(() -> serve(slots.get(0), true));
        inBackground(() -> serve(slots.get(1), false));
    }

    int port() {
        return slots.get(0).getLocalPort();
    }

    synchronized void insert(int port) {
        cardPort = port;
    }

    void remove(Duration patience) throws InterruptedException {
        disconnect();
        foundEmpty.drainPermits();
        // The second call proves that the service has acted on the first.
        if (!foundEmpty.tryAcquire(2, patience.toMillis(), TimeUnit.MILLISECONDS)) {
            throw new IllegalStateException("pcscd has stopped polling this reader");
        }
    }

    private synchronized void disconnect() {
        cardPort = NO_CARD;
        if (card != null) {
            hangUp(card);
        }
    }

    private synchronized Optional<Socket> connect() throws IOException {
        if (cardPort == NO_CARD) {
            foundEmpty.release();
            return Optional.empty();
        }
        card = new Socket(LOOPBACK, cardPort);
        return Optional.of(card);
    }

    private void serve(ServerSocket slot, boolean takesCards) {
        while (!slot.isClosed()) {
            try (Socket driver = slot.accept()) {
                Optional<Socket> present = takesCards ? connect() : Optional.empty();
                if (present.isPresent()) {
                    inBackground(() -> pump(present.get(), driver));
                    pump(driver, present.get());
                }
            } catch (IOException e) {
                // The card's server has gone, which the driver sees as an empty reader; or this relay was closed.
            }
        }
    }

    private static void pump(Socket from, Socket to) {
        byte[] buffer = new byte[512];
        try (from;
                to) {
            to.setTcpNoDelay(true);
            while (true) {
                // vpcd sends length and payload apart; a delayed acknowledgment would cost 40 ms an exchange.
                from.setOption(ExtendedSocketOptions.TCP_QUICKACK, true);
                int length = from.getInputStream().read(buffer);
                if (length < 0) {
                    return;
                }
                to.getOutputStream().write(buffer, 0, length);
            }
        } catch (IOException e) {
            // One side hung up, and now both have.
        }
    }

    private static List<ServerSocket> adjacentPorts() throws IOException {
        for (int attempt = 0; attempt < PORT_ATTEMPTS; attempt++) {
            ServerSocket first = new ServerSocket(0, 0, LOOPBACK);
            try {
                return List.of(first, new ServerSocket(Math.min(LAST_PORT, first.getLocalPort() + 1), 0, LOOPBACK));
            } catch (BindException e) {
                first.close();
            }
        }
        throw new BindException("No two adjacent ports are free");
    }

    private static void inBackground(Runnable work) {
        Thread thread = new Thread(work, "vpcd-relay");
        thread.setDaemon(true);
        thread.start();
    }

    private static void hangUp(Closeable socket) {
        try {
            socket.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        disconnect();
        slots.forEach(VpcdRelay::hangUp);
    }
}
