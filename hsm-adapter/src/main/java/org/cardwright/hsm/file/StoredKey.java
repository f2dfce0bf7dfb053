package org.cardwright.hsm.file;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.KeyPair;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.cardwright.common.Bytes;
import org.cardwright.common.Secret;
import org.cardwright.common.keys.KeyAlgorithm;
import org.cardwright.common.keys.KeyId;
import org.cardwright.hsm.ClearKey;
import org.cardwright.hsm.KeyInfo;
import org.cardwright.hsm.KeyNames;
import org.cardwright.hsm.KeyPairs;

/**
 * One key of a file vault.
 *
 * @param publicKey a pair's SubjectPublicKeyInfo, kept so that opening the vault computes nothing on a curve
 */
record StoredKey(KeyId id, ClearKey key, Bytes publicKey, boolean generatedHere) {
    private static final int FIELDS = 4;

    static StoredKey imported(KeyId id, ClearKey key) {
        Bytes publicKey = key.algorithm().isKeyPair() ? Bytes.of(key.publicKey().getEncoded()) : Bytes.EMPTY;
        return new StoredKey(id, key.copy(), publicKey, false);
    }

    static StoredKey generated(KeyId id, KeyAlgorithm algorithm) {
        if (!algorithm.isKeyPair()) {
            return new StoredKey(id, ClearKey.random(algorithm), Bytes.EMPTY, true);
        }
        KeyPair pair = KeyPairs.generate(algorithm);
        return new StoredKey(
                id,
                ClearKey.of(algorithm, pair.getPrivate()),
                Bytes.of(pair.getPublic().getEncoded()),
                true);
    }

    static StoredKey read(ByteBuffer in) {
        KeyId id =
                KeyNames.parse(new String(field(in), StandardCharsets.US_ASCII)).orElseThrow();
        KeyAlgorithm algorithm = KeyAlgorithm.valueOf(new String(field(in), StandardCharsets.US_ASCII));
        ClearKey key = new ClearKey(algorithm, Secret.owning(field(in)));
        return new StoredKey(id, key, Bytes.of(field(in)), in.get() != 0);
    }

    void write(ByteBuffer out) {
        for (byte[] field : fields()) {
            out.putShort((short) field.length).put(field);
        }
        out.put((byte) (generatedHere ? 1 : 0));
    }

    int storedLength() {
        return fields().stream().mapToInt(field -> field.length).sum() + FIELDS * Short.BYTES + 1;
    }

    KeyInfo info() {
        Set<KeyInfo.Attribute> attributes =
                EnumSet.of(key.algorithm().blockLength() > 0 ? KeyInfo.Attribute.ENCRYPT : KeyInfo.Attribute.SIGN);
        if (generatedHere) {
            attributes.add(KeyInfo.Attribute.LOCAL);
        }
        return new KeyInfo(id, key.algorithm(), attributes);
    }

    private List<byte[]> fields() {
        return List.of(
                id.toString().getBytes(StandardCharsets.US_ASCII),
                key.algorithm().name().getBytes(StandardCharsets.US_ASCII),
                key.material().expose(),
                publicKey.toArray());
    }

    private static byte[] field(ByteBuffer in) {
        byte[] field = new byte[in.getShort()];
        in.get(field);
        return field;
    }
}
