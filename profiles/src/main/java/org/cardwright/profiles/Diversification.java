package org.cardwright.profiles;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.cardwright.common.Bytes;
import org.cardwright.common.Texts;
import org.cardwright.common.Uid;
import org.cardwright.common.keys.Derivation;
import org.cardwright.common.keys.KeyId;
import org.cardwright.profiles.yaml.Spelling;
import org.cardwright.profiles.yaml.YamlNode;

/** How the input of a key derivation is put together from a card's UID and constants. */
public final class Diversification {
    private static final Texts TEXTS = Texts.of(Diversification.class);
    static final String NONE = "none";
    private static final String UID = "uid";
    private static final String COMPLEMENT = "complement";
    private static final int MAX_INPUT = 64;
    private static final List<Derivation.Method> METHODS =
            List.of(Derivation.Method.AN10922, Derivation.Method.ECB, Derivation.Method.CIPURSE);

    @FunctionalInterface
    private interface Part {
        byte[] bytes(Uid uid, ByteArrayOutputStream before);
    }

    private final Derivation.Method method;
    private final Map<Integer, List<Part>> partsByUidLength;

    private Diversification(Derivation.Method method, Map<Integer, List<Part>> partsByUidLength) {
        this.method = method;
        this.partsByUidLength = partsByUidLength;
    }

    /**
     * Reads {@code method} and {@code input}. The input is a list, or a list for each length of UID. Its parts are
     * {@code uid}, hex, {@code complement} (all that precedes it, inverted) and the chip's own words.
     *
     * @param words such as {@code aid}, with the bytes that each stands for here
     */
    public static Diversification read(YamlNode node, Scope scope, MasterKey master, Map<String, Bytes> words) {
        if (isNone(node)) {
            node.error(TEXTS.get("diversification.noneHere"));
            return none(scope);
        }
        if (master.id().isFixed()) {
            node.error(TEXTS.get("diversification.fixedMaster", master.name()));
        }
        Derivation.Method method = node.required()
                .get("method")
                .optional(word -> word.choice(METHODS))
                .orElse(Derivation.Method.AN10922);
        YamlNode input = node.get("input").required();
        Map<Integer, List<Part>> parts = new HashMap<>();
        for (int length : scope.chip().uidLengths()) {
            YamlNode list =
                    input.isMapping() ? input.get(Integer.toString(length)).required() : input;
            parts.put(
                    length, list.items().stream().map(part -> part(part, words)).toList());
        }
        Diversification diversification = new Diversification(method, parts);
        if (!input.anyErrors()) {
            parts.keySet().forEach(length -> diversification.check(input, master, length));
        }
        return diversification;
    }

    /** Whether the node is the word "none", which is read by {@link #readNone}. */
    public static boolean isNone(YamlNode node) {
        return node.isPresent()
                && !node.isMapping()
                && !node.isList()
                && node.text().equals(NONE);
    }

    /** For a key that goes on every card as the vault has it. */
    public static Diversification readNone(YamlNode node, Scope scope, MasterKey key) {
        if (key.id().isFixed()) {
            node.warn(TEXTS.get("diversification.none", key.name(), key.label()));
        } else {
            node.error(TEXTS.get("diversification.noneLabel", key.name(), key.label() + KeyId.FIXED_SUFFIX));
        }
        return none(scope);
    }

    private static Diversification none(Scope scope) {
        Map<Integer, List<Part>> parts = new HashMap<>();
        scope.chip().uidLengths().forEach(length -> parts.put(length, List.of()));
        return new Diversification(Derivation.Method.NONE, parts);
    }

    public Derivation.Method method() {
        return method;
    }

    public Bytes input(Uid uid) {
        List<Part> parts = partsByUidLength.get(uid.length());
        if (parts == null) {
            throw TEXTS.badInput("uid.length", uid, List.copyOf(new TreeSet<>(partsByUidLength.keySet())));
        }
        ByteArrayOutputStream input = new ByteArrayOutputStream();
        for (Part part : parts) {
            input.writeBytes(part.bytes(uid, input));
        }
        return Bytes.of(input.toByteArray());
    }

    /** Whether every card gets the same key. */
    public boolean isFixed() {
        return partsByUidLength.keySet().stream().anyMatch(length -> {
            byte[] other = new byte[length];
            Arrays.fill(other, (byte) 1);
            return input(Uid.of(new byte[length])).equals(input(Uid.of(other)));
        });
    }

    /** The length of the derived key, for a UID of that length. */
    public int keyLength(MasterKey master, int uidLength) {
        return method != Derivation.Method.AN10922 && method != Derivation.Method.NONE
                ? input(Uid.of(new byte[uidLength])).length()
                : master.algorithm().keyLength();
    }

    private static Part part(YamlNode node, Map<String, Bytes> words) {
        String word = node.text();
        if (word.equals(UID)) {
            return (uid, before) -> uid.bytes();
        }
        if (word.equals(COMPLEMENT)) {
            return (uid, before) -> inverted(before);
        }
        if (!words.containsKey(word) && !word.matches("(0[xX])?[\\p{XDigit} ]*")) {
            Set<String> known = new TreeSet<>(words.keySet());
            known.addAll(List.of(UID, COMPLEMENT));
            node.error(TEXTS.get("diversification.part", word, Spelling.hint(word, known)));
        }
        Bytes constant = Objects.requireNonNullElseGet(words.get(word), () -> node.hex(0, MAX_INPUT));
        return (uid, before) -> constant.toArray();
    }

    private static byte[] inverted(ByteArrayOutputStream before) {
        byte[] bytes = Arrays.copyOf(before.toByteArray(), Math.min(before.size(), MAX_INPUT));
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] = (byte) ~bytes[i];
        }
        return bytes;
    }

    private void check(YamlNode input, MasterKey master, int uidLength) {
        int block = master.algorithm().blockLength();
        int length = input(Uid.of(new byte[uidLength])).length();
        if (block == 0) {
            input.error(TEXTS.get("diversification.cipher", master.name()));
        } else if (method == Derivation.Method.AN10922 && (length == 0 || length >= 2 * block)) {
            input.error(TEXTS.get(
                    "diversification.length", length, master.algorithm().id(), 2 * block - 1));
        } else if (method == Derivation.Method.ECB && (length == 0 || length % block != 0)) {
            input.error(TEXTS.get("diversification.blocks", length, block));
        } else if (method == Derivation.Method.CIPURSE && length != block) {
            input.error(TEXTS.get("diversification.block", length, block));
        } else if (isFixed()) {
            input.warn(TEXTS.get("diversification.fixed"));
        }
    }
}
