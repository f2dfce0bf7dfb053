package org.cardwright.profiles.field;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.cardwright.common.Bytes;
import org.cardwright.common.Texts;
import org.cardwright.profiles.CardData;
import org.cardwright.profiles.Scope;
import org.cardwright.profiles.yaml.Spelling;
import org.cardwright.profiles.yaml.YamlNode;

/** The typed fields of a file, a record or a run of blocks. Zeros fill what the fields leave. Immutable. */
public final class RecordLayout {
    public static final int MAX_SIZE = 32_768;

    private static final Texts TEXTS = Texts.of(RecordLayout.class);

    private final int size;
    private final List<Field> fields;
    private final List<Field> filled;
    private final List<CheckField> checks;
    private final Map<String, Field> byName = new HashMap<>();
    private final byte[] blank;

    private RecordLayout(int size, List<Field> fields) {
        this(size, fields, List.of());
    }

    private RecordLayout(int size, List<Field> fields, List<CheckField> checks) {
        this.checks = checks;
        this.size = size;
        this.fields = fields;
        this.filled = fields.stream()
                .filter(field -> field.origin() != Origin.NONE && field.origin() != Origin.CHECK)
                .toList();
        this.blank = new byte[size];
        fields.forEach(field -> field.write(blank, field::blank));
        fields.stream().collect(Collectors.groupingBy(RecordLayout::ownName)).forEach((name, namesakes) -> {
            if (namesakes.size() == 1) {
                byName.put(name, namesakes.get(0));
            }
        });
        fields.forEach(field -> byName.put(field.name(), field));
    }

    /** Reads a list of fields for a record of that size. With no list, the record is one field of hex. */
    public static RecordLayout read(YamlNode list, int size, Scope scope) {
        if (!list.isPresent()) {
            Source none = new Source(Origin.NONE, false, card -> new byte[size]);
            return single("data", size, new HexCodec(Byte.SIZE * size), none);
        }
        FieldListParser parser = new FieldListParser(scope);
        parser.add(list, "");
        List<CheckField> checks = parser.checks();
        if (parser.bytesUsed() > size) {
            list.error(TEXTS.get("record.overflow", parser.bytesUsed(), size));
            return new RecordLayout(size, List.of());
        }
        return new RecordLayout(size, parser.fields(), checks);
    }

    /** One NDEF message in a TLV, over records of these sizes, as a Classic card spreads it over sectors. */
    public static List<RecordLayout> ndef(YamlNode records, List<Integer> sizes, Scope scope) {
        NdefCodec message =
                new NdefCodec(sizes.stream().mapToInt(Integer::intValue).sum(), true);
        Source whole = NdefSource.read(records, scope, message);
        if (sizes.size() == 1) {
            return List.of(single("NDEF", message.length(), message, whole));
        }
        List<RecordLayout> parts = new ArrayList<>();
        int offset = 0;
        for (int size : sizes) {
            int start = offset;
            Source part = new Source(
                    whole.origin(),
                    whole.personal(),
                    whole.bytes().andThen(all -> Arrays.copyOfRange(all, start, start + size)));
            parts.add(single("NDEF[" + (parts.size() + 1) + "]", size, new HexCodec(Byte.SIZE * size), part));
            offset += size;
        }
        return parts;
    }

    /** A sector of a MIFARE Application Directory: its CRC, and then these entries. */
    public static RecordLayout directory(String name, byte[] entries) {
        byte[] copy = entries.clone();
        byte[] crc = {(byte) Crc.MIFARE_MAD.of(Bits.digits(copy, 0, Byte.SIZE * copy.length))};
        byte[] content = Bytes.concat(crc, copy);
        return single(
                name,
                content.length,
                new HexCodec(Byte.SIZE * content.length),
                new Source(Origin.CONSTANT, false, card -> content));
    }

    private static RecordLayout single(String name, int size, Codec codec, Source source) {
        return new RecordLayout(size, List.of(new Field(name, 0, Byte.SIZE * size, codec, source, false)));
    }

    /**
     * A record of one signed 32-bit number, for a purse or a counter. The node's own {@code value} or {@code from} gives
     * its first content.
     */
    public static RecordLayout number(YamlNode node, String name, int min, int max, Scope scope) {
        Codec codec = BinaryCodec.of(Integer.SIZE, true, false)
                .within(BigInteger.valueOf(min), BigInteger.valueOf(max), Map.of());
        Source source = Source.read(node, scope, codec, Integer.BYTES);
        if (source.origin() == Origin.NONE && (min > 0 || max < 0)) {
            node.get("value").required();
        }
        return single(name, Integer.BYTES, codec, source);
    }

    public int size() {
        return size;
    }

    public List<Field> fields() {
        return fields;
    }

    /** Whether encoding gives any field a value. */
    public boolean hasValues() {
        return !filled.isEmpty();
    }

    public boolean has(String name) {
        return byName.containsKey(name);
    }

    /** By its full name, or by its own name where no other field shares that. */
    public Field field(String name) {
        Field field = byName.get(name);
        if (field == null) {
            throw TEXTS.badInput("field.unknown", name, Spelling.hint(name, new TreeSet<>(byName.keySet())));
        }
        return field;
    }

    /** The record as encoding leaves it on that card. */
    public RecordData fill(CardData card) {
        byte[] bytes = blank.clone();
        for (Field field : filled) {
            field.write(bytes, () -> field.source().bytes().apply(card));
        }
        if (hasValues()) {
            checks.forEach(check -> check.write(bytes));
        }
        return new RecordData(this, bytes);
    }

    List<CheckField> checks() {
        return checks;
    }

    /** The record with no value in any field. */
    public RecordData blank() {
        return new RecordData(this, blank);
    }

    /** Takes a copy of bytes read from a card, which must be as many as {@link #size()}. */
    public RecordData decode(byte[] bytes) {
        if (bytes.length != size) {
            throw TEXTS.checkFailed("record.length", bytes.length, size);
        }
        return new RecordData(this, bytes.clone());
    }

    private static String ownName(Field field) {
        return field.name().substring(field.name().lastIndexOf('.') + 1);
    }
}
