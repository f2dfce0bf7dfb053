package org.cardwright.profiles.field;

import java.math.BigInteger;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;

/** Seconds since the start of 1970 in UTC, with no sign. Zero means no time. */
record UnixTimeCodec(BinaryCodec seconds) implements TimeCodec {
    private static final BigInteger START_OF_YEAR_10000 = BigInteger.valueOf(253_402_300_800L);

    @Override
    public LocalDateTime first() {
        return timeAt(BigInteger.ONE);
    }

    /** The last day of which every second fits. */
    @Override
    public LocalDate last() {
        return timeAt(seconds.max()).toLocalDate().minusDays(1);
    }

    @Override
    public boolean hasTime() {
        return true;
    }

    @Override
    public boolean isUtc() {
        return true;
    }

    @Override
    public byte[] pack(LocalDateTime time) {
        return seconds.encodeNumber(BigInteger.valueOf(time.toEpochSecond(ZoneOffset.UTC)));
    }

    @Override
    public LocalDateTime unpack(byte[] bytes) {
        return timeAt(seconds.decodeNumber(bytes).orElseThrow());
    }

    private static LocalDateTime timeAt(BigInteger count) {
        return LocalDateTime.ofEpochSecond(count.min(START_OF_YEAR_10000).longValue(), 0, ZoneOffset.UTC);
    }
}
