package org.cardwright.profiles;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.cardwright.common.Message;
import org.cardwright.common.Serial;
import org.cardwright.common.Texts;
import org.cardwright.common.keys.KeyAlgorithm;
import org.cardwright.common.keys.KeyId;
import org.cardwright.profiles.value.ValueType;
import org.cardwright.profiles.value.ValueTypes;
import org.cardwright.profiles.yaml.YamlNode;

/** Everything in a profile that depends on neither its chip nor its parameters' values. */
record Declarations(
        String name,
        String title,
        Chip chip,
        List<Authorizer> authorizers,
        List<Message> caveats,
        List<Parameter> parameters,
        List<MasterKey> masterKeys,
        List<Column> columns,
        Serial maxSerial,
        boolean serialIsCardsOwn) {
    private static final Texts TEXTS = Texts.of(Declarations.class);
    private static final int FORMAT = 1;
    private static final int MAX_KEY_VERSION = 255;
    private static final Pattern NAME = Pattern.compile("[a-z][a-z0-9-]{0,47}");
    private static final Pattern KEY_NAME = Pattern.compile("[A-Za-z0-9][A-Za-z0-9_-]{0,47}");
    private static final Pattern LABEL =
            Pattern.compile(NAME + "/" + KEY_NAME + "(" + Pattern.quote(KeyId.FIXED_SUFFIX) + ")?");
    private static final BigInteger MAX_SERIAL =
            BigInteger.ONE.shiftLeft(Long.SIZE).subtract(BigInteger.ONE);
    private static final List<String> RESERVED_COLUMNS = List.of("uid", "serial", "time");

    static Declarations read(YamlNode root) {
        if (root.get("format").integer(1, Integer.MAX_VALUE) > FORMAT) {
            root.get("format").error(TEXTS.get("format.newer", FORMAT));
        }
        String name = name(root.get("name"), root.get("name").text());
        YamlNode serial = root.get("serial");
        Set<String> fixedKeys = root.textsMarked("master", "diversification", Diversification.NONE);
        return new Declarations(
                name,
                root.get("title").text(),
                root.get("chip").choice(Chip.class),
                authorizers(root.get("authorizers")),
                root.get("caveats").items().stream().map(Declarations::caveat).toList(),
                root.get("parameters").entries().stream()
                        .map(Declarations::parameter)
                        .toList(),
                root.get("keys").entries().stream()
                        .map(key -> masterKey(key, name, fixedKeys.contains(key.name())))
                        .toList(),
                columns(root.get("columns")),
                new Serial(serial.get("max")
                        .optional(max -> max.number(BigInteger.ZERO, MAX_SERIAL))
                        .orElse(MAX_SERIAL)
                        .longValue()),
                serial.get("cards-own").flag(false));
    }

    private static String name(YamlNode node, String name) {
        if (!NAME.matcher(name).matches()) {
            node.error(TEXTS.get("name.form"));
        }
        return name;
    }

    private static List<Authorizer> authorizers(YamlNode list) {
        Set<Authorizer> authorizers = EnumSet.noneOf(Authorizer.class);
        list.items().forEach(item -> item.requireUnique(item.choice(Authorizer.class), authorizers));
        return authorizers.isEmpty() ? List.of(Authorizer.AUTHORITY) : List.copyOf(authorizers);
    }

    private static Message caveat(YamlNode node) {
        Message caveat = node.message();
        node.note(caveat);
        return caveat;
    }

    private static Parameter parameter(YamlNode node) {
        ValueType type = ValueTypes.read(node);
        Parameter parameter = new Parameter(
                name(node, node.name()),
                type,
                node.get("description").message(),
                clean(node.get("default"), type),
                clean(node.get("example"), type),
                node.get("optional").flag(false),
                node.get("scheme").optional(scheme -> name(scheme, scheme.text())));
        if (parameter.isUnset() && parameter.example().isEmpty()) {
            node.error(TEXTS.get("parameter.noValue"));
        }
        return parameter;
    }

    private static Optional<String> clean(YamlNode value, ValueType type) {
        return value.optional(node -> node.attempt(() -> type.normalize(node.text()), ""));
    }

    private static MasterKey masterKey(YamlNode node, String profile, boolean fixed) {
        if (!KEY_NAME.matcher(node.name()).matches()) {
            node.error(TEXTS.get("key.name"));
        }
        YamlNode label = node.get("label");
        if (label.isPresent() && !LABEL.matcher(label.text()).matches()) {
            label.error(TEXTS.get("key.label"));
        }
        KeyAlgorithm algorithm = node.get("algorithm").choice(KeyAlgorithm.class);
        return new MasterKey(
                node.name(),
                label.text(profile + "/" + node.name() + (fixed ? KeyId.FIXED_SUFFIX : "")),
                algorithm,
                node.get("version").integer(0, MAX_KEY_VERSION, 1),
                node.get("rehearsal-value").optional(value -> value.hex(algorithm.keyLength())),
                node.get("optional").flag(false),
                node.get("authorizer").choice(Authorizer.AUTHORITY));
    }

    private static List<Column> columns(YamlNode mapping) {
        Set<String> headers = new HashSet<>(RESERVED_COLUMNS);
        return mapping.entries().stream().map(node -> column(node, headers)).toList();
    }

    private static Column column(YamlNode node, Set<String> headers) {
        node.requireUnique(name(node, node.name()), headers);
        List<String> aliases = new ArrayList<>();
        for (YamlNode alias : node.get("aliases").items()) {
            alias.requireUnique(alias.text().toLowerCase(Locale.ROOT), headers);
            aliases.add(alias.text());
        }
        ValueType type = ValueTypes.read(node);
        boolean optional = node.get("optional").flag(false);
        return new Column(
                node.name(),
                List.copyOf(aliases),
                type,
                node.get("description").optional(YamlNode::message).orElseGet(type::expectation),
                clean(node.get("default"), type).or(() -> optional ? Optional.of("") : Optional.empty()),
                clean(node.get("example"), type),
                node.get("personal").flag(false),
                node.get("authorizer").optional(sender -> sender.choice(Authorizer.class)),
                List.of());
    }
}
