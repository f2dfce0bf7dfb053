package org.cardwright.hsm.file;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.PublicKey;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.cardwright.common.Bytes;
import org.cardwright.common.DurableFiles;
import org.cardwright.common.Json;
import org.cardwright.common.Product;
import org.cardwright.common.Secret;
import org.cardwright.common.Texts;
import org.cardwright.common.internal.LockFile;
import org.cardwright.common.keys.KeyAlgorithm;
import org.cardwright.common.keys.KeyId;
import org.cardwright.hsm.AbstractVault;
import org.cardwright.hsm.ClearKey;
import org.cardwright.hsm.Hash;
import org.cardwright.hsm.KeyInfo;
import org.cardwright.hsm.KeyNames;
import org.cardwright.hsm.KeyPairs;
import org.cardwright.hsm.RehearsalKeys;
import org.cardwright.hsm.Signatures;
import org.cardwright.hsm.Vault;
import org.cardwright.hsm.VaultInfo;
import org.cardwright.hsm.cipher.BlockCipher;
import org.jspecify.annotations.Nullable;

/**
 * A vault in one encrypted file. While it is open its keys are in this process's memory. Processes may share the file:
 * it is read again before a change, for a list, and when a key is not found.
 */
public final class FileVault extends AbstractVault {
    static final int SHORTEST_PASSPHRASE = 12;

    private static final Texts TEXTS = Texts.of(FileVault.class);
    private static final int SERIAL_LENGTH = 8;

    private final Path file;
    private final Bytes serial;
    private final @Nullable Argon2Parameters argon2id;
    private final Secret fileKey;
    private volatile Map<KeyId, StoredKey> loaded = Map.of();
    private volatile boolean closed;

    private FileVault(Path file, Bytes serial, @Nullable Argon2Parameters argon2id, Secret fileKey) {
        this.file = file;
        this.serial = serial;
        this.argon2id = argon2id;
        this.fileKey = fileKey;
    }

    /** Opens a rehearsal's vault, or makes it. Its passphrase is public, so it protects nothing. */
    public static Vault rehearsal(Path file) {
        Secret key = RehearsalKeys.of("vault", KeyAlgorithm.AES256).material();
        if (!Files.exists(file)) {
            return make(file, null, key);
        }
        VaultFile stored = Json.load(file, VaultFile.class, VaultFile.FORMAT);
        if (stored.argon2id() != null) {
            throw TEXTS.notReady("notRehearsal", file);
        }
        return open(file, stored, key).orElseThrow(() -> TEXTS.notReady("damaged", file));
    }

    /**
     * Opens a production vault, or makes it. It takes only a station's own keys, whose labels start with
     * {@link Vault#STATION_PREFIX}. The caller wipes the passphrase.
     */
    public static Vault production(Path file, char[] passphrase) {
        if (!Files.exists(file)) {
            if (passphrase.length < SHORTEST_PASSPHRASE) {
                throw TEXTS.badInput("shortPassphrase", SHORTEST_PASSPHRASE);
            }
            Argon2Parameters argon2id = Argon2Parameters.fresh();
            return make(file, argon2id, argon2id.keyFrom(passphrase));
        }
        VaultFile stored = Json.load(file, VaultFile.class, VaultFile.FORMAT);
        if (stored.argon2id() == null) {
            throw TEXTS.notReady("notProduction", file);
        }
        return open(file, stored, stored.argon2id().keyFrom(passphrase))
                .orElseThrow(() -> TEXTS.notReady("wrongPassphrase", file));
    }

    private static Vault make(Path file, @Nullable Argon2Parameters argon2id, Secret key) {
        FileVault vault = new FileVault(file, VaultFile.randomBytes(SERIAL_LENGTH), argon2id, key);
        vault.save(Map.of());
        return vault;
    }

    private static Optional<Vault> open(Path file, VaultFile stored, Secret key) {
        return stored.decrypt(key).map(keys -> {
            FileVault vault = new FileVault(file, stored.serial(), stored.argon2id(), key);
            vault.loaded = keys.stream().collect(Collectors.toUnmodifiableMap(StoredKey::id, Function.identity()));
            return vault;
        });
    }

    @Override
    public VaultInfo describe() {
        return new VaultInfo(VaultInfo.Kind.FILE, String.valueOf(file.getFileName()), serial.toString(), Product.NAME);
    }

    @Override
    public List<KeyInfo> keys() {
        return reread().values().stream()
                .map(StoredKey::info)
                .sorted(Comparator.comparing(KeyInfo::id, KeyNames.ORDER))
                .toList();
    }

    @Override
    public Optional<KeyInfo> find(KeyId id) {
        return Optional.ofNullable(loaded().get(id))
                .or(() -> Optional.ofNullable(reread().get(id)))
                .map(StoredKey::info);
    }

    @Override
    protected void store(Map<KeyId, ClearKey> keys) {
        keys.keySet().forEach(this::requireAllowed);
        change(next -> keys.forEach((id, key) -> add(next, StoredKey.imported(id, key))));
    }

    @Override
    protected void create(KeyId id, KeyAlgorithm algorithm) {
        requireAllowed(id);
        change(next -> add(next, StoredKey.generated(id, algorithm)));
    }

    @Override
    protected void remove(KeyId id) {
        ClearKey gone = stored(id).key();
        change(next -> next.remove(id));
        gone.close();
    }

    @Override
    protected byte[] runCipher(KeyInfo key, byte @Nullable [] iv, byte[] blocks) {
        BlockCipher cipher = stored(key.id()).key().cipher();
        byte[] result = iv == null ? cipher.ecb(blocks) : cipher.cbc(iv, blocks);
        // A key wiped half-way would give a wrong card key and no error.
        stored(key.id());
        return result;
    }

    @Override
    protected Secret readFixedKey(KeyInfo key) {
        Secret value = stored(key.id()).key().material().copy();
        // As above: the key may have been wiped during the copy.
        stored(key.id());
        return value;
    }

    @Override
    protected byte[] runHmac(KeyInfo key, byte[] message) {
        return stored(key.id()).key().hmac(message);
    }

    @Override
    protected byte[] runSign(KeyInfo key, Hash hash, byte[] message) {
        return Signatures.sign(stored(key.id()).key().privateKey(), hash, message);
    }

    @Override
    protected PublicKey readPublicKey(KeyInfo key) {
        return KeyPairs.publicKey(key.algorithm(), stored(key.id()).publicKey().toArray());
    }

    @Override
    protected synchronized void release() {
        closed = true;
        loaded.values().forEach(key -> key.key().close());
        fileKey.close();
    }

    private void requireAllowed(KeyId id) {
        if (argon2id != null && !id.label().startsWith(STATION_PREFIX)) {
            throw TEXTS.notReady("stationKeysOnly", id);
        }
    }

    private Map<KeyId, StoredKey> loaded() {
        if (closed) {
            throw new IllegalStateException("The vault is closed");
        }
        return loaded;
    }

    private StoredKey stored(KeyId id) {
        StoredKey key = loaded().get(id);
        if (key == null) {
            throw missing(id);
        }
        return key;
    }

    private static void add(Map<KeyId, StoredKey> keys, StoredKey key) {
        if (keys.putIfAbsent(key.id(), key) != null) {
            throw taken(key.id());
        }
    }

    private synchronized Map<KeyId, StoredKey> reread() {
        Map<KeyId, StoredKey> next = new HashMap<>();
        Map<KeyId, StoredKey> known = loaded();
        for (StoredKey stored : Json.load(file, VaultFile.class, VaultFile.FORMAT)
                .decrypt(fileKey)
                .orElseThrow(() -> TEXTS.notReady("damaged", file))) {
            StoredKey same = known.get(stored.id());
            if (same != null && same.key().material().sameAs(stored.key().material())) {
                stored.key().close();
                next.put(same.id(), same);
            } else {
                forgetSubkeys();
                next.put(stored.id(), stored);
            }
        }
        loaded = Map.copyOf(next);
        return next;
    }

    private void change(Consumer<Map<KeyId, StoredKey>> edit) {
        Path lock = file.resolveSibling(file.getFileName() + ".lock");
        try (LockFile exclusive = LockFile.await(lock)) {
            Map<KeyId, StoredKey> next = reread();
            edit.accept(next);
            save(next);
        } catch (IOException e) {
            throw DurableFiles.cannotWrite(lock, e);
        }
    }

    private void save(Map<KeyId, StoredKey> keys) {
        Json.store(file, VaultFile.encrypt(serial, argon2id, fileKey, keys.values()));
        loaded = Map.copyOf(keys);
    }
}
