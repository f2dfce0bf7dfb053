package org.cardwright.profiles.classic;

import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cardwright.common.Bytes;
import org.cardwright.common.Texts;
import org.cardwright.profiles.Diversification;
import org.cardwright.profiles.KeySlot;
import org.cardwright.profiles.MasterKey;
import org.cardwright.profiles.Scope;
import org.cardwright.profiles.field.RecordLayout;
import org.cardwright.profiles.yaml.YamlNode;

/** Reads the {@code layout} of a {@code classic} profile. */
public final class ClassicParser {
    private static final Texts TEXTS = Texts.of(ClassicParser.class);
    private static final List<Integer> LEADING_BYTES = List.of(1, 2, 3, 4, 5, 6);
    private static final int FACTORY_FREE_BYTE = 0x69;

    private final Scope scope;
    private final YamlNode usualDiversification;
    private final Set<Integer> numbers = new HashSet<>();

    private ClassicParser(Scope scope, YamlNode usualDiversification) {
        this.scope = scope;
        this.usualDiversification = usualDiversification;
    }

    public static ClassicLayout parse(YamlNode layout, Scope scope) {
        layout.warn(TEXTS.get("brokenCipher"));
        ClassicParser parser = new ClassicParser(scope, layout.get("diversification"));
        YamlNode list = layout.get("sectors").required();
        List<Sector> sectors =
                list.items().stream().limit(Sector.COUNT_4K).map(parser::sector).toList();
        if (list.items().size() > Sector.COUNT_4K
                || sectors.stream().allMatch(sector -> sector.trailer().isEmpty())) {
            list.error(TEXTS.get("sectors.count", Sector.COUNT_4K));
        }
        Map<String, List<MasterKey>> keySets = new LinkedHashMap<>();
        layout.get("key-sets").entries().forEach(set -> keySets.put(set.name(), keySet(set, sectors)));
        ClassicLayout parsed =
                new ClassicLayout(sectors, layout.get("shares-card").flag(false), Collections.unmodifiableMap(keySets));
        layout.note(parsed.needs4k() ? TEXTS.get("fits.4k") : TEXTS.get("fits.both"));
        return parsed;
    }

    private Sector sector(YamlNode node) {
        int number = node.get("number").integer(0, Sector.COUNT_4K - 1);
        node.get("number").requireUnique(number, numbers);
        boolean keyed = Stream.of("key-a", "key-b", "access")
                        .filter(key -> node.get(key).isPresent())
                        .count()
                > 0;
        int room = Sector.dataSize(number);
        int offset = keyed ? 0 : node.get("offset").integer(0, room - 1, 0);
        int size = keyed ? room : node.get("size").integer(1, room - offset);
        return new Sector(
                number,
                node.get("name").text("Sector " + number),
                offset,
                RecordLayout.read(node.get("fields"), node.get("size").isFaulty() ? room : size, scope),
                keyed ? Optional.of(trailer(node, number)) : Optional.empty(),
                node.get("delivery-key")
                        .optional(key -> delivery(key, number))
                        .orElse(new Sector.Opening(Keys.A, SectorKey.FACTORY)));
    }

    private Sector.Trailer trailer(YamlNode node, int number) {
        if (node.get("size").isPresent()) {
            node.get("size").error(TEXTS.get("sector.whole"));
        }
        return new Sector.Trailer(
                key(node.get("key-a").required(), number, Keys.A, ""),
                key(node.get("key-b").required(), number, Keys.B, ""),
                AccessParser.read(node.get("access")),
                node.get("free-byte").optional(hex -> hex.hexNumber(1)).orElse(FACTORY_FREE_BYTE));
    }

    private Sector.Opening delivery(YamlNode key, int number) {
        Keys type = key.get("type").choice(List.of(Keys.A, Keys.B));
        return new Sector.Opening(type, key(key, number, type, " on delivery"));
    }

    private SectorKey key(YamlNode key, int number, Keys type, String suffix) {
        if (key.get("published").isPresent()) {
            return new SectorKey.Published(key.get("published").hex(SectorKey.LENGTH));
        }
        MasterKey master = scope.masterKey(key.get("master"));
        YamlNode own = key.get("diversification");
        Map<String, Bytes> words = Map.of(
                "sector", Bytes.of(new byte[] {(byte) number}),
                "key-type", Bytes.of(type.name().getBytes(StandardCharsets.US_ASCII)));
        Diversification diversification =
                Diversification.read(own.isPresent() ? own : usualDiversification, scope, master, words);
        int length = scope.chip().uidLengths().stream()
                .mapToInt(uid -> diversification.keyLength(master, uid))
                .min()
                .orElseThrow();
        return new SectorKey.Derived(
                new KeySlot("sector " + number + "/" + type + suffix, master, diversification, false),
                key.get("bytes")
                        .optional(list -> positions(list, Math.max(length, SectorKey.LENGTH)))
                        .orElse(LEADING_BYTES));
    }

    private static List<Integer> positions(YamlNode list, int derivedLength) {
        Set<Integer> positions = new LinkedHashSet<>();
        list.items().forEach(item -> item.requireUnique(item.integer(1, derivedLength), positions));
        if (list.items().size() != SectorKey.LENGTH) {
            list.error(TEXTS.get("key.sixBytes"));
        }
        return List.copyOf(positions);
    }

    /** A set is worth its name only if its master keys open no other sector. */
    private static List<MasterKey> keySet(YamlNode set, List<Sector> sectors) {
        List<String> keyed = sectors.stream()
                .filter(sector -> sector.trailer().isPresent())
                .map(sector -> Integer.toString(sector.number()))
                .toList();
        List<String> named =
                set.required().items().stream().map(item -> item.oneOf(keyed)).toList();
        Map<Boolean, List<Sector>> inside = sectors.stream()
                .collect(Collectors.partitioningBy(sector -> named.contains(Integer.toString(sector.number()))));
        List<MasterKey> members = ClassicLayout.finalSlots(inside.getOrDefault(true, List.of())).stream()
                .map(KeySlot::master)
                .distinct()
                .toList();
        Set<String> others = ClassicLayout.finalSlots(inside.getOrDefault(false, List.of())).stream()
                .map(slot -> slot.master().label())
                .collect(Collectors.toSet());
        members.stream()
                .filter(master -> others.contains(master.label()))
                .findFirst()
                .ifPresent(master -> set.error(TEXTS.get("keySet.leaks", master.name())));
        return members;
    }
}
