package org.cardwright.profiles.field;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cardwright.common.Texts;
import org.cardwright.profiles.yaml.Spelling;
import org.cardwright.profiles.yaml.YamlNode;

/** Reads the parity bits and CRCs of one record. They may cover later fields, so they are read after all the fields. */
final class CheckFieldParser {
    private static final Texts TEXTS = Texts.of(CheckFieldParser.class);

    /** Inside a group, {@code prefix} lets a check name its neighbours by their own names. */
    private record Declared(Field field, FieldType type, YamlNode node, String prefix) {}

    private final List<Declared> declared = new ArrayList<>();

    void declare(Field field, FieldType type, YamlNode node, String prefix) {
        declared.add(new Declared(field, type, node, prefix));
    }

    /** In an order in which each comes after the checks that it covers. */
    List<CheckField> finish(List<Field> fields) {
        List<CheckField> waiting =
                declared.stream().map(check -> read(check, fields)).collect(Collectors.toCollection(ArrayList::new));
        List<CheckField> ordered = new ArrayList<>();
        while (!waiting.isEmpty()) {
            Set<Field> unknown = waiting.stream().map(CheckField::field).collect(Collectors.toSet());
            List<CheckField> ready = waiting.stream()
                    .filter(check -> check.covered().stream().noneMatch(unknown::contains))
                    .toList();
            if (ready.isEmpty()) {
                declared.stream()
                        .filter(check -> unknown.contains(check.field()))
                        .forEach(check -> check.node().error(TEXTS.get("check.circular", check.field())));
                break;
            }
            ordered.addAll(ready);
            waiting.removeAll(ready);
        }
        return List.copyOf(ordered);
    }

    private static CheckField read(Declared check, List<Field> fields) {
        YamlNode over = check.node().get("over");
        List<Field> covered = over.isPresent() || check.type() == FieldType.PARITY
                ? over.required().items().stream()
                        .flatMap(name -> named(name, check.prefix(), fields))
                        .toList()
                : fields.stream()
                        .takeWhile(field -> field != check.field())
                        .filter(field -> field.name().startsWith(check.prefix()))
                        .toList();
        int bits = covered.stream().mapToInt(Field::bits).sum();
        if (bits == 0 && !over.anyErrors()) {
            check.node().error(TEXTS.get("check.nothing", check.field()));
        }
        return new CheckField(
                check.field(),
                covered,
                check.type() == FieldType.PARITY ? parity(check.node(), bits) : crc(check.node(), bits));
    }

    private static Stream<Field> named(YamlNode name, String prefix, List<Field> fields) {
        Optional<List<Field>> found = Stream.of(prefix + name.text(), name.text())
                .map(full -> fields.stream()
                        .filter(field ->
                                field.name().equals(full) || field.name().startsWith(full + "."))
                        .toList())
                .filter(matches -> !matches.isEmpty())
                .findFirst();
        if (found.isEmpty()) {
            List<String> names = fields.stream().map(Field::name).toList();
            name.error(TEXTS.get("field.unknown", name.text(), Spelling.hint(name.text(), names)));
        }
        return found.stream().flatMap(List::stream);
    }

    private static ToLongFunction<String> crc(YamlNode node, int bits) {
        Crc crc = Crc.read(node.get("algorithm"));
        if (crc.reflect() && bits % Byte.SIZE != 0) {
            node.error(TEXTS.get("check.wholeBytes", bits));
            return message -> 0;
        }
        return crc::of;
    }

    private static ToLongFunction<String> parity(YamlNode node, int bits) {
        int odd = node.get("parity").required().oneOf(List.of("even", "odd")).equals("odd") ? 1 : 0;
        String mask = mask(node, Math.max(1, bits));
        return message -> (odd
                        + IntStream.range(0, bits)
                                .filter(i -> mask.charAt(i) == '1' && message.charAt(i) == '1')
                                .count())
                % 2;
    }

    /** A {@code 1} for each covered bit that counts. */
    private static String mask(YamlNode node, int bits) {
        List<YamlNode> given = Stream.of("first", "last", "mask")
                .map(node::get)
                .filter(YamlNode::isPresent)
                .toList();
        if (given.isEmpty()) {
            return "1".repeat(bits);
        }
        YamlNode choice = given.get(0);
        given.stream().skip(1).forEach(other -> other.error(TEXTS.get("field.either", choice.name(), other.name())));
        if (choice.name().equals("mask")) {
            String mask = choice.text().replace(" ", "");
            if (mask.length() == bits && mask.chars().allMatch(digit -> digit == '0' || digit == '1')) {
                return mask;
            }
            choice.error(TEXTS.get("check.mask", bits));
            return "1".repeat(bits);
        }
        int count = choice.integer(1, bits);
        String others = "0".repeat(bits - count);
        return choice.name().equals("first") ? "1".repeat(count) + others : others + "1".repeat(count);
    }
}
