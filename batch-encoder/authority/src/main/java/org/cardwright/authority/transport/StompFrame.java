package org.cardwright.authority.transport;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.cardwright.common.Bytes;
import org.jspecify.annotations.Nullable;

/** A frame of STOMP 1.2. Our header values never need its escapes. */
record StompFrame(String command, Map<String, String> headers, Bytes body) {
    StompFrame(String command, Map<String, String> headers) {
        this(command, headers, Bytes.EMPTY);
    }

    byte[] encode() {
        StringBuilder head = new StringBuilder(command).append('\n');
        headers.forEach(
                (name, value) -> head.append(name).append(':').append(value).append('\n'));
        if (body.length() > 0) {
            head.append("content-length:").append(body.length()).append('\n');
        }
        byte[] headBytes = head.append('\n').toString().getBytes(StandardCharsets.UTF_8);
        return Bytes.concat(headBytes, body.toArray(), new byte[1]);
    }

    /** Takes one frame from the buffer, or leaves the buffer as it was if no whole frame has arrived yet. */
    static Optional<StompFrame> take(ByteBuffer arrived) throws IOException {
        int start = arrived.position();
        Optional<StompFrame> frame = read(arrived);
        if (frame.isEmpty()) {
            arrived.position(start);
        }
        return frame;
    }

    private static Optional<StompFrame> read(ByteBuffer in) throws IOException {
        String command = line(in);
        while (command != null && command.isEmpty()) {
            command = line(in);
        }
        Map<String, String> headers = new HashMap<>();
        String line = line(in);
        for (; line != null && !line.isEmpty(); line = line(in)) {
            int colon = line.indexOf(':');
            headers.putIfAbsent(line.substring(0, Math.max(colon, 0)), line.substring(colon + 1));
        }
        if (command == null || line == null) {
            return Optional.empty();
        }
        String stated = headers.get("content-length");
        if (stated != null && !stated.matches("\\d{1,9}")) {
            throw new IOException("A STOMP frame has no proper length");
        }
        int length = stated == null ? distanceTo(in, 0) : Integer.parseInt(stated);
        if (length < 0 || length >= in.remaining()) {
            return Optional.empty();
        }
        byte[] body = new byte[length];
        in.get(body).get();
        return Optional.of(new StompFrame(command, headers, Bytes.of(body)));
    }

    private static @Nullable String line(ByteBuffer in) {
        int length = distanceTo(in, '\n');
        if (length < 0) {
            return null;
        }
        byte[] line = new byte[length];
        in.get(line).get();
        return new String(line, StandardCharsets.UTF_8).stripTrailing();
    }

    private static int distanceTo(ByteBuffer in, int wanted) {
        for (int at = in.position(); at < in.limit(); at++) {
            if (in.get(at) == wanted) {
                return at - in.position();
            }
        }
        return -1;
    }

    @Override
    public String toString() {
        return command;
    }
}
