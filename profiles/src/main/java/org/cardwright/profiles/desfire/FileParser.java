package org.cardwright.profiles.desfire;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cardwright.common.Texts;
import org.cardwright.profiles.KeySlot;
import org.cardwright.profiles.Scope;
import org.cardwright.profiles.field.RecordLayout;
import org.cardwright.profiles.yaml.YamlNode;

/** Reads the files of one application. */
final class FileParser {
    private static final Texts TEXTS = Texts.of(FileParser.class);
    private static final int LAST_FILE = 0x1F;
    private static final int MAX_RECORDS = 8192;
    private static final int MAX_KEYS_FOR_A_RIGHT = 8;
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
        if (!list.anyErrors()) {
            nodes.forEach(node -> checkNdefCapabilities(node.get("fields"), files));
        }
        return files;
    }

    /** A phone finds the message only through the capability file, and the read-back cannot see that they disagree. */
    private static void checkNdefCapabilities(YamlNode fields, List<DesfireFile> files) {
        for (YamlNode field : fields.items()) {
            if (field.get("fields").isPresent()) {
                checkNdefCapabilities(field.get("fields"), files);
            } else if (field.get("type").text("").equals("ndef-capabilities")) {
                checkNdefFile(field.get("file"), field.get("file-size"), files);
            }
        }
    }

    private static void checkNdefFile(YamlNode isoId, YamlNode size, List<DesfireFile> files) {
        OptionalInt wanted = OptionalInt.of(isoId.hexNumber(2));
        Optional<DesfireFile> named =
                files.stream().filter(file -> file.isoId().equals(wanted)).findFirst();
        if (named.isEmpty()) {
            isoId.error(TEXTS.get("ndef.noFile", isoId.text()));
        } else if (size.integer(0, Short.MAX_VALUE) > named.get().size()) {
            size.error(
                    TEXTS.get("ndef.fileSize", named.get().name(), named.get().size()));
        }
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

    TransactionMacFile transactionMac(YamlNode node, KeySlot key) {
        int number = node.get("number").integer(0, LAST_FILE);
        node.get("number").requireUnique(number, numbers);
        YamlNode given = node.get("rights").required();
        Rights rights = new Rights(right(given.get("read")), Rights.NEVER, Rights.NEVER, right(given.get("change")));
        warnOfRights(given, rights, TransactionMacFile.NAME);
        return new TransactionMacFile(number, node.get("mode").choice(DesfireFile.Mode.class), rights, key);
    }

    /** The first keys of the four rights make the file's own set, the second keys the next set, and so on. */
    private Rights rights(YamlNode node) {
        List<List<Integer>> holders = Stream.of("read", "write", "read-write", "change")
                .map(name -> holders(node.get(name)))
                .toList();
        List<Rights> sets = new ArrayList<>();
        for (int set = 0; set < holders.stream().mapToInt(List::size).max().orElseThrow(); set++) {
            int place = set;
            int[] four = holders.stream()
                    .mapToInt(keys -> place < keys.size() ? keys.get(place) : Rights.NEVER)
                    .toArray();
            sets.add(new Rights(four[0], four[1], four[2], four[3]));
        }
        Rights first = sets.get(0);
        return new Rights(
                first.read(),
                first.write(),
                first.readWrite(),
                first.change(),
                List.copyOf(sets.subList(1, sets.size())));
    }

    private List<Integer> holders(YamlNode node) {
        if (!node.isList()) {
            return List.of(right(node));
        }
        List<YamlNode> items = node.items();
        if (items.isEmpty() || items.size() > MAX_KEYS_FOR_A_RIGHT) {
            node.error(TEXTS.get("count", MAX_KEYS_FOR_A_RIGHT));
            return List.of(0);
        }
        Set<Integer> keys = new LinkedHashSet<>();
        items.forEach(item -> item.requireUnique(item.integer(0, Math.max(0, keyCount - 1)), keys));
        return keys.isEmpty() ? List.of(0) : List.copyOf(keys);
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
        } else if (file.isLockedOnceWritten()) {
            node.note(TEXTS.get("rights.locked", file.name()));
        }
        warnOfRights(node, rights, file.name());
    }

    private static void warnOfRights(YamlNode node, Rights rights, String name) {
        if (rights.write() == Rights.FREE || rights.readWrite() == Rights.FREE || rights.change() == Rights.FREE) {
            node.warn(TEXTS.get("rights.open", name));
        }
        if (rights.change() == Rights.NEVER) {
            node.warn(TEXTS.get("rights.frozen", name));
        }
    }
}
