package org.cardwright.journal;

import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.util.concurrent.atomic.AtomicInteger;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.cardwright.common.Message;
import org.cardwright.common.Outage;

/** HMAC under a named key, which counts its calls and can be away. */
public final class TestSealer implements Sealer {
    public final AtomicInteger calls = new AtomicInteger();
    public volatile boolean away;
    private final String key;

    public TestSealer(String key) {
        this.key = key;
    }

    @Override
    public byte[] mac(byte[] message) {
        if (away) {
            throw new Outage(Message.verbatim("away"));
        }
        calls.incrementAndGet();
        try {
            Mac mac = Mac.getInstance("HmacSHA256");
            mac.init(new SecretKeySpec(key.getBytes(StandardCharsets.UTF_8), "HmacSHA256"));
            return mac.doFinal(message);
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }
}
