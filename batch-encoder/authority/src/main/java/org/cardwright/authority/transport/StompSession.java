package org.cardwright.authority.transport;

import java.io.IOException;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import javax.net.ssl.SSLContext;
import org.cardwright.common.Bytes;
import org.cardwright.common.Refusal;

/** STOMP 1.2 over a WebSocket. */
final class StompSession implements BrokerSession {
    // Artemis makes a topic of a destination unless told that it is a queue; other brokers ignore these headers.
    private static final String QUEUE = "ANYCAST";
    private static final String RECEIPT = "receipt";

    // Artemis closes a connection that has been silent for a minute.
    private static final Duration HEARTBEAT = Duration.ofSeconds(20);
    private static final long GOODBYE_SECONDS = 2;

    @FunctionalInterface
    private interface Exchange<T> {
        T run() throws IOException, ExecutionException, TimeoutException, InterruptedException;
    }

    private final BrokerLogin login;
    private final StompInbox inbox = new StompInbox();
    private final Deque<StompFrame> earlyMessages = new ArrayDeque<>();
    private final WebSocket socket;
    private long lastSent;

    StompSession(BrokerLogin login, SSLContext tls, String queue) {
        this.login = login;
        HttpClient http = HttpClient.newBuilder()
                .sslContext(tls)
                .proxy(HttpClient.Builder.NO_PROXY)
                .build();
        socket = attempt(() -> await(http.newWebSocketBuilder()
                .subprotocols("v12.stomp")
                .connectTimeout(BrokerLogin.TIMEOUT)
                .buildAsync(login.address().uri(), inbox)));
        try {
            logIn();
            Map<String, String> subscription =
                    Map.of("id", "0", "destination", queue, "subscription-type", QUEUE, RECEIPT, RECEIPT);
            exchange(new StompFrame("SUBSCRIBE", subscription));
        } catch (Refusal refusal) {
            socket.abort();
            throw refusal;
        }
    }

    private void logIn() {
        exchange(new StompFrame(
                "CONNECT",
                Map.of(
                        "accept-version", "1.2",
                        "host", login.address().uri().getHost(),
                        "login", login.user(),
                        "passcode", login.password())));
    }

    @Override
    public void send(String queue, byte[] message) {
        Map<String, String> headers = Map.of(
                "destination", queue, "destination-type", QUEUE, "content-type", "application/json", RECEIPT, RECEIPT);
        exchange(new StompFrame("SEND", headers, Bytes.of(message)));
    }

    /** Sends a frame and waits for the broker's word on it. A message may overtake that word. */
    private void exchange(StompFrame frame) {
        StompFrame answer = attempt(() -> {
            write(frame.encode());
            while (true) {
                StompFrame next = inbox.next(BrokerLogin.TIMEOUT).orElseThrow(TimeoutException::new);
                if (!next.command().equals("MESSAGE")) {
                    return next;
                }
                earlyMessages.add(next);
            }
        });
        if (answer.command().equals("ERROR")) {
            // STOMP's errors carry no code. Before the session exists, the cause is the login.
            throw frame.command().equals("CONNECT") ? login.refused() : login.away(error(answer));
        }
    }

    @Override
    public Optional<byte[]> receive(Duration timeout) {
        if (System.nanoTime() - lastSent > HEARTBEAT.toNanos()) {
            attempt(() -> write(new byte[] {'\n'}));
        }
        Optional<StompFrame> frame =
                earlyMessages.isEmpty() ? attempt(() -> inbox.next(timeout)) : Optional.of(earlyMessages.remove());
        if (frame.isPresent() && !frame.get().command().equals("MESSAGE")) {
            throw login.away(error(frame.get()));
        }
        return frame.map(message -> message.body().toArray());
    }

    private WebSocket write(byte[] bytes) throws ExecutionException, TimeoutException, InterruptedException {
        lastSent = System.nanoTime();
        return await(socket.sendBinary(ByteBuffer.wrap(bytes), true));
    }

    private static IOException error(StompFrame frame) {
        return new IOException(frame.headers().getOrDefault("message", frame.command()));
    }

    private static <T> T await(Future<T> future) throws ExecutionException, TimeoutException, InterruptedException {
        return future.get(BrokerLogin.TIMEOUT.toMillis(), TimeUnit.MILLISECONDS);
    }

    private <T> T attempt(Exchange<T> exchange) {
        try {
            return exchange.run();
        } catch (IOException | ExecutionException | TimeoutException e) {
            throw login.away(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw login.away(e);
        }
    }

    @Override
    public void close() {
        // Without a goodbye the broker logs a failure. One that cannot be sent changes nothing.
        socket.sendBinary(ByteBuffer.wrap(new StompFrame("DISCONNECT", Map.of()).encode()), true)
                .exceptionally(failure -> socket)
                .completeOnTimeout(socket, GOODBYE_SECONDS, TimeUnit.SECONDS)
                .join()
                .abort();
    }
}
