package org.cardwright.profiles.field;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.Collectors;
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
    private final Map<String, Field> byName = new HashMap<>();
    private final byte[] blank;

    private RecordLayout(int size, List<Field> fields) {
        this.size = size;
        this.fields = fields;
        this.filled =
                fields.stream().filter(field -> field.origin() != Origin.NONE).toList();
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
            return new RecordLayout(
                    size, List.of(new Field("data", 0, Byte.SIZE * size, new HexCodec(Byte.SIZE * size), none, false)));
        }
        FieldListParser parser = new FieldListParser(scope);
        parser.add(list, "");
        if (parser.bytesUsed() > size) {
            list.error(TEXTS.get("record.overflow", parser.bytesUsed(), size));
            return new RecordLayout(size, List.of());
        }
        return new RecordLayout(size, parser.fields());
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
        return new RecordLayout(Integer.BYTES, List.of(new Field(name, 0, Integer.SIZE, codec, source, false)));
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
        return new RecordData(this, bytes);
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
