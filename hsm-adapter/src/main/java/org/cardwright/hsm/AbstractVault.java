package org.cardwright.hsm;

import java.nio.charset.StandardCharsets;
import java.security.PublicKey;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.cardwright.common.Bytes;
import org.cardwright.common.Refusal;
import org.cardwright.common.Secret;
import org.cardwright.common.Texts;
import org.cardwright.common.keys.Derivation;
import org.cardwright.common.keys.KeyAlgorithm;
import org.cardwright.common.keys.KeyId;
import org.cardwright.hsm.cipher.An10922;
import org.cardwright.hsm.cipher.BlockCipher;
import org.cardwright.hsm.cipher.Cmac;
import org.jspecify.annotations.Nullable;

/** What every vault does alike, on top of the few operations that its store must supply. */
public abstract class AbstractVault implements Vault {
    private static final Texts TEXTS = Texts.of(AbstractVault.class);

    /** Keeps one request far below what a network HSM accepts: at most 64 KB of blocks. */
    private static final int DERIVATIONS_PER_CALL = 2048;

    private final Map<KeyId, Cmac> subkeys = new ConcurrentHashMap<>();
    private final AtomicLong calls = new AtomicLong();

    private volatile Consumer<KeyId> guard = id -> {};
    private volatile Function<KeyId, Map<Bytes, Bytes>> masks = master -> Map.of();

    /** Stores keys whose names are valid and free. */
    protected abstract void store(Map<KeyId, ClearKey> keys);

    protected abstract void create(KeyId id, KeyAlgorithm algorithm);

    protected abstract void remove(KeyId id);

    /** CBC, or ECB if there is no IV. */
    protected abstract byte[] runCipher(KeyInfo key, byte @Nullable [] iv, byte[] blocks);

    protected abstract byte[] runHmac(KeyInfo key, byte[] message);

    protected abstract byte[] runSign(KeyInfo key, Hash hash, byte[] message);

    protected abstract PublicKey readPublicKey(KeyInfo key);

    protected abstract void release();

    /** A copy of a {@linkplain KeyId#isFixed fixed} key. It is never asked for another. */
    protected Secret readFixedKey(KeyInfo key) {
        throw notReadable(key.id());
    }

    @Override
    public final synchronized void importKeys(Map<KeyId, ClearKey> keys) {
        requireFree(keys.keySet());
        store(keys);
        keys.forEach((id, key) -> {
            if (!holds(id, key)) {
                destroy(id);
                throw TEXTS.notReady("key.notKept", id);
            }
        });
    }

    @Override
    public final synchronized void generate(KeyId id, KeyAlgorithm algorithm) {
        requireFree(Set.of(id));
        create(id, algorithm);
    }

    @Override
    public final synchronized void destroy(KeyId id) {
        remove(key(id).id());
        forgetSubkeys(id);
    }

    @Override
    public final List<Secret> derive(List<Derivation> derivations) {
        Map<Batch, List<Integer>> places = new LinkedHashMap<>();
        for (int i = 0; i < derivations.size(); i++) {
            places.computeIfAbsent(Batch.of(derivations.get(i)), batch -> new ArrayList<>())
                    .add(i);
        }
        Secret[] keys = new Secret[derivations.size()];
        try {
            places.forEach((batch, all) -> {
                Map<Bytes, Bytes> masksByInput = masks.apply(batch.master());
                for (int from = 0; from < all.size(); from += DERIVATIONS_PER_CALL) {
                    List<Integer> some = all.subList(from, Math.min(all.size(), from + DERIVATIONS_PER_CALL));
                    List<Secret> derived = derive(
                            batch,
                            some.stream().map(i -> derivations.get(i).input()).toList());
                    for (int i = 0; i < some.size(); i++) {
                        keys[some.get(i)] = masked(
                                derived.get(i),
                                masksByInput.get(derivations.get(some.get(i)).input()));
                    }
                }
            });
            return List.of(keys);
        } catch (RuntimeException e) {
            Arrays.stream(keys).filter(Objects::nonNull).forEach(Secret::close);
            throw e;
        }
    }

    @Override
    public final byte[] encipher(KeyId id, byte[] blocks) {
        guard.accept(id);
        return cipher(id).ecb(blocks);
    }

    @Override
    public final byte[] encipherCbc(KeyId id, byte[] iv, byte[] blocks) {
        guard.accept(id);
        return cipher(id).cbc(iv, blocks);
    }

    @Override
    public final byte[] cmac(KeyId id, byte[] message) {
        guard.accept(id);
        return subkeys(cipher(id)).mac(message);
    }

    @Override
    public final byte[] hmac(KeyId id, byte[] message) {
        guard.accept(id);
        return unguardedHmac(id, message);
    }

    private byte[] unguardedHmac(KeyId id, byte[] message) {
        KeyInfo key = key(id, kind -> kind == KeyAlgorithm.HMAC_SHA256);
        calls.incrementAndGet();
        return runHmac(key, message);
    }

    @Override
    public final byte[] sign(KeyId id, Hash hash, byte[] message) {
        guard.accept(id);
        return unguardedSign(id, hash, message);
    }

    private byte[] unguardedSign(KeyId id, Hash hash, byte[] message) {
        KeyInfo key = key(id, KeyAlgorithm::isKeyPair);
        calls.incrementAndGet();
        return runSign(key, hash, message);
    }

    @Override
    public final PublicKey publicKey(KeyId id) {
        return readPublicKey(key(id, KeyAlgorithm::isKeyPair));
    }

    @Override
    public final List<CheckValue> checkValues(KeyId id) {
        KeyAlgorithm algorithm = key(id).algorithm();
        if (algorithm.isKeyPair()) {
            return CheckValue.ofPair(publicKey(id));
        }
        return algorithm.blockLength() == 0
                ? CheckValue.ofHmac(message -> unguardedHmac(id, message))
                : CheckValue.ofCipher(algorithm, cipher(id));
    }

    @Override
    public final boolean hasCheckValue(KeyId id, Bytes stated) {
        KeyAlgorithm algorithm = key(id).algorithm();
        if (algorithm.isKeyPair()) {
            return StatedCheckValues.matchPair(publicKey(id), stated);
        }
        return algorithm.blockLength() == 0
                ? StatedCheckValues.match(unguardedHmac(id, new byte[0]), stated)
                : StatedCheckValues.matchCipher(cipher(id), stated);
    }

    @Override
    public final void useMasks(Function<KeyId, Map<Bytes, Bytes>> masksOfMaster) {
        masks = masksOfMaster;
    }

    @Override
    public final void restrict(Consumer<KeyId> next) {
        guard = next;
    }

    @Override
    public final long calls() {
        return calls.get();
    }

    @Override
    public final void close() {
        release();
        subkeys.keySet().forEach(this::forgetSubkeys);
    }

    /** For a store that was out of sight, and may now hold other keys under the same names. */
    protected final void forgetSubkeys() {
        // Not wiped: another thread may be between its two calls with them.
        subkeys.clear();
    }

    /** For a store that had to split one operation into several. */
    protected final void countCalls(int more) {
        calls.addAndGet(more);
    }

    protected static Refusal missing(KeyId id) {
        return TEXTS.notReady("key.missing", id);
    }

    protected static Refusal notReadable(KeyId id) {
        return TEXTS.notReady("key.notReadable", id, KeyId.FIXED_SUFFIX);
    }

    protected static Refusal taken(KeyId id) {
        return TEXTS.badInput("key.exists", id);
    }

    private static Secret masked(Secret derived, @Nullable Bytes mask) {
        if (mask == null) {
            return derived;
        }
        try (derived) {
            return Secret.owning(Bytes.xor(derived.expose(), mask.toArray()));
        }
    }

    private void forgetSubkeys(KeyId id) {
        Cmac cached = subkeys.remove(id);
        if (cached != null) {
            cached.close();
        }
    }

    private void requireFree(Set<KeyId> ids) {
        ids.forEach(KeyNames::checked);
        for (KeyInfo held : keys()) {
            if (ids.contains(held.id())) {
                throw taken(held.id());
            }
        }
    }

    private boolean holds(KeyId id, ClearKey key) {
        if (!key.algorithm().isKeyPair()) {
            return checkValues(id).equals(key.checkValues());
        }
        byte[] proof = ("cardwright read-back " + id).getBytes(StandardCharsets.UTF_8);
        PublicKey expected = key.publicKey();
        return expected.equals(publicKey(id))
                && Signatures.verify(expected, Hash.SHA256, proof, unguardedSign(id, Hash.SHA256, proof));
    }

    private List<Secret> derive(Batch batch, List<Bytes> inputs) {
        guard.accept(batch.master());
        VaultCipher master = cipher(batch.master());
        if (master.key.algorithm() != batch.algorithm()) {
            throw TEXTS.notReady(
                    "key.otherKind",
                    batch.master(),
                    master.key.algorithm().id(),
                    batch.algorithm().id());
        }
        return switch (batch.method()) {
            case AN10922 -> An10922.derive(subkeys(master), batch.algorithm(), inputs);
            case ECB -> encipherEach(master, inputs);
            case CIPURSE -> xorInputs(encipherEach(master, inputs), inputs);
            case NONE -> copiesOf(master.key, inputs.size());
        };
    }

    private List<Secret> copiesOf(KeyInfo key, int count) {
        if (!key.id().isFixed()) {
            throw notReadable(key.id());
        }
        calls.incrementAndGet();
        try (Secret value = readFixedKey(key)) {
            return Stream.generate(value::copy).limit(count).toList();
        }
    }

    private static List<Secret> encipherEach(BlockCipher master, List<Bytes> inputs) {
        byte[] joined = Bytes.concat(inputs.stream().map(Bytes::toArray).toArray(byte[][]::new));
        try (Secret results = Secret.owning(master.ecb(joined))) {
            List<Secret> keys = new ArrayList<>();
            int at = 0;
            for (Bytes input : inputs) {
                keys.add(Secret.owning(Arrays.copyOfRange(results.expose(), at, at + input.length())));
                at += input.length();
            }
            return keys;
        }
    }

    private static List<Secret> xorInputs(List<Secret> enciphered, List<Bytes> inputs) {
        List<Secret> keys = new ArrayList<>();
        for (int i = 0; i < inputs.size(); i++) {
            try (Secret block = enciphered.get(i)) {
                keys.add(Secret.owning(Bytes.xor(block.expose(), inputs.get(i).toArray())));
            }
        }
        return keys;
    }

    private Cmac subkeys(VaultCipher cipher) {
        Cmac cached = subkeys.get(cipher.key.id());
        if (cached != null) {
            return cached;
        }
        // Computed outside the map, which a reconnecting token clears.
        Cmac fresh = new Cmac(cipher);
        Cmac winner = subkeys.putIfAbsent(cipher.key.id(), fresh);
        if (winner == null) {
            return fresh;
        }
        fresh.close();
        return winner;
    }

    private VaultCipher cipher(KeyId id) {
        return new VaultCipher(key(id, kind -> kind.blockLength() > 0));
    }

    private KeyInfo key(KeyId id) {
        return find(id).orElseThrow(() -> missing(id));
    }

    private KeyInfo key(KeyId id, Predicate<KeyAlgorithm> fits) {
        KeyInfo key = key(id);
        if (!fits.test(key.algorithm())) {
            throw TEXTS.notReady("key.wrongUse", id, key.algorithm().id());
        }
        return key;
    }

    /** Derivations that can share a call. */
    private record Batch(KeyId master, KeyAlgorithm algorithm, Derivation.Method method) {
        static Batch of(Derivation derivation) {
            int length = derivation.input().length();
            int block = derivation.algorithm().blockLength();
            boolean fits =
                    switch (derivation.method()) {
                        case AN10922 -> length > 0 && length <= An10922.longestInput(derivation.algorithm());
                        case ECB -> length > 0 && block > 0 && length % block == 0;
                        case CIPURSE -> length > 0 && length == block;
                        case NONE -> length == 0;
                    };
            if (!fits) {
                throw TEXTS.badInput("derive.badInput", derivation.master(), derivation.method(), length);
            }
            return new Batch(derivation.master(), derivation.algorithm(), derivation.method());
        }
    }

    private final class VaultCipher implements BlockCipher {
        private final KeyInfo key;

        VaultCipher(KeyInfo key) {
            this.key = key;
        }

        @Override
        public int blockLength() {
            return key.algorithm().blockLength();
        }

        @Override
        public byte[] ecb(byte[] blocks) {
            return run(null, blocks);
        }

        @Override
        public byte[] cbc(byte[] iv, byte[] blocks) {
            return run(iv, blocks);
        }

        private byte[] run(byte @Nullable [] iv, byte[] blocks) {
            if (blocks.length % blockLength() != 0 || (iv != null && iv.length != blockLength())) {
                throw new IllegalArgumentException("Not whole blocks for " + key.id());
            }
            calls.incrementAndGet();
            return runCipher(key, iv, blocks);
        }
    }
}
