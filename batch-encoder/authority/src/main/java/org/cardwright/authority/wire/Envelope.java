package org.cardwright.authority.wire;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.cardwright.authority.wire.Dropped.Reason;
import org.cardwright.common.Bytes;
import org.jspecify.annotations.Nullable;

/**
 * One message of annex X: a header, a payload, and a MAC over the exact bytes of each.
 *
 * <p>The annex's two MACs are independent, so a recorded payload could be sent again under another message's header. Our
 * payloads therefore repeat the header's {@code eventId}.
 */
public final class Envelope {
    public static final int MAX_BYTES = 4 << 20;

    private static final String ALGORITHM = "HmacSHA256";

    /** Annex X's {@code mac} object, in Base64. */
    public record Macs(String algorithmId, String headerMac, String payloadMac) {}

    /** What every payload holds beside its own fields. */
    public record Binding(String eventId, @Nullable String inReplyTo) {}

    /** A message whose MACs are right. */
    public static final class Authentic {
        private final Header header;
        private final byte[] payload;
        private final Binding binding;

        private Authentic(Header header, byte[] payload) {
            this.header = header;
            this.payload = payload;
            this.binding = read(payload, Binding.class, header);
        }

        public Header header() {
            return header;
        }

        public Optional<String> inReplyTo() {
            return Optional.ofNullable(binding.inReplyTo());
        }

        public <T> T payload(Class<T> type) {
            return read(payload, type, header);
        }
    }

    private final Header header;
    private final byte[] headerBytes;
    private final byte[] payloadBytes;
    private final Macs macs;

    private Envelope(byte[] headerBytes, byte[] payloadBytes, byte[] macBytes) {
        this.header = read(headerBytes, Header.class, null);
        this.headerBytes = headerBytes;
        this.payloadBytes = payloadBytes;
        this.macs = read(macBytes, Macs.class, null);
        if (!header.isWellFormed() || !macs.algorithmId().equals(ALGORITHM)) {
            throw new Dropped(Reason.MALFORMED, null);
        }
    }

    /** The message as UTF-8 on one line. */
    public static byte[] seal(Header header, Object payload, @Nullable String inReplyTo, MessagingKey key) {
        try {
            ObjectNode fields = WireJson.MAPPER.valueToTree(new Binding(header.eventId(), inReplyTo));
            fields.setAll(WireJson.MAPPER.<ObjectNode>valueToTree(payload));
            byte[] headerBytes = WireJson.MAPPER.writeValueAsBytes(header);
            byte[] payloadBytes = WireJson.MAPPER.writeValueAsBytes(fields);
            Macs macs = new Macs(ALGORITHM, mac(key, headerBytes), mac(key, payloadBytes));
            return Bytes.concat(
                    utf8("{\"header\":"),
                    headerBytes,
                    utf8(",\"payload\":"),
                    payloadBytes,
                    utf8(",\"mac\":"),
                    WireJson.MAPPER.writeValueAsBytes(macs),
                    utf8("}"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Throws {@link Dropped} unless it has the annex's form. Nothing in it can be trusted yet. */
    public static Envelope parse(byte[] message) {
        if (message.length > MAX_BYTES) {
            throw new Dropped(Reason.OVERSIZED, null);
        }
        try (JsonParser in = WireJson.MAPPER.createParser(message)) {
            Map<String, byte[]> objects = new HashMap<>();
            if (in.nextToken() == JsonToken.START_OBJECT) {
                while (in.nextToken() == JsonToken.FIELD_NAME) {
                    objects.put(in.currentName(), nextObject(in, message));
                }
            }
            byte[] header = objects.get("header");
            byte[] payload = objects.get("payload");
            byte[] mac = objects.get("mac");
            if (header == null || payload == null || mac == null || in.nextToken() != null) {
                throw new Dropped(Reason.MALFORMED, null);
            }
            return new Envelope(header, payload, mac);
        } catch (IOException e) {
            throw new Dropped(Reason.MALFORMED, null);
        }
    }

    private static byte[] nextObject(JsonParser in, byte[] message) throws IOException {
        // Jackson gives no byte offsets for UTF-16 or UTF-32, which the annex does not allow.
        if (in.nextToken() != JsonToken.START_OBJECT
                || in.currentTokenLocation().getByteOffset() < 0) {
            throw new Dropped(Reason.MALFORMED, null);
        }
        int start = (int) in.currentTokenLocation().getByteOffset();
        in.skipChildren();
        return Arrays.copyOfRange(
                message, start, (int) in.currentTokenLocation().getByteOffset() + 1);
    }

    /** What the sender claims. */
    public Header header() {
        return header;
    }

    /** Throws {@link Dropped} unless the message is for this receiver and was made with this key. */
    public Authentic authenticate(String receiver, MessagingKey key) {
        if (!header.destinationId().equals(receiver)) {
            throw new Dropped(Reason.MISADDRESSED, header);
        }
        if (!matches(key, headerBytes, macs.headerMac()) || !matches(key, payloadBytes, macs.payloadMac())) {
            throw new Dropped(Reason.FORGED, header);
        }
        Authentic message = new Authentic(header, payloadBytes);
        if (!message.binding.eventId().equals(header.eventId())) {
            throw new Dropped(Reason.FORGED, header);
        }
        return message;
    }

    private static boolean matches(MessagingKey key, byte[] object, String claimed) {
        return MessageDigest.isEqual(utf8(mac(key, object)), utf8(claimed));
    }

    private static String mac(MessagingKey key, byte[] object) {
        return Base64.getEncoder().encodeToString(key.mac(object));
    }

    private static <T> T read(byte[] json, Class<T> type, @Nullable Header header) {
        try {
            return WireJson.read(json, type);
        } catch (IOException e) {
            // Jackson quotes the text that it could not read, so the cause is left out.
            throw new Dropped(Reason.MALFORMED, header);
        }
    }

    private static byte[] utf8(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }
}
