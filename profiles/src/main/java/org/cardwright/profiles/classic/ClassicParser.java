package org.cardwright.profiles.classic;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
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
    private static final SectorKey NDEF_KEY = new SectorKey.Published(Bytes.fromHex("D3F7D3F7D3F7"));

    /** Mapping version 1.0, which anyone may read and no phone may write. */
    private static final int NDEF_READ_ONLY = 0x43;

    /** 0F078F: no key writes the data until key B changes these bits. NXP's Android library knows these as read-only. */
    private static final AccessBits NDEF_ACCESS = new AccessBits(List.of(2, 2, 2, 3));

    private final Scope scope;
    private final YamlNode usualDiversification;
    private final Set<Integer> numbers = new HashSet<>();
    private final Directory directory = new Directory();

    private ClassicParser(Scope scope, YamlNode usualDiversification) {
        this.scope = scope;
        this.usualDiversification = usualDiversification;
    }

    public static ClassicLayout parse(YamlNode layout, Scope scope) {
        layout.warn(TEXTS.get("brokenCipher"));
        ClassicParser parser = new ClassicParser(scope, layout.get("diversification"));
        YamlNode ndef = layout.get("ndef");
        YamlNode list =
                ndef.isPresent() ? layout.get("sectors") : layout.get("sectors").required();
        List<Sector> sectors = parser.sectors(list, ndef, layout.get("mad"));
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

    /** The directory comes last, so that it never lists a sector that is not written yet. */
    private List<Sector> sectors(YamlNode list, YamlNode ndef, YamlNode mad) {
        List<Sector> sectors = new ArrayList<>();
        for (YamlNode node : list.items().stream().limit(Sector.COUNT_4K).toList()) {
            Sector sector = sector(node);
            YamlNode application = node.get("application");
            if (application.isPresent() && !mad.isPresent()) {
                application.error(TEXTS.get("mad.needed"));
            }
            directory.list(sector.number(), application.optional(id -> id.hexNumber(2)));
            sectors.add(sector);
        }
        if (ndef.isPresent()) {
            if (!mad.isPresent()) {
                ndef.error(TEXTS.get("mad.needed"));
            }
            sectors.addAll(ndefSectors(ndef));
        }
        if (mad.isPresent()) {
            sectors.addAll(directorySectors(mad));
        }
        return List.copyOf(sectors);
    }

    private List<Sector> ndefSectors(YamlNode ndef) {
        YamlNode list = ndef.get("sectors").required();
        List<Integer> own = new ArrayList<>();
        for (YamlNode item : list.items().stream().limit(Sector.COUNT_4K).toList()) {
            own.add(item.integer(1, Sector.COUNT_4K - 1));
            item.requireUnique(own.get(own.size() - 1), numbers);
        }
        if (own.isEmpty() || !areConsecutive(own)) {
            list.error(TEXTS.get("ndef.consecutive"));
        }
        List<RecordLayout> parts = RecordLayout.ndef(
                ndef.get("records"), own.stream().map(Sector::dataSize).toList(), scope);
        List<Sector> sectors = new ArrayList<>();
        for (int number : own) {
            directory.list(number, Optional.of(Directory.NDEF));
            Sector.Trailer trailer = new Sector.Trailer(NDEF_KEY, ownersKey(ndef, number), NDEF_ACCESS, NDEF_READ_ONLY);
            sectors.add(new Sector(
                    number,
                    "NDEF " + number,
                    0,
                    parts.get(sectors.size()),
                    Optional.of(trailer),
                    deliveryOf(ndef, number)));
        }
        return sectors;
    }

    private static boolean areConsecutive(List<Integer> sectors) {
        return sectors.equals(IntStream.rangeClosed(sectors.get(0), sectors.get(sectors.size() - 1))
                .filter(number -> number != Directory.SECOND_SECTOR)
                .boxed()
                .toList());
    }

    private List<Sector> directorySectors(YamlNode mad) {
        List<Sector> sectors = directory.sectors(
                mad.get("publisher-sector").integer(0, Sector.COUNT_1K - 1, 0),
                number -> ownersKey(mad, number),
                number -> deliveryOf(mad, number));
        sectors.stream()
                .filter(sector -> numbers.contains(sector.number()))
                .forEach(sector -> mad.error(TEXTS.get("mad.taken", sector.number())));
        if (sectors.size() == 1 && numbers.contains(Directory.SECOND_SECTOR)) {
            mad.error(TEXTS.get("mad.taken", Directory.SECOND_SECTOR));
        }
        return sectors;
    }

    private SectorKey ownersKey(YamlNode node, int number) {
        return key(node.get("key-b").required(), number, Keys.B, "");
    }

    private Sector.Opening deliveryOf(YamlNode node, int number) {
        return node.get("delivery-key")
                .optional(key -> delivery(key, number))
                .orElse(new Sector.Opening(Keys.A, SectorKey.FACTORY));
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
                deliveryOf(node, number));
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
