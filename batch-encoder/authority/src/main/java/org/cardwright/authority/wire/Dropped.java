package org.cardwright.authority.wire;

import java.util.Locale;
import java.util.Map;
import org.cardwright.common.Message;
import org.cardwright.common.Refusal;
import org.cardwright.common.Texts;
import org.jspecify.annotations.Nullable;

/** A message that is not acted on. */
public final class Dropped extends Refusal {
    private static final Texts TEXTS = Texts.of(Dropped.class);

    /** Why, as the journal names it. */
    public enum Reason {
        OVERSIZED,
        MALFORMED,
        UNKNOWN_SENDER,
        MISADDRESSED,
        FORGED,
        STALE,
        REPLAYED;

        public String id() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }

        public static Reason byId(String id) {
            return valueOf(id.toUpperCase(Locale.ROOT).replace('-', '_'));
        }

        public Message title() {
            return TEXTS.get("dropped." + id());
        }
    }

    private final Reason reason;
    private final transient @Nullable Header header;

    public Dropped(Reason reason, @Nullable Header header) {
        super(Kind.BAD_INPUT, reason.title());
        this.reason = reason;
        this.header = header;
    }

    public Reason reason() {
        return reason;
    }

    /** For the journal: the reason, and what the message claimed to be. Never any of its payload. */
    public Map<String, String> details() {
        if (header == null) {
            return Map.of("reason", reason.id());
        }
        return Map.of(
                "reason", reason.id(),
                "sender", header.senderId(),
                "eventId", header.eventId(),
                "eventType", String.valueOf(header.eventType()));
    }
}
