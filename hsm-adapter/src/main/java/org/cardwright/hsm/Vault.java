package org.cardwright.hsm;

import java.security.PublicKey;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.cardwright.common.Bytes;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;
import org.cardwright.common.keys.KeyAlgorithm;
import org.cardwright.common.keys.KeyId;
import org.cardwright.common.keys.KeySource;

/**
 * Holds keys and uses them, and gives out none but a {@linkplain KeyId#isFixed fixed} card key. Thread-safe.
 *
 * <p>While a token is away every call throws {@link Outage}; the first call after its return succeeds. A key that is
 * missing, or of the wrong kind for the call, is a {@link Refusal}.
 */
public interface Vault extends KeySource, AutoCloseable {
    /** The labels of a station's own keys, as opposed to a scheme's, start with this. */
    String STATION_PREFIX = "station/";

    /** Asks the token, so it also shows that the token is there. */
    VaultInfo describe();

    /** Read afresh, ordered by label and version. */
    List<KeyInfo> keys();

    Optional<KeyInfo> find(KeyId id);

    /**
     * Stores copies of the keys, and proves each by using it. Nothing is stored if one of the names is taken.
     * The caller still wipes them.
     */
    void importKeys(Map<KeyId, ClearKey> keys);

    default void importKey(KeyId id, ClearKey key) {
        importKeys(Map.of(id, key));
    }

    /** Makes a key inside the vault, where it can never be backed up. Refuses a name that is taken. */
    void generate(KeyId id, KeyAlgorithm algorithm);

    void destroy(KeyId id);

    /** ECB over whole blocks. There is no deciphering: build a counter mode on this. */
    byte[] encipher(KeyId id, byte[] blocks);

    /** CBC over whole blocks, with no padding. */
    byte[] encipherCbc(KeyId id, byte[] iv, byte[] blocks);

    /** A whole block of CMAC under an AES or TDES key. */
    byte[] cmac(KeyId id, byte[] message);

    /** HMAC-SHA256. */
    byte[] hmac(KeyId id, byte[] message);

    /**
     * RSA PKCS#1 v1.5, or ECDSA as r then s, each as long as the curve's order (21 bytes on secp160r1).
     * {@link Signatures} verifies; {@link VaultSigningKey} signs for code that wants a JCA key.
     */
    byte[] sign(KeyId id, Hash hash, byte[] message);

    PublicKey publicKey(KeyId id);

    /** By every method that fits the key, the customary one first. Computed by using the key. */
    List<CheckValue> checkValues(KeyId id);

    default CheckValue checkValue(KeyId id) {
        return checkValues(id).get(0);
    }

    /** Whether 3 or more bytes that another party states are the key's check value, by any method in use. */
    default boolean hasCheckValue(KeyId id, Bytes stated) {
        return checkValues(id).stream()
                .anyMatch(own -> StatedCheckValues.match(own.value().toArray(), stated));
    }

    /** Why no key of this kind can be imported, if that is so. A token is tried once, with a throw-away key. */
    default Optional<Message> importObstacle(KeyAlgorithm algorithm) {
        return Optional.empty();
    }

    /** Why no key of this kind can be generated, if that is so. A token is tried once, with a throw-away key. */
    default Optional<Message> generationObstacle(KeyAlgorithm algorithm) {
        return Optional.empty();
    }

    /** Why it cannot give out a {@linkplain KeyId#isFixed fixed} card key, if that is so. */
    default Optional<Message> fixedKeyObstacle() {
        return Optional.empty();
    }

    /** What the vault has so far had to do in another way than it prefers. */
    default List<Message> adaptations() {
        return List.of();
    }

    /** A token's keys of the kinds that a vault knows, those of other programs included. */
    default List<ForeignKey> keysUnderAnyLabel() {
        return List.of();
    }

    /** Lets the work use another program's key, under a name that is good only meanwhile. Refuses if there is none. */
    default <T> T examine(ForeignKey key, Function<KeyId, T> work) {
        throw Texts.of(Vault.class).notReady("vault.noToken");
    }

    /** From now on, these names stand for other programs' keys, which keep their labels on the token. */
    default void useAdopted(Supplier<Map<KeyId, ForeignKey>> keys) {}

    /**
     * From now on, a key that is derived from a master is xored with the mask that the function has for its input. That
     * is how a master stands for an existing network's fixed keys, which follow from no master.
     */
    default void useMasks(Function<KeyId, Map<Bytes, Bytes>> masksOfMaster) {
        throw new UnsupportedOperationException("This vault takes no masks");
    }

    /**
     * From now on, asks the guard before a key derives, enciphers, MACs or signs; it throws to refuse. Check values and
     * public keys can still be read.
     */
    void restrict(Consumer<KeyId> guard);

    /** How many cryptographic operations the token, or the file vault in its place, has been asked for. */
    long calls();

    @Override
    void close();
}
