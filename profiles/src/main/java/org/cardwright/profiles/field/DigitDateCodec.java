package org.cardwright.profiles.field;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.YearMonth;
import java.util.List;
import java.util.Locale;

/**
 * A date as digits in a form such as {@code YYMMDD}. A form with no day holds a month.
 *
 * @param baseYear the first of the hundred years that two digits stand for
 */
record DigitDateCodec(Digits digits, String form, int baseYear) implements TimeCodec {
    /** Of the forms of one length, the first is the default. */
    static final List<String> FORMS = List.of("YYYYMMDD", "DDMMYYYY", "YYMMDD", "DDMMYY", "YYMM", "MMYY");

    private static final int CENTURY = 100;

    @Override
    public LocalDateTime first() {
        return LocalDate.of(hasCentury() ? 1900 : baseYear, 1, 1).atStartOfDay();
    }

    @Override
    public LocalDate last() {
        return LocalDate.of(hasCentury() ? 9999 : baseYear + CENTURY - 1, 12, 31);
    }

    @Override
    public boolean hasTime() {
        return false;
    }

    @Override
    public byte[] encode(String value) {
        return TimeCodec.super.encode(!hasDay() && value.matches("\\d{4}-\\d\\d") ? value + "-01" : value);
    }

    @Override
    public String decode(byte[] bytes) {
        return hasDay()
                ? TimeCodec.super.decode(bytes)
                : decodeTime(bytes).map(time -> YearMonth.from(time).toString()).orElse("");
    }

    @Override
    public byte[] pack(LocalDateTime time) {
        return digits.encode(form.replace("YYYY", Integer.toString(time.getYear()))
                .replace("YY", twoDigits(time.getYear() % CENTURY))
                .replace("MM", twoDigits(time.getMonthValue()))
                .replace("DD", twoDigits(time.getDayOfMonth())));
    }

    @Override
    public LocalDateTime unpack(byte[] bytes) {
        String text = digits.decode(bytes);
        if (!text.matches("\\d+")) {
            throw new DateTimeException("Not digits");
        }
        int year = hasCentury() ? part(text, "YYYY") : baseYear + Math.floorMod(part(text, "YY") - baseYear, CENTURY);
        return LocalDate.of(year, part(text, "MM"), hasDay() ? part(text, "DD") : 1)
                .atStartOfDay();
    }

    @Override
    public byte[] blank(int length) {
        return digits.encode("0".repeat(form.length()));
    }

    private boolean hasCentury() {
        return form.contains("YYYY");
    }

    private boolean hasDay() {
        return form.contains("DD");
    }

    private int part(String text, String letters) {
        return Integer.parseInt(text, form.indexOf(letters), form.indexOf(letters) + letters.length(), 10);
    }

    private static String twoDigits(int number) {
        return String.format(Locale.ROOT, "%02d", number);
    }
}
