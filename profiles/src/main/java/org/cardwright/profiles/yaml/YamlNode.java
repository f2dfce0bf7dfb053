package org.cardwright.profiles.yaml;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.cardwright.common.Bytes;
import org.cardwright.common.Message;
import org.cardwright.common.Refusal;
import org.cardwright.common.Texts;

/**
 * A place in a profile. Reading it never throws: a mistake is recorded with its line and a harmless value comes back,
 * so that one pass names every mistake. An accessor without a fallback makes the place required.
 *
 * <p>Parameters are already applied. {@code $name} is that parameter's value, and {@code {by: $name, a: ..., b: ...}}
 * is the entry which that value names.
 */
public final class YamlNode {
    private static final Texts TEXTS = Texts.of(YamlNode.class);
    private static final Pattern REFERENCE = Pattern.compile("\\$[a-z][a-z0-9-]*");
    private static final Pattern NUMBER = Pattern.compile("-?\\d{1,20}|0[xX]\\p{XDigit}{1,16}");
    private static final String SELECTOR = "by";

    private final Reading reading;
    private final Item item;
    private final String path;
    private final String name;
    private final int line;

    private YamlNode(Reading reading, Item item, String path, String name, int line) {
        this.reading = reading;
        this.item = item;
        this.path = path;
        this.name = name;
        this.line = line;
    }

    static YamlNode at(Reading reading, Item item, String path, String name, int line) {
        YamlNode node = new YamlNode(reading, item, path, name, line);
        if (item.kind == Item.Kind.SCALAR && REFERENCE.matcher(item.text).matches()) {
            return node.parameterValue();
        }
        return item.entries.containsKey(SELECTOR) ? node.selected() : node;
    }

    /** The key under which this place stands; for an item of a list, the list's. */
    public String name() {
        return name;
    }

    public boolean isPresent() {
        return item.kind != Item.Kind.NOTHING;
    }

    public boolean isMapping() {
        return item.kind == Item.Kind.MAPPING;
    }

    public boolean isList() {
        return item.kind == Item.Kind.LIST;
    }

    /** This place, with a mistake recorded if nothing stands there. */
    public YamlNode required() {
        if (!isPresent()) {
            fault(TEXTS.get("missing", name));
        }
        return this;
    }

    /** What the reader makes of this place, unless nothing stands there. */
    public <T> Optional<T> optional(Function<YamlNode, T> reader) {
        return isPresent() ? Optional.of(reader.apply(this)) : Optional.empty();
    }

    /** The value under a key, which may be absent. Asking makes the key a known one. */
    public YamlNode get(String key) {
        String below = path + "/" + key;
        if (isMapping()) {
            reading.asked(item, key);
        } else if (isPresent()) {
            error(TEXTS.get("expected.mapping"));
        }
        Item.Entry entry = item.entries.get(key);
        return entry == null
                ? new YamlNode(reading, Item.nothing(line), isMapping() || !isFaulty() ? below : path, key, line)
                : at(reading, entry.value(), below, key, entry.line());
    }

    /** The values of a mapping whose keys are the author's own, in order; each one's {@link #name()} is its key. */
    public List<YamlNode> entries() {
        if (isPresent() && !isMapping()) {
            error(TEXTS.get("expected.mapping"));
        }
        return item.entries.keySet().stream().map(this::get).toList();
    }

    /** The items of a list; none if the place is absent. */
    public List<YamlNode> items() {
        if (isPresent() && !isList()) {
            error(TEXTS.get("expected.list"));
        }
        List<YamlNode> items = new ArrayList<>();
        for (Item each : item.items) {
            items.add(at(reading, each, path + "/" + items.size(), name, each.line));
        }
        return items;
    }

    /**
     * The texts under {@code key} in every mapping below this place that has {@code mark: value}, in all branches of the
     * parameters. It records no mistake and makes no key known.
     */
    public Set<String> textsMarked(String key, String mark, String value) {
        Set<String> texts = new HashSet<>();
        Set<Item> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        Deque<Item> waiting = new ArrayDeque<>(List.of(item));
        while (!waiting.isEmpty()) {
            Item next = waiting.pop();
            if (seen.add(next)) {
                Item.Entry marked = next.entries.get(mark);
                Item.Entry wanted = next.entries.get(key);
                if (marked != null && wanted != null && marked.value().text.equals(value)) {
                    texts.add(wanted.value().text);
                }
                waiting.addAll(next.items);
                next.entries.values().forEach(entry -> waiting.add(entry.value()));
            }
        }
        return texts;
    }

    /** Makes keys of this mapping known ones without reading them. */
    public void allow(String... keys) {
        Arrays.stream(keys).forEach(key -> reading.asked(item, key));
    }

    /** Gives up on the rest of this mapping, so that its other keys are not reported as unknown. */
    public void skip() {
        item.entries.keySet().forEach(key -> reading.asked(item, key));
    }

    public String text() {
        if (required().isPresent() && item.kind != Item.Kind.SCALAR) {
            error(TEXTS.get("expected.scalar"));
        }
        return item.text;
    }

    public String text(String fallback) {
        return isPresent() ? text() : fallback;
    }

    /** Text for people: one wording, or {@code {en: ..., es: ..., pt: ...}}. */
    public Message message() {
        if (!isMapping()) {
            return Message.verbatim(text().strip());
        }
        String english = get("en").text().strip();
        return Message.translated(
                english,
                get("es").text(english).strip(),
                get("pt").text(english).strip());
    }

    /** A decimal or {@code 0x} number. */
    public BigInteger number(BigInteger min, BigInteger max) {
        String text = text();
        if (NUMBER.matcher(text).matches()) {
            boolean hex = text.length() > 2 && Character.toLowerCase(text.charAt(1)) == 'x';
            BigInteger number = hex ? new BigInteger(text.substring(2), 16) : new BigInteger(text);
            if (number.compareTo(min) >= 0 && number.compareTo(max) <= 0) {
                return number;
            }
        }
        error(TEXTS.get("expected.number", text, min, max));
        return min;
    }

    public long number(long min, long max) {
        return number(BigInteger.valueOf(min), BigInteger.valueOf(max)).longValue();
    }

    public int integer(int min, int max) {
        return (int) number(min, max);
    }

    public int integer(int min, int max, int fallback) {
        return isPresent() ? integer(min, max) : fallback;
    }

    public boolean flag(boolean fallback) {
        return isPresent() ? oneOf(List.of("true", "false")).equals("true") : fallback;
    }

    /** Whole bytes of hex, which spaces may separate. */
    public Bytes hex(int minLength, int maxLength) {
        String digits = text().replaceFirst("^0[xX]", "").replace(" ", "");
        int length = digits.length() / 2;
        if (digits.length() % 2 == 0
                && length >= minLength
                && length <= maxLength
                && digits.chars().allMatch(HexFormat::isHexDigit)) {
            return Bytes.fromHex(digits);
        }
        error(TEXTS.get("expected.hex", minLength == maxLength ? minLength : minLength + "-" + maxLength));
        return Bytes.of(new byte[minLength]);
    }

    public Bytes hex(int length) {
        return hex(length, length);
    }

    /** Up to four bytes of hex as a number, high byte first: an AID or a file identifier. */
    public int hexNumber(int length) {
        return new BigInteger(1, hex(length).toArray()).intValue();
    }

    /** One of the words; the first of them after a mistake. */
    public String oneOf(Collection<String> words) {
        String word = text();
        if (words.contains(word)) {
            return word;
        }
        error(TEXTS.get("unknownValue", word, Spelling.hint(word, words)));
        return words.stream().findFirst().orElse("");
    }

    /** The constant whose name, in lower case with hyphens, stands here. */
    public <E extends Enum<E>> E choice(Class<E> type) {
        return choice(List.of(type.getEnumConstants()));
    }

    public <E extends Enum<E>> E choice(E fallback) {
        return isPresent() ? choice(fallback.getDeclaringClass()) : fallback;
    }

    public <E extends Enum<E>> E choice(List<E> allowed) {
        List<String> words = allowed.stream().map(YamlNode::word).toList();
        return allowed.get(words.indexOf(oneOf(words)));
    }

    /** How a profile spells a constant. */
    public static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** What the step makes of this place, or the fallback with the step's refusal recorded as a mistake here. */
    public <T> T attempt(Supplier<T> step, T fallback) {
        try {
            return step.get();
        } catch (Refusal refusal) {
            error(refusal.message());
            return fallback;
        }
    }

    /** Records a mistake here if an earlier place has put the same value into {@code seen}. */
    public <T> void requireUnique(T value, Set<T> seen) {
        if (!seen.add(value)) {
            error(TEXTS.get("repeatedValue", item.kind == Item.Kind.SCALAR ? item.text : value));
        }
    }

    public void error(Message message) {
        fault(labelled(message));
    }

    public void warn(Message message) {
        reading.add(new Finding(Finding.Severity.WARNING, line, message));
    }

    public void note(Message message) {
        reading.add(new Finding(Finding.Severity.NOTE, line, message));
    }

    /** Whether a mistake has been recorded at this very place. */
    public boolean isFaulty() {
        return reading.isFaulted(path);
    }

    /** Whether any mistake has been recorded so far, so that sums and estimates would rest on fallback values. */
    public boolean anyErrors() {
        return reading.hasErrors();
    }

    private Message labelled(Message message) {
        return name.isEmpty() ? message : TEXTS.get("labelled", name, message);
    }

    private void fault(Message message) {
        reading.fault(path, new Finding(Finding.Severity.ERROR, line, message));
    }

    private YamlNode parameterValue() {
        String parameter = item.text.substring(1);
        String value = reading.use(parameter);
        if (value == null) {
            Message hint = Spelling.hint(parameter, reading.parameters().keySet());
            error(TEXTS.get("unknownParameter", parameter, hint));
        }
        Item resolved = value == null ? Item.nothing(line) : new Item(Item.Kind.SCALAR, line, value);
        return new YamlNode(reading, resolved, path, name, line);
    }

    private YamlNode selected() {
        skip();
        YamlNode selector = get(SELECTOR);
        Item.Entry chosen = item.entries.get(selector.text());
        if (chosen == null) {
            if (!selector.isFaulty()) {
                error(TEXTS.get("noBranch", selector.text()));
            }
            return new YamlNode(reading, Item.nothing(line), selector.isFaulty() ? selector.path : path, name, line);
        }
        return at(reading, chosen.value(), path, name, chosen.line());
    }
}
