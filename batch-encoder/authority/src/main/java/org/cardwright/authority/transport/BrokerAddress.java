package org.cardwright.authority.transport;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import java.net.URI;
import java.net.URISyntaxException;
import org.cardwright.common.Texts;

/** Where a broker listens: {@code amqps://HOST:PORT} for AMQP, {@code wss://HOST:PORT} for STOMP. */
public record BrokerAddress(URI uri) {
    public static final int DEFAULT_PORT = 5671;
    public static final int MAX_PORT = 0xFFFF;

    private static final Texts TEXTS = Texts.of(BrokerAddress.class);

    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    public static BrokerAddress parse(String url) {
        try {
            URI uri = new URI(url.strip());
            boolean known = "amqps".equals(uri.getScheme()) || "wss".equals(uri.getScheme());
            boolean hasPort = uri.getPort() > 0 && uri.getPort() <= MAX_PORT;
            if (known && hasPort && uri.getHost() != null && uri.getUserInfo() == null) {
                return new BrokerAddress(uri);
            }
        } catch (URISyntaxException e) {
            // The text is not repeated in the refusal, because it may hold a password.
            throw TEXTS.badInput("address.bad");
        }
        throw TEXTS.badInput("address.bad");
    }

    public boolean isStomp() {
        return uri.getScheme().equals("wss");
    }

    @JsonValue
    @Override
    public String toString() {
        return uri.toString();
    }
}
