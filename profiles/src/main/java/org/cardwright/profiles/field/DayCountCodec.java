package org.cardwright.profiles.field;

import java.math.BigInteger;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;

/** A date as the days since an epoch. The epoch itself is zero, which means no date. */
record DayCountCodec(BinaryCodec count, LocalDate epoch) implements TimeCodec {
    @Override
    public LocalDateTime first() {
        return epoch.plusDays(1).atStartOfDay();
    }

    @Override
    public LocalDate last() {
        return epoch.plusDays(count.max().longValue());
    }

    @Override
    public boolean hasTime() {
        return false;
    }

    @Override
    public byte[] pack(LocalDateTime time) {
        return count.encodeNumber(BigInteger.valueOf(ChronoUnit.DAYS.between(epoch, time.toLocalDate())));
    }

    @Override
    public LocalDateTime unpack(byte[] bytes) {
        return epoch.plusDays(count.decodeNumber(bytes).orElseThrow().longValue())
                .atStartOfDay();
    }
}
