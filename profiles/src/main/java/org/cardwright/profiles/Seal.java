package org.cardwright.profiles;

import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.cardwright.common.Bytes;
import org.cardwright.common.Uid;
import org.cardwright.common.keys.KeyId;

/**
 * A field that holds a MAC or a signature over other fields and the UID. The vault makes it, so an image has zeros there
 * until its {@link CardData} carries the value.
 *
 * @param key an AES or TDES key for a CMAC, of which the field takes the leading bytes; an EC key for ECDSA as r then s
 * @param over {@code uid}, and the names of fields or groups, in the order in which they are joined
 * @param hash {@code sha1} or {@code sha256}, for ECDSA
 * @param versionField where the card says which version of the key sealed it
 * @param publicKey X.509 SubjectPublicKeyInfo, with which a station that lacks the key can still check a signature
 * @param diversification present for a MAC under a key that is derived for each card
 */
public record Seal(
        String field,
        int length,
        MasterKey key,
        List<String> over,
        String hash,
        Optional<String> versionField,
        Optional<Bytes> publicKey,
        Optional<Diversification> diversification) {
    public static final String UID = "uid";

    /** A seal under the master key itself. */
    public Seal(
            String field,
            int length,
            MasterKey key,
            List<String> over,
            String hash,
            Optional<String> versionField,
            Optional<Bytes> publicKey) {
        this(field, length, key, over, hash, versionField, publicKey, Optional.empty());
    }

    public boolean isSignature() {
        return key.algorithm().isKeyPair();
    }

    /** The name under which {@link CardData#columns()} carries this seal's bytes, as hex. No order column can have it. */
    public String column() {
        return "seal:" + field;
    }

    /** The bytes to be sealed, from an image or from what was read; empty if a part could not be read. */
    public Optional<byte[]> message(Uid uid, CardView card) {
        StringBuilder hex = new StringBuilder();
        for (String part : over) {
            String bytes = part.equals(UID)
                    ? uid.toString()
                    : card.sections().stream()
                            .flatMap(section -> section.fields().stream())
                            .filter(each -> covers(part, each.name()))
                            .map(CardView.Field::hex)
                            .collect(Collectors.joining());
            if (bytes.isEmpty()) {
                return Optional.empty();
            }
            hex.append(bytes);
        }
        return Optional.of(HexFormat.of().parseHex(hex));
    }

    /** The key that sealed this card. */
    public KeyId keyOf(CardView card) {
        return versionField
                .flatMap(card::field)
                .filter(version -> version.text().matches("\\d{1,3}"))
                .map(version -> new KeyId(key.label(), Integer.parseInt(version.text())))
                .orElseGet(key::id);
    }

    /** Whether a part of {@link #over} is that field or a group around it. */
    static boolean covers(String part, String field) {
        return field.equals(part) || field.startsWith(part + ".");
    }
}
