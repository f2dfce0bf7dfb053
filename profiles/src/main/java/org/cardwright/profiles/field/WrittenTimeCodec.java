package org.cardwright.profiles.field;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.ResolverStyle;
import java.util.Locale;

/** A time in UTC, as text in ISO 8601's basic form: {@code 20220407T013812Z}. */
record WrittenTimeCodec() implements TimeCodec {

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
        return true;
    }

    @Override
    public boolean hasTime() {
        return true;
    }

    @Override
    public byte[] pack(LocalDateTime time) {
        return Digits.ASCII.encode(DATE_TIME.format(time));
    }

    @Override
    public LocalDateTime unpack(byte[] bytes) {
        return LocalDateTime.parse(Digits.ASCII.decode(bytes), DATE_TIME);
    }

    @Override
    public byte[] blank(int length) {
        return Digits.ASCII.encode("0".repeat(length));
    }
}
