package org.cardwright.profiles;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cardwright.common.Texts;
import org.cardwright.common.keys.KeyAlgorithm;
import org.cardwright.profiles.yaml.Spelling;
import org.cardwright.profiles.yaml.YamlNode;

/** Reads the seals of one layout, and checks what they name once all its fields are known. */
public final class SealReader {
    private static final Texts TEXTS = Texts.of(SealReader.class);
    private static final List<KeyAlgorithm> ALGORITHMS = List.of(
            KeyAlgorithm.AES128,
            KeyAlgorithm.AES192,
            KeyAlgorithm.AES256,
            KeyAlgorithm.TDES2,
            KeyAlgorithm.TDES3,
            KeyAlgorithm.EC_SECP160R1,
            KeyAlgorithm.EC_P256);
    private static final Map<KeyAlgorithm, Integer> SIGNATURE_LENGTHS =
            Map.of(KeyAlgorithm.EC_SECP160R1, 40, KeyAlgorithm.EC_P256, 64);
    private static final int SHORTEST_MAC = 4;
    private static final int MAX_PUBLIC_KEY = 128;

    private record Declared(String name, boolean sealable) {}

    private final Scope scope;
    private final Map<Seal, YamlNode> seals = new LinkedHashMap<>();
    private final List<Declared> fields = new ArrayList<>();

    SealReader(Scope scope) {
        this.scope = scope;
    }

    /**
     * Makes a field known by its full name.
     *
     * @param sealable a seal may cover it: it is whole bytes, and neither reserved nor a seal itself
     */
    public void declare(String field, boolean sealable) {
        fields.add(new Declared(field, sealable));
    }

    /** Reads the {@code seal} of a field of that many bytes. */
    public Seal read(YamlNode node, String field, int length) {
        MasterKey key = scope.masterKey(node.get("key"), ALGORITHMS);
        boolean signature = key.algorithm().isKeyPair();
        int longest =
                SIGNATURE_LENGTHS.getOrDefault(key.algorithm(), key.algorithm().blockLength());
        int shortest = signature ? longest : SHORTEST_MAC;
        if (length < shortest || length > longest) {
            node.error(TEXTS.get("seal.length", key.algorithm().id(), signature ? longest : shortest + "-" + longest));
        }
        Seal seal = new Seal(
                field,
                length,
                key,
                node.get("over").required().items().stream().map(YamlNode::text).toList(),
                signature ? node.get("hash").oneOf(List.of("sha1", "sha256")) : "",
                node.get("version-in").optional(YamlNode::text),
                signature
                        ? node.get("public-key")
                                .optional(hex -> hex.hex(0, MAX_PUBLIC_KEY))
                                .filter(bytes -> bytes.length() > 0)
                        : Optional.empty(),
                node.get("diversification").optional(method -> diversification(method, key)));
        seals.put(seal, node);
        return seal;
    }

    private Diversification diversification(YamlNode node, MasterKey key) {
        Diversification method = Diversification.read(node, scope, key, Map.of());
        int wanted = key.algorithm().keyLength();
        if (!node.anyErrors()
                && scope.chip().uidLengths().stream().anyMatch(uid -> method.keyLength(key, uid) != wanted)) {
            node.error(TEXTS.get("seal.keyLength", wanted));
        }
        return method;
    }

    List<Seal> finish() {
        seals.forEach((seal, node) -> {
            if (seal.over().isEmpty()) {
                node.get("over").error(TEXTS.get("seal.nothing"));
            }
            node.get("over").items().stream()
                    .filter(part -> !part.text().equals(Seal.UID))
                    .forEach(this::requireSealable);
            seal.versionField().ifPresent(name -> requireSealable(node.get("version-in")));
            if (fields.stream()
                            .filter(field -> field.name().equals(seal.field()))
                            .count()
                    > 1) {
                node.error(TEXTS.get("seal.namesake", seal.field()));
            }
        });
        return List.copyOf(seals.keySet());
    }

    private void requireSealable(YamlNode part) {
        List<Declared> covered = fields.stream()
                .filter(field -> Seal.covers(part.text(), field.name()))
                .toList();
        if (covered.isEmpty()) {
            List<String> names = fields.stream()
                    .map(field -> field.name().replaceFirst("\\..*", ""))
                    .distinct()
                    .toList();
            part.error(TEXTS.get("seal.unknownPart", part.text(), Spelling.hint(part.text(), names)));
        } else if (!covered.stream().allMatch(Declared::sealable)) {
            part.error(TEXTS.get("seal.unfitPart", part.text()));
        } else if (covered.stream().distinct().count() < covered.size()) {
            part.error(TEXTS.get("seal.namesake", part.text()));
        }
    }
}
