package org.cardwright.profiles.field;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.ResolverStyle;
import java.util.Locale;

/** ISO 8601's basic form: {@code 20220403}, or with a time, in UTC, {@code 20220407T013812Z}. */
record WrittenTimeCodec(Digits digits, boolean hasTime) implements TimeCodec {
    private static final DateTimeFormatter DATE =
            DateTimeFormatter.ofPattern("uuuuMMdd", Locale.ROOT).withResolverStyle(ResolverStyle.STRICT);
    private static final DateTimeFormatter DATE_TIME =
            DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmss'Z'", Locale.ROOT).withResolverStyle(ResolverStyle.STRICT);

    @Override
    public LocalDateTime first() {
        return LocalDate.of(1900, 1, 1).atStartOfDay();
    }

    @Override
    public LocalDate last() {
        return LocalDate.of(9999, 12, 31);
    }

    @Override
    public boolean isUtc() {
        return hasTime;
    }

    @Override
    public byte[] pack(LocalDateTime time) {
        return digits.encode((hasTime ? DATE_TIME : DATE).format(time));
    }

    @Override
    public LocalDateTime unpack(byte[] bytes) {
        String text = digits.decode(bytes);
        return hasTime
                ? LocalDateTime.parse(text, DATE_TIME)
                : LocalDate.parse(text, DATE).atStartOfDay();
    }

    @Override
    public byte[] blank(int length) {
        return digits.encode("0".repeat(digits.count(length)));
    }
}
