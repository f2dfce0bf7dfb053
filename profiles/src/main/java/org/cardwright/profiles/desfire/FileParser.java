package org.cardwright.profiles.desfire;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import org.cardwright.common.Texts;
import org.cardwright.profiles.Scope;
import org.cardwright.profiles.field.RecordLayout;
import org.cardwright.profiles.yaml.YamlNode;

/** Reads the files of one application. */
final class FileParser {
    private static final Texts TEXTS = Texts.of(FileParser.class);
    private static final int LAST_FILE = 0x1F;
    private static final int MAX_RECORDS = 8192;
    // ISO 7816-4 keeps these for the master file, for path selection and for the future.
    private static final Set<Integer> RESERVED_ISO_IDS = Set.of(0x3F00, 0x3FFF, 0xFFFF);

    private final Scope scope;
    private final int keyCount;
    private final OptionalInt applicationIsoId;
    private final Set<String> names = new HashSet<>();
    private final Set<Integer> numbers = new HashSet<>();
    private final Set<Integer> isoIds = new HashSet<>();

    FileParser(Scope scope, int keyCount, OptionalInt applicationIsoId) {
        this.scope = scope;
        this.keyCount = keyCount;
        this.applicationIsoId = applicationIsoId;
        applicationIsoId.ifPresent(isoIds::add);
    }

    static OptionalInt isoId(YamlNode node, Set<Integer> taken) {
        if (!node.isPresent()) {
            return OptionalInt.empty();
        }
        int id = node.hexNumber(2);
        if (RESERVED_ISO_IDS.contains(id)) {
            node.error(TEXTS.get("isoId.reserved"));
        }
        node.requireUnique(id, taken);
        return OptionalInt.of(id);
    }

    List<DesfireFile> files(YamlNode list) {
        List<YamlNode> nodes = list.items();
        if (nodes.size() > LAST_FILE + 1) {
            list.error(TEXTS.get("count", LAST_FILE + 1));
            return List.of();
        }
        List<DesfireFile> files = nodes.stream().map(this::file).toList();
        if (files.stream().anyMatch(file -> file.isoId().isPresent())) {
            for (int i = 0; i < files.size(); i++) {
                if (files.get(i).type() != DesfireFile.Type.VALUE
                        && files.get(i).isoId().isEmpty()) {
                    nodes.get(i).error(TEXTS.get("isoId.allOrNone", files.get(i).name()));
                }
            }
        }
        return files;
    }

    private DesfireFile file(YamlNode node) {
        String name = node.get("name").text();
        node.get("name").requireUnique(name, names);
        int number = node.get("number").integer(0, LAST_FILE);
        node.get("number").requireUnique(number, numbers);
        DesfireFile.Type type = node.get("type").choice(DesfireFile.Type.class);
        boolean typeKnown = !node.get("type").isFaulty();
        if (!typeKnown) {
            node.skip();
        }
        Optional<DesfireFile.ValueSettings> value =
                type == DesfireFile.Type.VALUE ? Optional.of(valueSettings(node)) : Optional.empty();
        DesfireFile file = new DesfireFile(
                name,
                number,
                value.isPresent() ? OptionalInt.empty() : fileIsoId(node.get("iso-id")),
                type,
                node.get("mode").choice(DesfireFile.Mode.class),
                rights(node.get("rights").required()),
                value.map(limits -> RecordLayout.number(node, "value", limits.lower(), limits.upper(), scope))
                        .orElseGet(() -> RecordLayout.read(node.get("fields"), size(node, typeKnown), scope)),
                type.hasRecords() ? records(node.get("records"), type) : 0,
                value,
                scope.condition(node.get("when")));
        if (!node.anyErrors()) {
            checkRights(node.get("rights"), file);
        }
        return file;
    }

    private static int size(YamlNode file, boolean typeKnown) {
        int size = typeKnown ? file.get("size").integer(1, RecordLayout.MAX_SIZE) : 0;
        return typeKnown && !file.get("size").isFaulty() ? size : RecordLayout.MAX_SIZE;
    }

    private OptionalInt fileIsoId(YamlNode node) {
        if (node.isPresent() && applicationIsoId.isEmpty()) {
            node.error(TEXTS.get("isoId.application"));
        }
        return isoId(node, isoIds);
    }

    /** A profile says how many records a file keeps; a cyclic one needs a spare. */
    private static int records(YamlNode node, DesfireFile.Type type) {
        return node.integer(1, MAX_RECORDS) + (type == DesfireFile.Type.CYCLIC ? 1 : 0);
    }

    private static DesfireFile.ValueSettings valueSettings(YamlNode file) {
        int lower = file.get("lower").integer(Integer.MIN_VALUE, Integer.MAX_VALUE - 1, 0);
        return new DesfireFile.ValueSettings(
                lower,
                file.get("upper").integer(lower + 1, Integer.MAX_VALUE, Integer.MAX_VALUE),
                file.get("limited-credit").flag(false),
                file.get("free-read").flag(false));
    }

    private Rights rights(YamlNode rights) {
        return new Rights(
                right(rights.get("read")),
                right(rights.get("write")),
                right(rights.get("read-write")),
                right(rights.get("change")));
    }

    private int right(YamlNode node) {
        List<String> words = new ArrayList<>(List.of("free", "never"));
        IntStream.range(0, keyCount).mapToObj(Integer::toString).forEach(words::add);
        String word = node.oneOf(words);
        return switch (word) {
            case "free" -> Rights.FREE;
            case "never" -> Rights.NEVER;
            default -> Integer.parseInt(word);
        };
    }

    private static void checkRights(YamlNode node, DesfireFile file) {
        Rights rights = file.rights();
        boolean readable = rights.readable()
                || file.value()
                        .filter(value -> value.freeRead() || rights.writable())
                        .isPresent();
        if (!readable) {
            node.error(TEXTS.get("rights.unreadable", file.name()));
        } else if (file.value().isEmpty() && file.fields().hasValues() && !rights.writable()) {
            node.error(TEXTS.get("rights.unwritable", file.name()));
        }
        if (rights.write() == Rights.FREE || rights.readWrite() == Rights.FREE || rights.change() == Rights.FREE) {
            node.warn(TEXTS.get("rights.open", file.name()));
        }
        if (rights.change() == Rights.NEVER) {
            node.warn(TEXTS.get("rights.frozen", file.name()));
        }
    }
}
