package org.cardwright.authority.ceilings;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.cardwright.common.Refusal;
import org.cardwright.common.Texts;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Takes one request on each connection. One thread gathers the requests' bytes without ever waiting for a device, and
 * another answers those that are complete, so slow devices hold up nobody.
 */
public final class CeilingServer implements AutoCloseable {
    private static final Texts TEXTS = Texts.of(CeilingServer.class);
    private static final Logger LOG = LoggerFactory.getLogger(CeilingServer.class);
    private static final long TICK_MILLIS = 200;

    /**
     * What devices are allowed.
     *
     * @param patience from connecting to the request's last byte
     * @param connections how many may be sending, and how many more may be waiting for their answer
     */
    public record Limits(Duration patience, int connections) {
        public static final Limits USUAL = new Limits(Duration.ofSeconds(10), 400);
    }

    private record Arriving(ByteBuffer bytes, long deadline) {}

    private final CeilingService service;
    private final Limits limits;
    private final ServerSocketChannel listener;
    private final Selector selector;
    private final ThreadPoolExecutor answering;
    private final Thread gathering = new Thread(this::gather, "ceiling requests");
    /** The oldest first. */
    private final Map<SocketChannel, Arriving> arriving = new LinkedHashMap<>();

    private volatile boolean closing;

    private CeilingServer(CeilingService service, Limits limits, ServerSocketChannel listener, Selector selector) {
        this.service = service;
        this.limits = limits;
        this.listener = listener;
        this.selector = selector;
        answering = new ThreadPoolExecutor(
                1,
                1,
                0,
                TimeUnit.SECONDS,
                new ArrayBlockingQueue<>(limits.connections()),
                work -> new Thread(work, "ceiling answers"));
    }

    /** Port 0 takes any free one. */
    public static CeilingServer listen(InetSocketAddress address, CeilingService service, Limits limits) {
        ServerSocketChannel listener = null;
        try {
            listener = ServerSocketChannel.open();
            listener.bind(address, limits.connections()).configureBlocking(false);
            Selector selector = Selector.open();
            listener.register(selector, SelectionKey.OP_ACCEPT);
            CeilingServer server = new CeilingServer(service, limits, listener, selector);
            server.gathering.start();
            return server;
        } catch (IOException e) {
            Optional.ofNullable(listener).ifPresent(CeilingServer::hangUp);
            throw TEXTS.notReady("port.taken", address.getHostString(), address.getPort(), e.getMessage())
                    .because(e);
        }
    }

    public int port() {
        return listener.socket().getLocalPort();
    }

    /** Answers the requests that are complete, and cuts off the rest. */
    @Override
    public void close() {
        closing = true;
        selector.wakeup();
        try {
            gathering.join();
            answering.shutdown();
            if (answering.awaitTermination(1, TimeUnit.MINUTES)) {
                service.endMinute();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void gather() {
        try (selector;
                listener) {
            while (!closing) {
                selector.select(this::serve, TICK_MILLIS);
                long now = System.nanoTime();
                cutOffOldestWhile(oldest -> now - oldest.deadline() > 0);
            }
        } catch (IOException e) {
            LOG.error("The ceiling service has stopped", e);
        } finally {
            cutOffOldestWhile(any -> true);
        }
    }

    private void serve(SelectionKey key) {
        if (key.channel() instanceof SocketChannel device) {
            read(key, device);
            return;
        }
        try {
            SocketChannel device = listener.accept();
            if (device != null) {
                // Making room at the cost of the slowest keeps idle connections from shutting real devices out.
                cutOffOldestWhile(any -> arriving.size() >= limits.connections());
                // The extra byte shows up a request that is too long.
                ByteBuffer bytes = ByteBuffer.allocate(CeilingRequest.LENGTH + 1);
                arriving.put(
                        device,
                        new Arriving(
                                bytes, System.nanoTime() + limits.patience().toNanos()));
                device.configureBlocking(false).register(selector, SelectionKey.OP_READ);
            }
        } catch (IOException e) {
            LOG.warn("A device's connection could not be taken: {}", e.getMessage());
        }
    }

    private void read(SelectionKey key, SocketChannel device) {
        Arriving request = arriving.get(device);
        if (request == null) {
            return;
        }
        ByteBuffer bytes = request.bytes();
        try {
            if (device.read(bytes) >= 0 && bytes.position() < CeilingRequest.LENGTH) {
                return;
            }
            key.cancel();
            arriving.remove(device);
            if (bytes.position() == 0) {
                hangUp(device);
            } else {
                byte[] received = new byte[bytes.position()];
                bytes.get(0, received);
                answering.execute(() -> answer(device, received));
            }
        } catch (IOException | RejectedExecutionException e) {
            arriving.remove(device);
            hangUp(device);
        }
    }

    private void answer(SocketChannel device, byte[] request) {
        try (device) {
            Optional<byte[]> reply =
                    service.answer(request, device.socket().getInetAddress().getHostAddress());
            if (reply.isPresent()) {
                // So short a reply always fits an empty send buffer. If it is lost, the device asks again.
                device.write(ByteBuffer.wrap(reply.get()));
            }
        } catch (IOException | Refusal e) {
            LOG.warn("A ceiling request went unanswered: {}", e.getMessage());
        }
    }

    private void cutOffOldestWhile(Predicate<Arriving> condition) {
        Iterator<Map.Entry<SocketChannel, Arriving>> oldestFirst =
                arriving.entrySet().iterator();
        while (oldestFirst.hasNext()) {
            Map.Entry<SocketChannel, Arriving> oldest = oldestFirst.next();
            if (!condition.test(oldest.getValue())) {
                return;
            }
            hangUp(oldest.getKey());
            oldestFirst.remove();
        }
    }

    private static void hangUp(java.nio.channels.Channel channel) {
        try {
            channel.close();
        } catch (IOException e) {
            LOG.debug("A connection did not close cleanly", e);
        }
    }
}
