package org.cardwright.profiles.field;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Optional;
import org.cardwright.common.Texts;

/** A date ({@code 2027-04-03}) or a local date and time ({@code 2027-04-03T10:15:30}). Zeros mean that there is none. */
interface TimeCodec extends Codec {
    /** The first moment that the field can hold. */
    LocalDateTime first();

    /** The last day that the field can hold. */
    LocalDate last();

    boolean hasTime();

    byte[] pack(LocalDateTime time);

    /** Throws {@link DateTimeException} for bytes that are no date. */
    LocalDateTime unpack(byte[] bytes);

    /** Whether it holds UTC in place of the scheme's local time. */
    default boolean isUtc() {
        return false;
    }

    default Optional<LocalDateTime> decodeTime(byte[] bytes) {
        try {
            return Arrays.equals(bytes, blank(bytes.length)) ? Optional.empty() : Optional.of(unpack(bytes));
        } catch (DateTimeException e) {
            return Optional.empty();
        }
    }

    @Override
    default byte[] encode(String value) {
        LocalDateTime time;
        try {
            time = value.contains("T")
                    ? LocalDateTime.parse(value)
                    : LocalDate.parse(value).atStartOfDay();
        } catch (DateTimeException e) {
            throw Texts.of(TimeCodec.class).badInput("date.form");
        }
        if (time.isBefore(first()) || time.toLocalDate().isAfter(last())) {
            throw Texts.of(TimeCodec.class).badInput("date.range", first().toLocalDate(), last());
        }
        return pack(time.truncatedTo(ChronoUnit.SECONDS));
    }

    @Override
    default String decode(byte[] bytes) {
        return decodeTime(bytes)
                .map((hasTime() ? DateTimeFormatter.ISO_LOCAL_DATE_TIME : DateTimeFormatter.ISO_LOCAL_DATE)::format)
                .orElse("");
    }
}
