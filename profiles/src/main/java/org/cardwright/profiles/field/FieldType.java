package org.cardwright.profiles.field;

import java.math.BigInteger;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.cardwright.common.Texts;
import org.cardwright.profiles.Chip;
import org.cardwright.profiles.yaml.YamlNode;

/** The values of a field's {@code type}, each with the settings that it reads. */
enum FieldType {
    UINT,
    INT,
    HEX,
    BCD,
    TEXT,
    TEXT_NUMBER,
    TEXT_AMOUNT,
    DAY_COUNT,
    PACKED_DATE,
    PACKED_DATE_TIME,
    BCD_DATE,
    TEXT_DATE,
    TEXT_DATE_TIME,
    UNIX_TIME,
    VALUE_BLOCK,
    PARITY,
    CRC,
    NDEF,
    NDEF_CAPABILITIES,
    RESERVED;

    private static final Texts TEXTS = Texts.of(FieldType.class);
    private static final int MAX_NUMBER_BYTES = 16;
    private static final int MAX_DAY_COUNT_BYTES = 3;
    private static final int SHORTEST_AMOUNT = 4;

    /** The field's width, which some types fix. */
    int bits(YamlNode field) {
        return switch (this) {
            case UINT, INT -> bitsOrBytes(field, MAX_NUMBER_BYTES);
            case DAY_COUNT -> bitsOrBytes(field, MAX_DAY_COUNT_BYTES);
            case RESERVED -> bitsOrBytes(field, RecordLayout.MAX_SIZE);
            case HEX, TEXT, NDEF -> Byte.SIZE * field.get("size").integer(1, RecordLayout.MAX_SIZE);
            case BCD, TEXT_NUMBER -> Byte.SIZE * field.get("size").integer(1, 2 * MAX_NUMBER_BYTES);
            case TEXT_AMOUNT -> Byte.SIZE * field.get("size").integer(SHORTEST_AMOUNT, MAX_NUMBER_BYTES);
            case PACKED_DATE -> fixed(field, 2);
            case PACKED_DATE_TIME -> fixed(field, 4);
            case BCD_DATE, TEXT_DATE -> fixed(field, dateForm(field).length() / digits().count(1));
            case UNIX_TIME -> Byte.SIZE * field.get("size").integer(Integer.BYTES, Long.BYTES, Integer.BYTES);
            case PARITY -> field.get("bits").integer(1, 1, 1);
            case CRC -> Crc.read(field.get("algorithm")).bits();
            case NDEF_CAPABILITIES -> fixed(field, NdefSource.CAPABILITIES_SIZE);
            case VALUE_BLOCK -> fixed(field, ValueBlockCodec.SIZE);
            case TEXT_DATE_TIME -> fixed(field, 16);
        };
    }

    boolean isCheck() {
        return this == PARITY || this == CRC;
    }

    Codec codec(YamlNode field, int bits, Chip chip) {
        int length = Bits.bytesFor(bits);
        return switch (this) {
            case UINT, INT -> bounded(field, binary(field, bits));
            case HEX, RESERVED, NDEF_CAPABILITIES -> new HexCodec(bits);
            case BCD -> new DecimalCodec(Digits.BCD, length, false);
            case TEXT -> text(field, length);
            case TEXT_NUMBER, TEXT_AMOUNT -> new DecimalCodec(Digits.ASCII, length, this == TEXT_AMOUNT);
            case DAY_COUNT -> new DayCountCodec(binary(field, bits), epoch(field.get("epoch")));
            case PACKED_DATE, PACKED_DATE_TIME ->
                new PackedTimeCodec(field.get("base-year").integer(1900, 2200), this == PACKED_DATE_TIME);
            case VALUE_BLOCK -> new ValueBlockCodec((byte) field.get("address").integer(0, 0xFF, 0));
            case BCD_DATE, TEXT_DATE ->
                new DigitDateCodec(
                        digits(), dateForm(field), field.get("base-year").integer(1900, 2200, 2000));
            case TEXT_DATE_TIME -> new WrittenTimeCodec();
            case UNIX_TIME -> new UnixTimeCodec(binary(field, bits));
            case PARITY, CRC -> binary(field, bits);
            case NDEF -> new NdefCodec(length, chip == Chip.CLASSIC || chip == Chip.ULTRALIGHT);
        };
    }

    private Digits digits() {
        return this == BCD_DATE ? Digits.BCD : Digits.ASCII;
    }

    /** The {@code form}, or else the usual one for the field's {@code size}. */
    private String dateForm(YamlNode field) {
        if (field.get("form").isPresent()) {
            return field.get("form").oneOf(DigitDateCodec.FORMS);
        }
        int perByte = digits().count(1);
        int length = perByte * field.get("size").integer(4 / perByte, 8 / perByte, 8 / perByte);
        return DigitDateCodec.FORMS.stream()
                .filter(form -> form.length() == length)
                .findFirst()
                .orElse(DigitDateCodec.FORMS.get(0));
    }

    private int bitsOrBytes(YamlNode field, int maxBytes) {
        YamlNode bits = field.get("bits");
        if (!bits.isPresent()) {
            return Byte.SIZE * field.get("size").integer(1, maxBytes);
        }
        if (field.get("size").isPresent()) {
            bits.error(TEXTS.get("field.either", "size", "bits"));
        }
        return bits.integer(this == RESERVED ? 0 : 1, Byte.SIZE * maxBytes);
    }

    private static int fixed(YamlNode field, int bytes) {
        return Byte.SIZE * field.get("size").integer(bytes, bytes, bytes);
    }

    private BinaryCodec binary(YamlNode field, int bits) {
        YamlNode order = field.get("order");
        boolean lowByteFirst =
                order.isPresent() && order.oneOf(List.of("big", "little")).equals("little");
        if (lowByteFirst && bits % Byte.SIZE != 0) {
            order.error(TEXTS.get("field.littleBits"));
        }
        return BinaryCodec.of(bits, this == INT, lowByteFirst);
    }

    private static BinaryCodec bounded(YamlNode field, BinaryCodec whole) {
        BigInteger min = field.get("min")
                .optional(node -> node.number(whole.min(), whole.max()))
                .orElse(whole.min());
        BigInteger max =
                field.get("max").optional(node -> node.number(min, whole.max())).orElse(whole.max());
        Map<String, BigInteger> names = new LinkedHashMap<>();
        field.get("values").entries().forEach(name -> names.put(name.name(), name.number(min, max)));
        return whole.within(min, max, names);
    }

    private static TextCodec text(YamlNode field, int length) {
        YamlNode pad = field.get("pad");
        return new TextCodec(
                length,
                pad.isPresent() && pad.oneOf(List.of("right", "left")).equals("left"),
                field.get("fill").optional(fill -> fill.hexNumber(1)).orElse(0).byteValue());
    }

    private static LocalDate epoch(YamlNode node) {
        try {
            return LocalDate.parse(node.text(), DateTimeFormatter.ofPattern("uuuu-MM-dd", Locale.ROOT));
        } catch (DateTimeException e) {
            node.error(TEXTS.get("date.form"));
            return LocalDate.EPOCH;
        }
    }
}
