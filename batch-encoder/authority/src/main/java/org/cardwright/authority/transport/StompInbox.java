package org.cardwright.authority.transport;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.http.WebSocket;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.cardwright.authority.wire.Envelope;
import org.jspecify.annotations.Nullable;

/** Gathers a WebSocket's fragments into STOMP frames, and hands them to the thread that waits for them. */
final class StompInbox implements WebSocket.Listener {
    // Room for a message that is oversized and must be named as such, but not for any size at all.
    private static final int MAX_PENDING = 4 * Envelope.MAX_BYTES;
    private static final StompFrame CLOSED = new StompFrame("", Map.of());

    private final BlockingQueue<StompFrame> frames = new LinkedBlockingQueue<>();
    private final ByteArrayOutputStream pending = new ByteArrayOutputStream();

    /** Empty if none came in time. */
    Optional<StompFrame> next(Duration timeout) throws IOException, InterruptedException {
        StompFrame frame = frames.poll(timeout.toMillis(), TimeUnit.MILLISECONDS);
        if (CLOSED.equals(frame)) {
            frames.add(CLOSED);
            throw new IOException("The connection was closed");
        }
        return Optional.ofNullable(frame);
    }

    @Override
    public @Nullable CompletionStage<?> onText(WebSocket socket, CharSequence text, boolean last) {
        return onBinary(socket, StandardCharsets.UTF_8.encode(CharBuffer.wrap(text)), last);
    }

    @Override
    public @Nullable CompletionStage<?> onBinary(WebSocket socket, ByteBuffer data, boolean last) {
        byte[] fragment = new byte[data.remaining()];
        data.get(fragment);
        pending.writeBytes(fragment);
        try {
            if (pending.size() > MAX_PENDING) {
                throw new IOException("A STOMP frame is too large");
            }
            if (last) {
                takeFrames();
            }
            socket.request(1);
        } catch (IOException e) {
            onError(socket, e);
        }
        return null;
    }

    private void takeFrames() throws IOException {
        byte[] bytes = pending.toByteArray();
        ByteBuffer arrived = ByteBuffer.wrap(bytes);
        for (var frame = StompFrame.take(arrived); frame.isPresent(); frame = StompFrame.take(arrived)) {
            frames.add(frame.get());
        }
        pending.reset();
        pending.write(bytes, arrived.position(), arrived.remaining());
    }

    @Override
    public @Nullable CompletionStage<?> onClose(WebSocket socket, int status, String reason) {
        frames.add(CLOSED);
        return null;
    }

    @Override
    public void onError(WebSocket socket, Throwable error) {
        frames.add(CLOSED);
        socket.abort();
    }
}
