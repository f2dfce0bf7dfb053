package org.cardwright.profiles.field;

import java.math.BigInteger;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.cardwright.common.Bytes;
import org.cardwright.common.Serial;
import org.cardwright.common.Texts;
import org.cardwright.common.Uid;
import org.cardwright.profiles.CardData;
import org.cardwright.profiles.CardView;
import org.jspecify.annotations.Nullable;

/**
 * The bytes of one record, read and changed by field name. Immutable: each {@code with} gives a new record, or a
 * {@link Refusal} that names the field if the value does not fit.
 */
public final class RecordData {
    private static final Texts TEXTS = Texts.of(RecordData.class);

    private final RecordLayout layout;
    private final byte[] bytes;

    RecordData(RecordLayout layout, byte[] bytes) {
        this.layout = layout;
        this.bytes = bytes;
    }

    public RecordLayout layout() {
        return layout;
    }

    public byte[] bytes() {
        return bytes.clone();
    }

    public byte[] bytes(String field) {
        return layout.field(field).read(bytes);
    }

    public boolean isAllZeros() {
        return Arrays.equals(bytes, new byte[bytes.length]);
    }

    /** Any field as text: an enumeration by its name, a date in ISO form, empty where there is no value. */
    public String text(String field) {
        return layout.field(field).codec().decode(bytes(field));
    }

    /** A number, or an amount in cents. One of 64 bits comes as its bits. */
    public long number(String field) {
        return layout.field(field)
                .codec(NumberCodec.class)
                .decodeNumber(bytes(field))
                .orElseThrow(() -> TEXTS.checkFailed("field.noNumber", field))
                .longValue();
    }

    public Optional<LocalDateTime> dateTime(String field) {
        return layout.field(field).codec(TimeCodec.class).decodeTime(bytes(field));
    }

    public Optional<LocalDate> date(String field) {
        return dateTime(field).map(LocalDateTime::toLocalDate);
    }

    /** From text in the form that {@link #text} gives; empty text blanks the field. */
    public RecordData with(String name, String value) {
        return changed(
                name, field -> value.isEmpty() ? field.blank() : field.codec().encode(value));
    }

    public RecordData with(String name, long number) {
        return changed(name, field -> field.codec(NumberCodec.class).encodeNumber(BigInteger.valueOf(number)));
    }

    public RecordData with(String name, LocalDate date) {
        return with(name, date.toString());
    }

    public RecordData with(String name, LocalDateTime time) {
        return with(name, time.toString());
    }

    /** Sets the field's bytes as they are, whatever its type. */
    public RecordData with(String name, byte[] raw) {
        return changed(name, field -> {
            if (raw.length != field.blank().length) {
                throw TEXTS.badInput("hex.length", field.blank().length);
            }
            return raw;
        });
    }

    /** Whether it holds every value that the profile fixes for all cards. */
    public boolean hasConstants() {
        CardData any = new CardData(Uid.of(new byte[0]), new Serial(0), Map.of(), Instant.EPOCH);
        return layout.fields().stream()
                .filter(field -> field.origin() == Origin.CONSTANT)
                .allMatch(field ->
                        Arrays.equals(field.read(bytes), field.source().bytes().apply(any)));
    }

    /** The names of the fields whose bytes differ from the other record's. */
    public List<String> differences(RecordData other) {
        return layout.fields().stream()
                .filter(field -> !Arrays.equals(field.read(bytes), field.read(other.bytes)))
                .map(Field::name)
                .toList();
    }

    /** Every field decoded, but for reserved ones that hold only zeros. */
    public List<CardView.Field> view() {
        List<CardView.Field> view = new ArrayList<>();
        for (Field field : layout.fields()) {
            byte[] raw = field.read(bytes);
            if (!field.reserved() || !Arrays.equals(raw, field.blank())) {
                view.add(new CardView.Field(
                        field.name(), field.codec().decode(raw) + verdict(field), Bytes.hex(raw), field.personal()));
            }
        }
        return view;
    }

    /** Marks a parity bit or a CRC that does not match. A record that was never written has none. */
    private String verdict(Field field) {
        boolean wrong = layout.checks().stream()
                .anyMatch(check -> check.field() == field && !Arrays.equals(field.read(bytes), check.expected(bytes)));
        return wrong && !equals(layout.blank()) ? " (INVALID)" : "";
    }

    private RecordData changed(String name, Function<Field, byte[]> encoder) {
        Field field = layout.field(name);
        byte[] copy = bytes.clone();
        field.write(copy, () -> encoder.apply(field));
        if (field.origin() != Origin.CHECK) {
            layout.checks().forEach(check -> check.write(copy));
        }
        return new RecordData(layout, copy);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof RecordData record && Arrays.equals(bytes, record.bytes);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(bytes);
    }

    /** Leaves out the content, which may be a holder's. */
    @Override
    public String toString() {
        return "RecordData[" + bytes.length + " bytes]";
    }
}
