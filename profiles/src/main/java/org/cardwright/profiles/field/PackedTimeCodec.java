package org.cardwright.profiles.field;

import java.nio.ByteBuffer;
import java.time.LocalDate;
import java.time.LocalDateTime;

/** Year (7 bits), month (4) and day (5); with a time, then hour (5), minute (6) and half the seconds (5). */
record PackedTimeCodec(int baseYear, boolean hasTime) implements TimeCodec {
    private static final int YEARS = 128;

    @Override
    public LocalDateTime first() {
        return LocalDate.of(baseYear, 1, 1).atStartOfDay();
    }

    @Override
    public LocalDate last() {
        return LocalDate.of(baseYear + YEARS - 1, 12, 31);
    }

    @Override
    public byte[] pack(LocalDateTime time) {
        ByteBuffer bytes = ByteBuffer.allocate(hasTime ? 4 : 2);
        bytes.putShort((short) ((time.getYear() - baseYear) << 9 | time.getMonthValue() << 5 | time.getDayOfMonth()));
        if (hasTime) {
            bytes.putShort((short) (time.getHour() << 11 | time.getMinute() << 5 | time.getSecond() / 2));
        }
        return bytes.array();
    }

    @Override
    public LocalDateTime unpack(byte[] bytes) {
        ByteBuffer buffer = ByteBuffer.wrap(bytes);
        int date = buffer.getChar();
        int time = hasTime ? buffer.getChar() : 0;
        return LocalDateTime.of(
                baseYear + (date >> 9),
                (date >> 5) & 0x0F,
                date & 0x1F,
                time >> 11,
                (time >> 5) & 0x3F,
                2 * (time & 0x1F));
    }
}
