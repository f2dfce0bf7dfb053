package org.cardwright.authority.wire;

import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.ResolverStyle;
import java.util.Locale;

/** Annex X's fourteen-digit time. It names no zone, so we take UTC at both ends. */
public final class WireTime {
    private static final DateTimeFormatter DIGITS = DateTimeFormatter.ofPattern("uuuuMMddHHmmss", Locale.ROOT)
            .withResolverStyle(ResolverStyle.STRICT)
            .withZone(ZoneOffset.UTC);

    private WireTime() {}

    public static String format(Instant time) {
        return DIGITS.format(time);
    }

    static Instant parse(String digits) {
        return DIGITS.parse(digits, Instant::from);
    }
}
