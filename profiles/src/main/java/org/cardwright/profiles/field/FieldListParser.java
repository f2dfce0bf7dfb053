package org.cardwright.profiles.field;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.cardwright.common.Texts;
import org.cardwright.profiles.Scope;
import org.cardwright.profiles.yaml.YamlNode;

/** Lays a list of fields and groups out one after another. */
final class FieldListParser {
    private static final Texts TEXTS = Texts.of(FieldListParser.class);
    private static final int MAX_FIELDS = 2048;
    private static final int MAX_REPEAT = 256;

    private final Scope scope;
    private final List<Field> fields = new ArrayList<>();
    private final Set<String> names = new HashSet<>();
    private final CheckFieldParser checks = new CheckFieldParser();
    private int bitOffset;
    private int visited;

    FieldListParser(Scope scope) {
        this.scope = scope;
    }

    List<Field> fields() {
        return List.copyOf(fields);
    }

    /** Call it once, after the last field was added. */
    List<CheckField> checks() {
        return checks.finish(fields);
    }

    int bytesUsed() {
        return Bits.bytesFor(bitOffset);
    }

    void add(YamlNode list, String prefix) {
        for (YamlNode item : list.items()) {
            if (++visited > MAX_FIELDS) {
                list.error(TEXTS.get("record.tooManyFields", MAX_FIELDS));
                return;
            }
            if (item.get("fields").isPresent()) {
                addGroup(item, prefix);
            } else {
                addField(item, prefix);
            }
        }
    }

    private void addGroup(YamlNode group, String prefix) {
        String name = prefix + group.get("name").text();
        YamlNode repeat = group.get("repeat");
        int times = repeat.integer(1, MAX_REPEAT, 1);
        for (int i = 1; i <= times; i++) {
            add(group.get("fields"), repeat.isPresent() ? name + "[" + i + "]." : name + ".");
        }
    }

    private void addField(YamlNode field, String prefix) {
        FieldType type = field.get("type").choice(FieldType.class);
        if (field.get("type").isFaulty()) {
            field.skip();
            return;
        }
        boolean reserved = type == FieldType.RESERVED;
        YamlNode name = field.get("name");
        if (!reserved) {
            name.requireUnique(prefix + name.text(), names);
        }
        int bits = type.bits(field);
        Codec codec = type.codec(field, bits, scope.chip());
        String fullName = prefix + name.text("RFU");
        Source source = source(field, type, fullName, codec, Bits.bytesFor(bits));
        boolean computed = type.isCheck() || source.origin() == Origin.SEAL;
        scope.seals().declare(fullName, !reserved && !computed && (bitOffset | bits) % Byte.SIZE == 0);
        Field added = new Field(fullName, bitOffset, bits, codec, source, reserved);
        fields.add(added);
        if (type.isCheck()) {
            checks.declare(added, type, field, prefix);
        }
        bitOffset += bits;
    }

    private Source source(YamlNode field, FieldType type, String name, Codec codec, int length) {
        if (type.isCheck()) {
            return new Source(Origin.CHECK, false, card -> new byte[length]);
        }
        if (codec instanceof NdefCodec ndef) {
            return NdefSource.read(field.get("records"), scope, ndef);
        }
        if (type == FieldType.NDEF_CAPABILITIES) {
            return NdefSource.capabilities(field);
        }
        return field.get("seal").isPresent()
                ? Source.sealed(field, name, scope, codec, length)
                : Source.read(field, scope, codec, length);
    }
}
