package org.cardwright.profiles.field;

import java.math.BigInteger;
import java.time.Period;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.stream.Stream;
import org.cardwright.common.Refusal;
import org.cardwright.common.Texts;
import org.cardwright.profiles.CardData;
import org.cardwright.profiles.Column;
import org.cardwright.profiles.Scope;
import org.cardwright.profiles.Seal;
import org.cardwright.profiles.value.PeriodType;
import org.cardwright.profiles.yaml.YamlNode;

/** Gives a field its bytes for each card, from its {@code value}, {@code from} or {@code version-of}. */
record Source(Origin origin, boolean personal, Function<CardData, byte[]> bytes) {
    private static final Texts TEXTS = Texts.of(Source.class);
    private static final List<String> CARD_FACTS = List.of("serial", "uid", "time");

    static Source sealed(YamlNode field, String name, Scope scope, Codec codec, int length) {
        if (!(codec instanceof HexCodec)) {
            field.get("type").error(TEXTS.get("source.seal"));
        }
        Seal seal = scope.seals().read(field.get("seal"), name, length);
        return new Source(Origin.SEAL, false, card -> {
            String hex = card.columns().get(seal.column());
            return hex == null ? new byte[length] : codec.encode(hex);
        });
    }

    static Source read(YamlNode field, Scope scope, Codec codec, int length) {
        boolean personal = field.get("personal").flag(false);
        YamlNode value = field.get("value");
        YamlNode from = field.get("from");
        YamlNode versionOf = field.get("version-of");
        List<YamlNode> given =
                Stream.of(value, from, versionOf).filter(YamlNode::isPresent).toList();
        if (given.size() > 1) {
            given.get(1)
                    .error(TEXTS.get(
                            "field.either", given.get(0).name(), given.get(1).name()));
        }
        byte[] blank = codec.blank(length);
        if (given.isEmpty()) {
            return new Source(Origin.NONE, personal, card -> blank);
        }
        if (!from.isPresent()) {
            String text = value.isPresent()
                    ? value.text()
                    : Integer.toString(scope.masterKey(versionOf).version());
            byte[] constant = text.isEmpty() ? blank : given.get(0).attempt(() -> codec.encode(text), blank);
            return new Source(Origin.CONSTANT, personal, card -> constant);
        }
        String word = from.oneOf(
                Stream.concat(CARD_FACTS.stream(), scope.columnNames().stream()).toList());
        return switch (word) {
            case "serial" -> new Source(Origin.SERIAL, personal, serial(from, scope, codec));
            case "uid" -> new Source(Origin.UID, personal, uid(from, scope, codec, length));
            case "time" -> new Source(Origin.TIME, personal, time(field, scope, codec));
            default -> {
                Column column = scope.column(word).orElseThrow();
                Function<CardData, byte[]> filled = column(from, scope, column, codec, blank);
                Source otherwise = read(field.get("otherwise"), scope, codec, length);
                yield new Source(
                        Origin.COLUMN,
                        personal || column.personal(),
                        card -> (column.valueFor(card).isEmpty() ? otherwise.bytes() : filled).apply(card));
            }
        };
    }

    private static Function<CardData, byte[]> serial(YamlNode from, Scope scope, Codec codec) {
        Codec ofNumber = codec instanceof HexCodec hex ? BinaryCodec.of(hex.bits(), false, false) : codec;
        try {
            ofNumber.encode(scope.maxSerial().toString());
        } catch (Refusal misfit) {
            from.error(TEXTS.get("source.serial", scope.maxSerial(), misfit.message()));
        }
        return card -> ofNumber.encode(card.serial().toString());
    }

    private static Function<CardData, byte[]> uid(YamlNode from, Scope scope, Codec codec, int length) {
        int longest = Collections.max(scope.chip().uidLengths());
        if (codec instanceof TextCodec && length >= 2 * longest) {
            return card -> codec.encode(card.uid().toString());
        }
        if (!(codec instanceof HexCodec) || length < longest) {
            from.error(TEXTS.get("source.uid", longest));
        }
        return card -> Arrays.copyOf(card.uid().bytes(), length);
    }

    private static Function<CardData, byte[]> time(YamlNode field, Scope scope, Codec codec) {
        Period plus = field.get("plus")
                .optional(node -> node.attempt(() -> new PeriodType().parse(node.text()), Period.ZERO))
                .orElse(Period.ZERO);
        if (!(codec instanceof TimeCodec)) {
            field.get("from").error(TEXTS.get("source.time"));
        }
        ZoneId zone = codec instanceof TimeCodec time && time.isUtc() ? ZoneOffset.UTC : scope.timeZone();
        return card -> codec.encode(ZonedDateTime.ofInstant(card.time(), zone)
                .plus(plus)
                .toLocalDateTime()
                .toString());
    }

    private static Function<CardData, byte[]> column(
            YamlNode from, Scope scope, Column column, Codec codec, byte[] blank) {
        Function<String, byte[]> encoder = clean -> {
            if (clean.isEmpty()) {
                return blank;
            }
            OptionalLong cents = column.type().cents(clean);
            return cents.isPresent() && codec instanceof NumberCodec number
                    ? number.encodeNumber(BigInteger.valueOf(cents.getAsLong()))
                    : codec.encode(clean);
        };
        Stream.concat(column.type().choices().stream(), column.defaultValue().stream())
                .forEach(value -> from.attempt(() -> encoder.apply(value), blank));
        scope.checkColumn(column, clean -> Objects.requireNonNull(encoder.apply(clean)));
        return card -> encoder.apply(column.valueFor(card));
    }
}
