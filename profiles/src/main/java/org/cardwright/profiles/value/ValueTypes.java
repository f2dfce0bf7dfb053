package org.cardwright.profiles.value;

import java.text.Normalizer;
import java.util.Locale;
import org.cardwright.common.Refusal;
import org.cardwright.common.Texts;
import org.cardwright.profiles.yaml.YamlNode;

/** Reads a declaration's {@code type} and the limits that go with it. */
public final class ValueTypes {
    private static final Texts TEXTS = Texts.of(ValueTypes.class);
    private static final int MAX_SIZE = 1024;

    private enum Kind {
        TEXT,
        INTEGER,
        HEX,
        DIGITS,
        CODE,
        DATE,
        PERIOD,
        AMOUNT,
        CHOICE,
        FLAG
    }

    private ValueTypes() {}

    public static ValueType read(YamlNode declaration) {
        Kind kind = declaration.get("type").choice(Kind.class);
        if (declaration.get("type").isFaulty()) {
            declaration.skip();
        }
        return switch (kind) {
            case TEXT -> new TextType(declaration.get("size").integer(1, MAX_SIZE, MAX_SIZE));
            case INTEGER ->
                new IntegerType(bound(declaration.get("min"), 0), bound(declaration.get("max"), Long.MAX_VALUE));
            case HEX -> hex(declaration);
            case DIGITS -> new DigitsType(declaration.get("size").integer(1, MAX_SIZE));
            case CODE ->
                new CodeType(declaration.get("size").integer(1, MAX_SIZE), ChoiceType.read(declaration.get("values")));
            case DATE -> new DateType(declaration.get("day-first").flag(false));
            case PERIOD -> new PeriodType();
            case AMOUNT -> amount(declaration.get("max"));
            case CHOICE -> ChoiceType.read(declaration.get("values").required());
            case FLAG -> ChoiceType.FLAG;
        };
    }

    public static ValueType flag() {
        return ChoiceType.FLAG;
    }

    public static ValueType text(int maxBytes) {
        return new TextType(maxBytes);
    }

    public static ValueType hex(int maxBytes) {
        return new HexType(1, maxBytes);
    }

    public static ValueType integer(long max) {
        return new IntegerType(0, max);
    }

    public static ValueType amount(long maxCents) {
        return new AmountType(maxCents);
    }

    public static ValueType dayFirstDate() {
        return new DateType(true);
    }

    /** Lower case without accents, for comparing what people type. */
    static String fold(String text) {
        String lower = text.toLowerCase(Locale.ROOT);
        return lower.chars().allMatch(c -> c < 0x80)
                ? lower
                : Normalizer.normalize(lower, Normalizer.Form.NFD).replaceAll("\\p{M}", "");
    }

    static Refusal misfit(ValueType type) {
        return TEXTS.badInput("expected", type.expectation());
    }

    private static long bound(YamlNode node, long fallback) {
        return node.isPresent() ? node.number(Long.MIN_VALUE, Long.MAX_VALUE) : fallback;
    }

    private static ValueType hex(YamlNode declaration) {
        int size = declaration.get("size").integer(1, MAX_SIZE);
        return new HexType(declaration.get("min-size").integer(0, size, size), size);
    }

    private static ValueType amount(YamlNode max) {
        return max.isPresent()
                ? max.attempt(() -> new AmountType(AmountType.ANY.parse(max.text())), AmountType.ANY)
                : AmountType.ANY;
    }
}
