package org.cardwright.simulator.vpcd;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import org.cardwright.simulator.card.SimulatorException;
import org.cardwright.simulator.field.NoAnswerException;
import org.cardwright.simulator.field.Slot;
import org.jspecify.annotations.Nullable;

/** Serves a card on loopback, to one client after another or to vpcd. Closing, from any thread, takes the card away. */
public final class VpcdServer implements AutoCloseable {
    private final @Nullable ServerSocket listener;
    private final int port;
    private @Nullable Socket peer;
    private boolean closed;

    private VpcdServer(@Nullable ServerSocket listener, @Nullable Socket peer, int port) {
        this.listener = listener;
        this.peer = peer;
        this.port = port;
    }

    /** Opens a port for clients; zero picks a free one. */
    public static VpcdServer listen(int port) {
        try {
            ServerSocket listener = new ServerSocket(port, 0, InetAddress.getLoopbackAddress());
            return new VpcdServer(listener, null, listener.getLocalPort());
        } catch (IOException | IllegalArgumentException e) {
            throw new SimulatorException(
                    "Cannot listen on port %d: %s. Choose another port.".formatted(port, e.getMessage()), e);
        }
    }

    /** Connects to a port where vpcd, or another reader, waits for a card. */
    public static VpcdServer connect(int port) {
        try {
            return new VpcdServer(null, new Socket(InetAddress.getLoopbackAddress(), port), port);
        } catch (IOException | IllegalArgumentException e) {
            throw new SimulatorException(
                    "Cannot connect to port %d: %s. Start pcscd with the vpcd driver, and check its port."
                            .formatted(port, e.getMessage()),
                    e);
        }
    }

    public int port() {
        return port;
    }

    /**
     * Serves until closed or, if this side connected, until the connection ends. A card that a fault pulls ends its
     * connection.
     *
     * @param presentCard inserts a card in the slot, for each connection
     */
    public void serve(Slot slot, Runnable presentCard) {
        do {
            try (Socket socket = nextPeer()) {
                new VpcdSession(socket, slot, presentCard).run();
            } catch (IOException | NoAnswerException ended) {
                // The peer or the card has gone, which is how every connection ends.
            } finally {
                slot.remove();
            }
        } while (listener != null && !listener.isClosed());
    }

    @Override
    public synchronized void close() {
        closed = true;
        try (Closeable listening = listener;
                Closeable connected = peer) {
            peer = null;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Socket nextPeer() throws IOException {
        Socket accepted = listener == null ? null : listener.accept();
        synchronized (this) {
            if (accepted != null) {
                peer = accepted;
            }
            if (closed || peer == null) {
                close();
                throw new IOException("Closed");
            }
            return peer;
        }
    }
}
